import * as lens from '@lens-protocol/client/actions';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestDevnet, type TestDevnet } from '../../../../devnet/testing';
import { newWallet, ok, onboard, settle, signIn } from '../../../../devnet/testing/lens';
import { readNetworkConfig } from '../../../1-base/network/config';
import type { Network } from '../../../1-base/network/types';
import { openChains } from '../../../3-domain/gate/chains';
import type { Track } from '../../../3-domain/track/types';
import { collectTrack } from '../../../4-features/collect/collect';
import { wavFile } from '../../../testing/audio';
import { COLLECTORS } from '../../../testing/gates';
import { newUser, release } from '../../../testing/people';
import { handleFrameAction } from './handler';
import { frameTags } from './tags';
import { buttonsOf, lensAction } from './testing/actions';

const ORIGIN = 'https://stemma.example';

let devnet: TestDevnet;
let network: Network;
let fan: Awaited<ReturnType<typeof newUser>>;
let other: typeof fan;
let track: Track;
let url: string;
beforeAll(async () => {
  devnet = await startTestDevnet();
  network = readNetworkConfig(devnet.env);
  [fan, other] = await Promise.all([newUser(network), newUser(network)]);
  const options = {
    files: [wavFile({ seconds: 8 })],
    price: '2',
    sale: { limit: 1 },
    gate: { listen: COLLECTORS },
  };
  ({ track } = await release(await newUser(network), { ...options, title: '"><script>x</script>' }));
  url = `${ORIGIN}/track/${track.id}`;
});
afterAll(() => devnet.stop());

async function press(body, { id = track.id, on = network } = {}) {
  const request = new Request(`${ORIGIN}/api/frames/${id}`, {
    method: 'POST',
    headers: { host: 'stemma.example', 'x-forwarded-proto': 'https' },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  const response = await handleFrameAction(request, { network: on, chains: openChains(network) }, id);
  if (!response.ok) return { refusal: `${response.status} ${(await response.json()).message}` };
  const html = await response.text();
  const tags = Object.fromEntries(
    [...html.matchAll(/property="(.+?)" content="(.*?)"/g)].map(([, name, text]) => [name, text]),
  );
  return {
    html,
    says: tags['of:image:alt'].split('. ').slice(1).join('. '),
    buttons: buttonsOf(tags).map(([label]) => label),
  };
}

const signed = (user, overrides = {}) => lensAction(user, { url, post: track.id, ...overrides });

test('each viewer sees their own standing, before and after the only copy is sold', async () => {
  expect(buttonsOf(frameTags(ORIGIN, track))).toEqual([
    ['Listen to the preview', url],
    ['Collect', `${url}#collect`],
    ['Can I listen?', undefined],
  ]);
  const before = await press(await signed(fan));
  expect(before).toMatchObject({
    says: 'You can hear the preview only. Not in your collection yet · 2 GRASS · 1 of 1 left.',
    buttons: ['Listen to the preview', 'Collect for 2 GRASS', 'Check again'],
  });
  expect(before.html).not.toContain('<script>');

  await collectTrack(fan, track.id, track.sale.price);
  expect(await press(await signed(fan, { key: fan.privateKey, url: `${url}?t=3` }))).toMatchObject({
    says: 'You can hear the whole track. In your collection · Sold out.',
    buttons: ['Listen', 'Check again'],
  });
  expect(await press(await signed(other))).toMatchObject({
    says: 'You can hear the preview only. Not in your collection yet · Sold out.',
    buttons: ['Listen to the preview', 'Check again'],
  });
  const anonymous = {
    clientProtocol: 'anonymous@1.0',
    untrustedData: { url, buttonIndex: 3, account: fan.profile.address },
  };
  expect((await press(anonymous)).says).toBe('Sold out. Open this in a Lens app to see what is yours.');
});

test('forged, expired, misdirected and wrongly signed actions are refused', async () => {
  const action = await signed(fan);
  const altered = (change) => ({ ...action, untrustedData: { ...action.untrustedData, ...change } });
  const othersToken = (await signed(other)).untrustedData.identityToken;
  const cases = [
    [altered({ buttonIndex: 1 }), '403 This action was not signed by'],
    [
      altered({ account: other.profile.address, identityToken: othersToken }),
      '403 This action was not signed by',
    ],
    [altered({ account: other.profile.address }), '403 This action names an account other'],
    [
      altered({ identityToken: `${action.untrustedData.identityToken.replace(/[^.]+$/, '')}AAAA` }),
      '403 Your Lens sign-in is not valid',
    ],
    [altered({ identityToken: undefined }), '403 identityToken is missing'],
    [{ ...action, trustedData: { messageBytes: '0x1234' } }, '403 The signature is not valid'],
    [await signed(fan, { key: other.privateKey }), '403 This action was not signed by'],
    [await signed(fan, { deadline: 1_700_000_000 }), '403 This action has expired'],
    [await signed(fan, { post: '1' }), '403 The post that shows this frame'],
    [
      await signed(fan, { url: `https://other.example/track/${track.id}` }),
      '403 This action was signed for another frame',
    ],
    [await signed(fan, { url: `${ORIGIN}/track/1` }), '403 This action was signed for another frame'],
    [altered({ account: 'me' }), '400 untrustedData.account: must be an address'],
    [{ ...action, clientProtocol: 'xmtp@2024-02-01' }, '400 clientProtocol: must be lens or anonymous'],
    ['{', '400 The body is not JSON'],
    ['null', '400 body: '],
    [' '.repeat(32_001), '413 '],
  ];
  for (const [body, refusal] of cases) expect((await press(body)).refusal).toContain(refusal);
  expect((await press(action, { id: '1' })).refusal).toBe('404 No track has this id.');
  expect(
    (await press(action, { on: { ...network, lensApiUrl: `${network.groveUrl}/graphql` } })).refusal,
  ).toMatch(/^502 Lens did not answer/);
});

test("the local Lens API gives Lens's other verdicts, and signs only for a signless account of its own session", async () => {
  const owner = await onboard(devnet, { enableSignless: false });
  const key = generatePrivateKey();
  const manager = newWallet(devnet);
  const permissions = {
    canExecuteTransactions: true,
    canSetMetadataUri: true,
    canTransferNative: false,
    canTransferTokens: false,
  };
  for (const address of [manager.account.address, privateKeyToAccount(key).address])
    await settle(owner, lens.addAccountManager(owner.session, { address, permissions }));
  const session = await signIn(devnet, manager, {
    accountManager: { account: owner.address, manager: manager.account.address },
  });
  const user = { network, lens: session, profile: { address: owner.address } };
  await expect(signed(user)).rejects.toThrow('Signless is off');
  await expect(signed(fan, { account: owner.address })).rejects.toThrow('This session is of');

  const {
    untrustedData: { identityToken, unixTimestamp: _, ...value },
    trustedData,
  } = await signed(user, { key });
  const {
    types,
    domain: { __typename, ...domain },
  } = await ok(lens.createFrameTypedData(fan.lens, value));
  const verdict = (typed = {}, token = identityToken) =>
    ok(
      lens.verifyFrameSignature(fan.lens, {
        identityToken: token,
        signature: trustedData.messageBytes,
        signedTypedData: { types, domain, value, ...typed },
      }),
    );
  const builder = await signIn(devnet, manager, { builder: { address: manager.account.address } });
  expect(await verdict()).toBe('VERIFIED');
  expect(await verdict({ domain: { ...domain, chainId: 1 } })).toBe('TYPED_DATA_DOMAIN_INCORRECT');
  expect(await verdict({ types: { frameData: types.frameData.slice(1) } })).toBe(
    'TYPED_DATA_TYPES_INCORRECT_FIELDS',
  );
  expect(await verdict({}, (await ok(builder.getCredentials())).idToken)).toBe('IDENTITY_TOKEN_NOT_VALID');
  expect(await verdict({}, (await ok(session.getCredentials())).accessToken)).toBe('IDENTITY_UNAUTHORIZED');
  await settle(owner, lens.removeAccountManager(owner.session, { manager: manager.account.address }));
  expect(await verdict()).toBe('IDENTITY_CANNOT_USE_ACCOUNT');
});
