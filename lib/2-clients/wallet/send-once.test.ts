import { post } from '@lens-protocol/client/actions';
import { textOnly } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { afterAll, afterEach, expect, test } from 'vitest';
import { addresses } from '../../../devnet/chain/addresses';
import { startTestDevnet, TALL } from '../../../devnet/testing';
import { dataUri } from '../../../devnet/testing/lens';
import { ANSWERS, startProxy } from '../../../devnet/testing/proxy';
import { nativeAsset } from '../../1-base/money/asset';
import { setFollowing } from '../../3-domain/account/follow';
import { collectTrack } from '../../4-features/collect/collect';
import { sendTip } from '../../4-features/collect/tip';
import { held } from '../../testing/money';
import { newUser, release } from '../../testing/people';
import { chainReader } from '../chain/client';
import { moveFunds } from '../funds/moves';
import { unwrap } from '../lens/client';
import { setSignless } from '../lens/managers';
import { fetchPost, fetchPosts } from '../lens/posts';
import { awaitIndexed, submit } from '../lens/transaction';
import { postOnce } from '../lens/write-post';

const devnet = await startTestDevnet(TALL);
const proxy = await startProxy(devnet.env);
const { network } = proxy;
afterEach(async () => {
  proxy.intercept = undefined;
  await devnet.holdIndexer(0);
});
afterAll(async () => {
  proxy.stop();
  await devnet.stop();
});

const asset = nativeAsset(network);
const reset = ANSWERS['a reset'];
const isPost = ({ body }) => body.includes('"operationName":"Post"') && body.includes('mutation');
const isSend = ({ service, isWrite }) => service === 'rpc' && isWrite;
const postsBy = async ({ profile }) => (await fetchPosts(network, { authors: [profile.address] })).items;

function newPost(more = {}) {
  const metadata = textOnly({ content: 'Once' });
  return { metadataId: metadata.lens.id, contentUri: dataUri(metadata), ...more };
}

/** A user whose saved attempts can be made older, as for someone who comes back after a while. */
async function returningUser() {
  const user = await newUser(network);
  let age = 0;
  const getItem = (key) => {
    const attempt = JSON.parse(user.store.getItem(key) ?? 'null');
    return attempt && JSON.stringify({ ...attempt, sentAt: attempt.sentAt - age * 1000 });
  };
  return { ...user, store: { ...user.store, getItem }, comeBackAfter: (seconds) => (age = seconds) };
}

/** Fails `write` at Lens's door, and returns a function that lets the held request in after all. */
async function holdInRelayer(user, write) {
  let body: string;
  proxy.intercept = (call) => {
    if (!isPost(call)) return undefined;
    body = call.body;
    return { answer: reset };
  };
  await expect(write()).rejects.toMatchObject({ code: 'unreachable' });
  proxy.intercept = undefined;
  const { accessToken } = user.lens.getCredentials()._unsafeUnwrap();
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${accessToken}` };
  return () => fetch(devnet.settings.lensApiUrl, { method: 'POST', headers, body });
}

test('a post that the relayer holds is waited for, and found however many blocks later', async () => {
  const user = await returningUser();
  const content = newPost();
  const letIn = await holdInRelayer(user, () => postOnce(user, content));
  user.comeBackAfter(60);
  let late: Promise<unknown>;
  const onWait = (waiting) => {
    if (waiting === 'earlier-try') late ??= devnet.addBlocks(25_000).then(letIn);
  };
  const id = await postOnce(user, content, { onWait });
  expect(await late).toHaveProperty('status', 200);
  expect(await postsBy(user)).toMatchObject([{ id }]);
});

test('a post that never reached the relayer is sent again once the wait is over', async () => {
  const user = await returningUser();
  const content = newPost();
  await holdInRelayer(user, () => postOnce(user, content));
  user.comeBackAfter(121);
  expect(await postOnce(user, content)).toBe((await postsBy(user))[0].id);
});

test('a comment whose answer was lost is found on its parent’s feed while Lens lags', async () => {
  const user = await returningUser();
  const hash = await submit(user, () =>
    unwrap(post(user.lens, { contentUri: newPost().contentUri, feed: addresses.otherFeed })),
  );
  const parent = await awaitIndexed(network, hash, () => fetchPost(network, { hash }));
  const content = newPost({ commentOn: parent.id });
  await devnet.holdIndexer(60);
  await (await holdInRelayer(user, () => postOnce(user, content)))();
  const head = await chainReader(network).getBlockNumber();
  user.comeBackAfter(121);
  await expect(postOnce(user, content, { indexerTimeoutMs: 0 })).rejects.toMatchObject({
    code: 'still-pending',
  });
  expect(await chainReader(network).getBlockNumber()).toBe(head);
});

test.for(['deposit', 'withdraw'])('a %s of the coin whose answer was lost is not repeated', async (kind) => {
  const user = await returningUser();
  await moveFunds(user, { kind: 'deposit', asset, amount: parseEther('10') });
  const move = () => moveFunds(user, { kind, asset, amount: parseEther('3') });
  proxy.intercept = (call) => (isSend(call) ? { afterEffect: true, answer: reset } : undefined);
  await expect(move()).rejects.toMatchObject({ code: 'unreachable' });
  proxy.intercept = undefined;
  user.comeBackAfter(10);
  expect(await move()).toBe('earlier');
  expect(await held(user)).toBe(parseEther(kind === 'deposit' ? '13' : '7'));
});

test('nothing is sent again while the wallet has a transaction waiting to be mined', async () => {
  const user = await returningUser();
  const move = () => moveFunds(user, { kind: 'deposit', asset, amount: 1n });
  proxy.intercept = (call) => (isSend(call) ? { answer: reset } : undefined);
  await expect(move()).rejects.toMatchObject({ code: 'unreachable' });
  user.comeBackAfter(10);
  // The local chain has no pool, so its answer is replaced by that of a node which has one.
  const pooled = (response, { body }) =>
    response.end(JSON.stringify([{ jsonrpc: '2.0', id: JSON.parse(body)[0].id, result: '0x1' }]));
  proxy.intercept = ({ body }) =>
    /eth_getTransactionCount.*pending/.test(body) ? { answer: pooled } : undefined;
  await expect(move()).rejects.toThrow('still waiting to be mined');
  proxy.intercept = undefined;
  expect([await move(), await held(user)]).toEqual(['sent', 1n]);
});

test('writes of every kind that are begun together each get a nonce', async () => {
  const [artist, fan] = await Promise.all([newUser(network), newUser(network)]);
  const { track } = await release(artist, { price: '2' });
  await setSignless(fan, false);
  await Promise.all([
    collectTrack(fan, track.id, track.sale.price),
    sendTip(fan, track.id, { asset, amount: parseEther('1') }),
    moveFunds(fan, { kind: 'deposit', asset, amount: 5n }),
    setFollowing(fan, artist.profile.address, true),
    postOnce(fan, newPost()),
    release(fan),
  ]);
  // Those six, the release's commit, and turning signless off.
  expect(await chainReader(network).getTransactionCount({ address: fan.walletAddress })).toBe(8);
  expect(await held(artist)).toBe(parseEther('2.955'));
});
