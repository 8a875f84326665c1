import { fetchMeDetails, post, removeAppAuthorizationEndpoint } from '@lens-protocol/client/actions';
import { textOnly } from '@lens-protocol/metadata';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { dataUri, graphql, ok, onboard, publish } from '../../../devnet/testing/lens';
import { asBuilder } from '../../2-clients/lens/builder';
import { defaultIssuers } from '../../2-clients/lens/verify-id-token';
import { newUser } from '../../testing/people';
import { readAuthorizationSettings, readSponsorSettings } from './settings';
import { startSite } from './testing/site';

const devnet = await startTestDevnet({ authorizationMs: 3_000 });
const site = await startSite(devnet);
const { network, endpoint } = site;
afterEach(() => {
  site.endpoint = endpoint;
});
afterAll(async () => {
  site.stop();
  await devnet.stop();
});

const tryToPost = ({ lens }) => ok(post(lens, { contentUri: dataUri(textOnly({ content: 'Hello' })) }));
const answer = (body) => async () => Response.json(body);

test('Lens asks the endpoint at sign-in and at each refresh, then relays posts in the app’s name', async () => {
  const user = await newUser(network, { funded: false });
  const asked = { account: user.profile.address, signedBy: user.walletAddress };
  expect(site.calls.at(-1)).toEqual(asked);
  const { hash } = await tryToPost(user);
  await ok(user.lens.waitForTransaction(hash));
  const query = `{ post(request: {txHash: "${hash}"}) { ... on Post { app { address verificationEnabled metadata { name } } } } }`;
  expect((await graphql(devnet, query)).data.post.app).toEqual({
    address: network.lensApp,
    verificationEnabled: true,
    metadata: { name: 'Test site' },
  });

  site.endpoint = answer({ allowed: false });
  const { refreshToken } = user.lens.getCredentials()._unsafeUnwrap();
  const refresh = `mutation { refresh(request: {refreshToken: "${refreshToken}"}) { __typename } }`;
  expect((await graphql(devnet, refresh)).data.refresh.__typename).toBe('ForbiddenError');
});

test('it tells its signing key only to a caller with the secret', async () => {
  const call = async (authorization, body = { account: network.lensApp, signedBy: network.lensApp }) => {
    const response = await fetch(site.url, {
      method: 'POST',
      headers: { authorization },
      body: JSON.stringify(body),
    });
    return [response.status, await response.json()];
  };
  const secret = site.env.STEMMA_AUTHORIZATION_SECRET;
  for (const wrong of ['', secret, `Bearer ${secret}x`, `Bearer ${secret.slice(1)}`])
    expect(await call(wrong)).toEqual([401, { error: expect.stringContaining('bearer secret') }]);
  expect(await call(`Bearer ${secret}`, {})).toEqual([400, { error: expect.stringContaining('signedBy') }]);
  expect(await call(`Bearer ${secret}`)).toEqual([
    200,
    { allowed: true, sponsored: true, signingKey: site.env.STEMMA_APP_SIGNER_KEY },
  ]);
});

test.for([
  ['is late', () => new Promise(() => {}), 'No answer came in time'],
  ['fails', async () => Response.json({}, { status: 500 }), 'it answered 500'],
  ['leaves out a field', answer({ allowed: true }), 'not {allowed, sponsored}'],
])('an endpoint that %s denies the sign-in', async ([, broken, words]) => {
  site.endpoint = broken;
  await expect(newUser(network)).rejects.toThrow(words);
});

test('a verified app takes no post without a key of its signers, and pays only for whom it says', async () => {
  for (const signingKey of [undefined, generatePrivateKey()]) {
    site.endpoint = answer({ allowed: true, sponsored: true, signingKey });
    expect(await tryToPost(await newUser(network))).toMatchObject({
      reason: expect.stringContaining('is verified'),
    });
  }
  site.endpoint = answer({ allowed: true, sponsored: false, signingKey: site.env.STEMMA_APP_SIGNER_KEY });
  expect(await tryToPost(await newUser(network))).toMatchObject({ selfFundedReason: 'NOT_SPONSORED' });
});

test('a sponsorship pays within its limits, and for nobody once the app has no endpoint', async () => {
  const limited = await startSite(devnet, { limits: { user: 1, global: 100 } });
  onTestFinished(limited.stop);
  const user = await newUser(limited.network, { funded: false });
  expect(await tryToPost(user)).toHaveProperty('hash');
  expect(await tryToPost(user)).toMatchObject({ selfFundedReason: 'CANNOT_SPONSOR' });
  expect((await ok(fetchMeDetails(user.lens))).limit).toMatchObject({ window: 'DAY', allowanceLeft: 0 });

  const remove = (key) =>
    asBuilder(network, limited.url, privateKeyToAccount(key), (lens) =>
      ok(removeAppAuthorizationEndpoint(lens, { app: limited.network.lensApp })),
    );
  await expect(remove(site.ownerKey)).rejects.toThrow('does not own the app');
  await newUser(limited.network, { funded: false });
  await remove(limited.ownerKey);
  await expect(newUser(limited.network, { funded: false })).rejects.toMatchObject({ code: 'no-gas' });
});

test('other Lens clients are still sponsored under the test app', async () => {
  expect(await publish(await onboard(devnet))).toMatchObject({ kind: 'PostResponse' });
});

test('both issuers that Lens names are accepted by default', () => {
  expect(defaultIssuers({ lensApiUrl: 'https://api.testnet.lens.xyz/graphql' })).toEqual([
    'https://api.testnet.lens.xyz',
    'https://api.testnet.lens.dev',
  ]);
});

test.for([
  [{ STEMMA_SPONSOR_KEY: '' }, 'STEMMA_SPONSOR_KEY is not set'],
  [{ STEMMA_SPONSOR_KEY: 'hush' }, 'STEMMA_SPONSOR_KEY is malformed'],
  [{ STEMMA_SPONSORSHIP: '' }, 'STEMMA_SPONSORSHIP is not set'],
  [{ STEMMA_SPONSOR_USER_DAILY: '1,5' }, 'STEMMA_SPONSOR_USER_DAILY is "1,5"'],
  [{ STEMMA_SPONSOR_MAX_GAS: '0' }, 'STEMMA_SPONSOR_MAX_GAS is "0"'],
  [{ STEMMA_AUTHORIZATION_SECRET: 'hush' }, 'STEMMA_AUTHORIZATION_SECRET is malformed'],
  [{ STEMMA_AUTHORIZATION_SECRET: '' }, 'STEMMA_AUTHORIZATION_SECRET is not set'],
])('the setting in %o is refused by name, without its secret', ([change, words]) => {
  const read = () =>
    [readSponsorSettings, readAuthorizationSettings].map((each) => each({ ...site.env, ...change }));
  expect(read).toThrow(words);
  expect(read).not.toThrow('hush');
});
