import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { generateX25519Identity, identityToRecipient } from 'age-encryption';
import { encodeFunctionData, serializeErc6492Signature } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { TestWalletFactory } from '../../../devnet/testing/contracts/artifacts.generated';
import { plainWallet } from '../../../devnet/testing/tokens';
import { readNetworkConfig } from '../../1-base/network/config';
import { chainReader } from '../../2-clients/chain/client';
import { replaceContent } from '../../2-clients/lens/write-post';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/grove';
import { setFollowing } from '../../3-domain/account/follow';
import { decryptText, encryptText, identitiesIn } from '../../3-domain/gate/age';
import { openChains } from '../../3-domain/gate/chains';
import { grantMessage } from '../../3-domain/gate/grant';
import { signKeySession } from '../../3-domain/gate/key-session';
import { combineShares } from '../../3-domain/gate/lock';
import { requestKey } from '../../3-domain/gate/request-key';
import { OWN_MEMBERSHIP, only } from '../../3-domain/track/gate-rule';
import { fetchOffer } from '../../3-domain/track/offer';
import { fetchTrack } from '../../3-domain/track/read';
import { collectTrack } from '../../4-features/collect/collect';
import { COLLECTORS, FOLLOWERS, keyringOf } from '../../testing/gates';
import { balanceOf, newUser, postFromAnotherApp, release } from '../../testing/people';
import { createKeyholder } from './handler';
import { readKeyholderKeys } from './keys';

const DAY_MS = 86_400_000;
const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);
const [author, fan, stranger] = [await newUser(network), await newUser(network), await newUser(network)];
const { track } = await release(author, { gate: { listen: FOLLOWERS, download: COLLECTORS } });
const lock = track.extras.gate.locks.listen;
await setFollowing(fan, author.profile.address, true);
const pass = await signKeySession(fan, 'http://localhost');
const identities = identitiesIn(await readFile(join(devnet.dataDir, 'keyholders', '1.txt'), 'utf8'));

const bodyOf = (changes = {}) =>
  JSON.stringify({ version: 1, post: track.id, lock: 'listen', grant: pass.grant, ...changes });
const tryRead = async (response) => ({ status: response.status, ...(await response.json()) });
const ask = async (changes = {}, index = 0) =>
  tryRead(await fetch(network.keyholders[index].url, { method: 'POST', body: bodyOf(changes) }));
const refusal = (status, code, text = '') => ({ status, code, error: expect.stringContaining(text) });

/** Keyholder 1's code and key in this process, where its clock and connections can be changed. */
async function ownKeyholder(options) {
  const handle = await createKeyholder({ network, chains: openChains(network), identities, ...options });
  return async (changes = {}, caller = 'a') =>
    tryRead(await handle(new Request('http://localhost', { method: 'POST', body: bodyOf(changes) }), caller));
}

const metadataOf = async ({ contentUri }) =>
  JSON.parse(await (await downloadSmallFile(network, contentUri)).text());

test('a follower and the author get the key, and each lock has its own', async () => {
  for (const user of [fan, author])
    expect(await identityToRecipient(await keyringOf(user).keyFor(track, 'listen'))).toBe(lock.recipient);
  await expect(keyringOf(fan).keyFor(track, 'download')).rejects.toMatchObject({ code: 'not-allowed' });
  expect(await keyringOf(author).keyFor(track, 'download')).not.toBe(
    await keyringOf(author).keyFor(track, 'listen'),
  );
});

test('a smart wallet gets the key before it is deployed and after, and nobody else in its name', async () => {
  const user = await newUser(network);
  await setFollowing(user, author.profile.address, true);
  const plain = plainWallet(network.rpcUrl, user.privateKey);
  const { address } = await plain.deploy('TestWalletFactory');
  const factory = { address, abi: TestWalletFactory.abi, args: [user.walletAddress] };
  const wallet = await chainReader(network).readContract({ ...factory, functionName: 'walletOf' });
  await plain.call(user.profile.address, 'addAccountManager(address,(bool,bool,bool,bool))', wallet, [
    true,
    false,
    false,
    true,
  ]);

  const terms = { ...pass.grant, wallet, account: user.profile.address };
  const signedBy = ({ privateKey }) =>
    privateKeyToAccount(privateKey).signMessage({ message: grantMessage(terms) });
  const wrapped = (signature) =>
    serializeErc6492Signature({
      address,
      data: encodeFunctionData({ ...factory, functionName: 'create' }),
      signature,
    });
  const statusFor = async (signature) => (await ask({ grant: { ...terms, signature } })).status;
  const [own, forged] = [await signedBy(user), await signedBy(stranger)];
  const statuses = () => Promise.all([wrapped(own), own, wrapped(forged), forged].map(statusFor));

  expect(await statuses()).toEqual([200, 401, 401, 401]);
  await plain.call(address, 'create(address)', user.walletAddress);
  expect(await statuses()).toEqual([200, 200, 401, 401]);

  const down = await ownKeyholder({
    chains: openChains({ ...network, rpcUrl: `http://127.0.0.1:${devnet.basePort + 7}` }),
  });
  expect(await down({ grant: { ...terms, signature: wrapped(own) } })).toEqual(
    refusal(503, 'could-not-check'),
  );
});

test('what it could not check is logged with its cause, and without the node’s secret', async () => {
  const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => written.mockRestore());
  const dead = `http://127.0.0.1:${devnet.basePort + 7}/secret-of-the-node`;
  const onOtherChain = only({
    type: 'erc20',
    chainId: 1,
    contract: network.wrappedCoin,
    comparison: '>',
    amount: '0',
    symbol: 'W',
    decimals: 18,
  });
  const other = (await release(author, { gate: { listen: onOtherChain } })).track;
  for (const [options, post] of [
    [{ network: { ...network, lensApiUrl: dead } }, track.id],
    [{ chains: openChains({ ...network, rpcUrl: dead }) }, track.id],
    [{ chains: openChains(network, { 1: dead }) }, other.id],
  ]) {
    written.mockClear();
    expect(await (await ownKeyholder(options))({ post })).toEqual(refusal(503, 'could-not-check'));
    expect(written.mock.calls.map(([line]) => JSON.parse(line))).toMatchObject([
      { part: 'keyholder', message: expect.stringContaining('ECONNREFUSED') },
    ]);
    expect(String(written.mock.calls)).not.toContain('secret-of-the-node');
  }
});

describe('refused', () => {
  test('a stranger, and an ex-follower', async () => {
    const user = await newUser(network);
    const key = () => keyringOf(user).keyFor(track, 'listen');
    await expect(key()).rejects.toMatchObject({ code: 'not-allowed' });
    await setFollowing(user, author.profile.address, true);
    await expect(key()).resolves.toMatch(/^AGE-SECRET-KEY/);
    await expect
      .poll(() =>
        setFollowing(user, author.profile.address, false).then(
          () => true,
          () => false,
        ),
      )
      .toBe(true);
    await expect(key()).rejects.toMatchObject({ code: 'not-allowed' });
  });

  test('a lapsed member, who can pay again', async () => {
    const gate = {
      listen: only({ type: 'collected', post: OWN_MEMBERSHIP, withinDays: 30 }),
      membershipPrice: 1000n,
    };
    const { id, extras } = (await release(author, { gate })).track;
    const { post } = extras.gate.locks.listen.rule.of[0];
    const { price } = (await fetchOffer(network, post)).sale;
    const onDay = async (day) => {
      const now = Date.now() + day * DAY_MS;
      const { grant } = await signKeySession(fan, 'http://localhost', new Date(now));
      return (await ownKeyholder({ now: () => now }))({ post: id, grant });
    };
    expect(await onDay(0)).toEqual(refusal(403, 'not-allowed'));
    await collectTrack(fan, post, price);
    expect(await onDay(29.9)).toMatchObject({ status: 200 });
    expect(await onDay(30.1)).toEqual(refusal(403, 'not-allowed'));

    for (let click = 0; click < 2; click++) await collectTrack(fan, post, price, { held: 1n });
    expect(await balanceOf(network, author.profile.address)).toBe(2n * 985n);
    const second = (await release(author, { gate: { listen: gate.listen } })).track;
    expect(second.extras.gate.locks.listen.rule.of[0].post).toBe(post);
  });

  test('a signature that has expired, is dated ahead, or was changed', async () => {
    const signedAt = async (days) =>
      ask({
        grant: (await signKeySession(fan, 'http://localhost', new Date(Date.now() + days * DAY_MS))).grant,
      });
    expect(await signedAt(-0.99)).toMatchObject({ status: 200 });
    expect(await signedAt(-1.01)).toEqual(refusal(401, 'bad-grant', 'expired'));
    expect(await signedAt(1)).toEqual(refusal(401, 'bad-grant', 'future'));
    expect(await ask({ grant: { ...pass.grant, issuedAt: new Date().toISOString() } })).toEqual(
      refusal(401, 'bad-grant', 'not this wallet’s'),
    );
  });

  test('a wallet that claims an account it does not control', async () => {
    for (const { profile } of [fan, author]) {
      const { grant } = await signKeySession({ ...stranger, profile }, 'http://localhost');
      expect(await ask({ grant })).toEqual(refusal(401, 'bad-grant', 'does not control'));
    }
  });

  test('altered conditions, even from the author’s own account', async () => {
    const other = (await release(author, { gate: { listen: COLLECTORS } })).track;
    const altered = JSON.stringify(await metadataOf(other)).replace('collected', 'follows');
    await replaceContent(author, other.id, await uploadBlob(network, jsonBlob(JSON.parse(altered))));
    expect((await fetchTrack(network, other.id)).extras.gate.locks.listen.rule).toEqual(FOLLOWERS);
    expect(await ask({ post: other.id })).toEqual(refusal(403, 'tampered'));
  });

  test('a request replayed to another keyholder by someone without the one-time key', async () => {
    const { share } = await ask({}, 1);
    await expect(decryptText(share, ...identities)).rejects.toThrow('no identity matched');
    await expect(decryptText(share, pass.identity)).resolves.toBeTruthy();
    const recipient = await identityToRecipient(identities[0]);
    expect(await ask({ grant: { ...pass.grant, recipient } }, 1)).toEqual(refusal(401, 'bad-grant'));
  });

  test('sealed shares copied into someone else’s free post and collected there', async () => {
    const { id, attributes } = (await metadataOf(track)).lens;
    const copy = await fetchTrack(network, await postFromAnotherApp(stranger, { id, attributes }));
    expect(copy.metadataId).toBe(track.metadataId);
    await collectTrack(fan, copy.id, null);
    for (const user of [fan, stranger])
      await expect(keyringOf(user).keyFor(copy, 'download')).rejects.toThrow('not made for it');
  });
});

describe('with keyholders missing', () => {
  async function keyWith(...behaviours) {
    const server = createServer((request, response) => behaviours[request.url.slice(1)](response));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close().closeAllConnections());
    const keyholders = network.keyholders.map((info, index) =>
      behaviours[index] ? { ...info, url: `http://127.0.0.1:${server.address().port}/${index}` } : info,
    );
    return identityToRecipient(await requestKey({ ...network, keyholders }, pass, track.id, 'listen', lock));
  }
  const down = (response) => response.destroy();
  const lying = (response) => response.writeHead(403).end('{"code":"not-allowed"}');

  test.each([
    ['is down', down],
    ['never answers', () => {}],
    ['answers garbage', (response) => response.end('<html>')],
    ['lies that the fan is not allowed', lying],
    [
      'gives a well-formed wrong share',
      async (response) =>
        response.end(
          JSON.stringify({
            share: await encryptText(Buffer.alloc(75, 7).toString('base64'), pass.grant.recipient),
          }),
        ),
    ],
  ])('the key still comes when one %s', async (_, behaviour) => {
    expect(await keyWith(behaviour)).toBe(lock.recipient);
  });

  test('two down is a clear message, and never a refusal', async () => {
    for (const second of [down, lying])
      await expect(keyWith(down, second)).rejects.toMatchObject({
        code: 'could-not-check',
        message: expect.stringContaining('needs 2 of its 3'),
      });
  });

  test('one keyholder alone cannot decrypt', async () => {
    const opened = await Promise.allSettled(
      lock.shares.map(({ sealed }) => decryptText(sealed, ...identities)),
    );
    const notOurs = { reason: { message: expect.stringContaining('no identity matched') } };
    expect(opened).toMatchObject([{ status: 'fulfilled' }, notOurs, notOurs]);
    const { share } = JSON.parse(opened[0].value);
    expect(Buffer.from(share, 'base64').toString('latin1')).not.toContain('AGE-SECRET');
    expect(await combineShares(lock, [share, share])).toBeUndefined();
    expect(
      await combineShares(lock, [share, await decryptText((await ask({}, 2)).share, pass.identity)]),
    ).toMatch(/^AGE-SECRET/);
  });
});

test('a keyholder that cannot reach the chain or Lens fails closed, and does not give away its node’s address', async () => {
  const dead = `http://127.0.0.1:${devnet.basePort + 7}/secret`;
  for (const options of [
    { chains: openChains({ ...network, rpcUrl: dead }) },
    { network: { ...network, lensApiUrl: dead } },
  ]) {
    const answer = await (await ownKeyholder(options))();
    expect(answer).toEqual(refusal(503, 'could-not-check'));
    expect(answer.error).not.toContain('secret');
  }
});

test('a rotated keyholder still opens what was encrypted to its old key, until it drops that key', async () => {
  const fresh = await generateX25519Identity();
  expect(await (await ownKeyholder({ identities: [fresh, ...identities] }))()).toMatchObject({ status: 200 });
  expect(await (await ownKeyholder({ identities: [fresh] }))()).toEqual(refusal(404, 'no-share'));
  expect(await readKeyholderKeys(`# note\n${fresh}, ${identities[0]}`, 'KEYS')).toEqual([
    fresh,
    identities[0],
  ]);
  await expect(readKeyholderKeys(`${fresh.slice(0, -3)}QQQ`, 'KEYS')).rejects.toThrow(
    /^KEYS must be one or more age keys/,
  );
});

test('requests are limited in size, and in rate for each caller and each wallet', async () => {
  expect(await ask({ padding: 'x'.repeat(9000) })).toEqual(refusal(413, 'too-large'));
  expect(await ask({ lock: 'all' })).toEqual(refusal(400, 'bad-request', 'lock'));
  const limited = await ownKeyholder({ perCaller: 2, perWallet: 3 });
  const statuses = [];
  for (const caller of 'aaabb') statuses.push((await limited({}, caller)).status);
  expect(statuses).toEqual([200, 200, 429, 200, 429]);
});
