import {
  addAccountManager,
  currentSession,
  fetchAuthenticatedSessions,
  lastLoggedInAccount,
  removeAccountManager,
} from '@lens-protocol/client/actions';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import { parseSiweMessage } from 'viem/siwe';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { startTestDevnet, type TestDevnet } from '../../testing';
import {
  graphql,
  lensClient,
  newWallet,
  ORIGIN,
  ok,
  onboard,
  settle,
  type TestUser,
} from '../../testing/lens';

const RESULT = `{ __typename ... on AuthenticationTokens { accessToken idToken refreshToken } }`;

let devnet: TestDevnet;
let user: TestUser;
beforeAll(async () => {
  devnet = await startTestDevnet({ appOrigins: ['https://stemma.example'] });
  user = await onboard(devnet);
});
afterEach(() => vi.useRealTimers());
afterAll(() => devnet.stop());

const skipMinutes = (minutes) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + minutes * 60_000 });
const asOwner = (wallet = user.wallet) => ({
  accountOwner: { account: user.address, owner: wallet.account.address },
});

const challenge = (request, headers = { Origin: ORIGIN }) =>
  graphql(
    devnet,
    'mutation($request: ChallengeRequest!) { challenge(request: $request) { id text } }',
    { request },
    headers,
  );

async function signed(request = asOwner(), wallet = user.wallet) {
  const { id, text } = (await challenge(request)).data.challenge;
  return { id, signature: await wallet.signMessage({ message: text }) };
}

async function authenticate(request) {
  const query = `mutation($request: SignedAuthChallenge!) { authenticate(request: $request) ${RESULT} }`;
  return (await graphql(devnet, query, { request: await request })).data.authenticate;
}

async function refresh({ refreshToken, accessToken }) {
  const query = `mutation($request: RefreshRequest!) { refresh(request: $request) ${RESULT} }`;
  return (await graphql(devnet, query, { request: { refreshToken } }, { 'x-access-token': accessToken })).data
    .refresh;
}

const withToken = (token, query = '{ currentSession { authenticationId } }') =>
  graphql(devnet, query, {}, { Authorization: `Bearer ${token}` });
const codeOf = async (answer) => (await answer).errors?.[0].extensions.code;

describe('a challenge', () => {
  test.each(['http://127.0.0.1:5173', 'https://stemma.example'])(
    'is SIWE for the origin %s',
    async (origin) => {
      const { text } = (await challenge(asOwner(), { Origin: origin })).data.challenge;
      expect(parseSiweMessage(text)).toMatchObject({
        domain: new URL(origin).host,
        address: user.wallet.account.address,
        chainId: 37111,
      });
    },
  );

  test('needs a known origin and app', async () => {
    expect(await codeOf(challenge(asOwner(), {}))).toBe('FORBIDDEN');
    expect(await codeOf(challenge(asOwner(), { Origin: 'https://elsewhere.example' }))).toBe('FORBIDDEN');
    expect(await codeOf(challenge({ onboardingUser: { wallet: user.address, app: user.address } }))).toBe(
      'BAD_USER_INPUT',
    );
  });

  test('refuses the wrong signer, and a signer who does not hold the role', async () => {
    const stranger = newWallet(devnet);
    const asManager = { accountManager: { account: user.address, manager: stranger.account.address } };
    expect((await authenticate(signed(asOwner(), stranger))).__typename).toBe('WrongSignerError');
    expect((await authenticate({ ...(await signed()), signature: '0x12' })).__typename).toBe(
      'WrongSignerError',
    );
    expect((await authenticate(signed(asOwner(stranger), stranger))).__typename).toBe('ForbiddenError');
    expect((await authenticate(signed(asManager, stranger))).__typename).toBe('ForbiddenError');
  });

  test('works once, and not after ten minutes', async () => {
    const [first, second] = [await signed(), await signed()];
    expect((await authenticate(first)).__typename).toBe('AuthenticationTokens');
    expect((await authenticate(first)).__typename).toBe('ExpiredChallengeError');
    skipMinutes(11);
    expect((await authenticate(second)).__typename).toBe('ExpiredChallengeError');
  });
});

describe('tokens', () => {
  test("verify against the JWKS and carry Lens's claims", async () => {
    const { idToken } = await authenticate(signed());
    const keys = createRemoteJWKSet(new URL('/.well-known/jwks.json', devnet.settings.lensApiUrl));
    const { payload } = await jwtVerify(idToken, keys, {
      audience: devnet.settings.lensApp.toLowerCase(),
      algorithms: ['RS256'],
    });
    expect(payload).toMatchObject({
      sub: user.wallet.account.address.toLowerCase(),
      act: { sub: user.address.toLowerCase() },
      'tag:lens.dev,2024:role': 'ACCOUNT_OWNER',
      'tag:lens.dev,2024:sponsored': true,
    });
  });

  test('cannot stand in for one another', async () => {
    const tokens = await authenticate(signed());
    for (const token of [tokens.idToken, tokens.refreshToken, 'nonsense']) {
      expect(await codeOf(withToken(token))).toBe('UNAUTHENTICATED');
    }
    expect((await refresh({ ...tokens, refreshToken: tokens.accessToken })).__typename).toBe(
      'ForbiddenError',
    );
  });

  test('expire after ten minutes, and can be refreshed for a week', async () => {
    const tokens = await authenticate(signed());
    const { data } = await withToken(tokens.accessToken);
    skipMinutes(11);
    expect(await codeOf(withToken(tokens.accessToken, '{ health }'))).toBe('UNAUTHENTICATED');
    const renewed = await refresh(tokens);
    expect(await withToken(renewed.accessToken)).toEqual({ data });
    vi.setSystemTime(Date.now() + 8 * 86_400_000);
    expect((await refresh(renewed)).__typename).toBe('ForbiddenError');
  });

  test('are refreshed by the SDK without being asked', async () => {
    const { session, wallet } = await onboard(devnet);
    skipMinutes(11);
    expect((await ok(currentSession(session))).signer).toBe(wallet.account.address);
  });

  test('die with a logout', async () => {
    const { session } = await onboard(devnet);
    const tokens = await ok(session.getCredentials());
    await ok(session.logout());
    expect(await codeOf(withToken(tokens.accessToken))).toBe('UNAUTHENTICATED');
    expect((await refresh(tokens)).__typename).toBe('ForbiddenError');
  });

  test('of a removed manager cannot be refreshed', async () => {
    const wallet = newWallet(devnet);
    const manager = wallet.account.address;
    const permissions = {
      canExecuteTransactions: true,
      canTransferTokens: false,
      canTransferNative: false,
      canSetMetadataUri: false,
    };
    await settle(user, addAccountManager(user.session, { address: manager, permissions }));
    const tokens = await authenticate(signed({ accountManager: { account: user.address, manager } }, wallet));
    await settle(user, removeAccountManager(user.session, { manager }));
    expect((await refresh(tokens)).__typename).toBe('ForbiddenError');
  });
});

test("a session is listed and remembered, and can neither enter nor end someone else's", async () => {
  const { session, wallet, address } = await onboard(devnet);
  const current = await ok(currentSession(session));
  expect((await ok(fetchAuthenticatedSessions(session))).items).toEqual([current]);
  expect(
    (await ok(lastLoggedInAccount(lensClient(devnet), { address: wallet.account.address }))).address,
  ).toBe(address);

  await expect(ok(session.switchAccount({ account: user.address }))).rejects.toThrow(
    'neither owns nor manages',
  );
  const { accessToken } = await authenticate(signed());
  const revoke = `mutation { revokeAuthentication(request: { authenticationId: "${current.authenticationId}" }) }`;
  expect(await codeOf(withToken(accessToken, revoke))).toBe('FORBIDDEN');
});
