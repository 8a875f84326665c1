import { cp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { fetchMeDetails } from '@lens-protocol/client/actions';
import { textOnly } from '@lens-protocol/metadata';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { chainReader } from '../lib/2-clients/chain/client';
import { withChainErrors } from '../lib/2-clients/chain/errors';
import { unwrap } from '../lib/2-clients/lens/client';
import { fetchPosts } from '../lib/2-clients/lens/posts';
import { postOnce } from '../lib/2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../lib/2-clients/storage/grove';
import { newUser } from '../lib/testing/people';
import { startTestDevnet } from './testing';
import { ANSWERS, type Call, type Fault, startProxy } from './testing/proxy';
import { prepareSale } from './testing/sale';
import { seededRandom, seeds } from './testing/seeds';

const devnet = await startTestDevnet();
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

const LOST: Fault = { afterEffect: true, answer: ANSWERS['a reset'] };
const PENDING = { code: 'still-pending' };
const IMPATIENT = { indexerTimeoutMs: 0 };
const isPost = ({ body }: Call): boolean =>
  body.includes('"operationName":"Post"') && body.includes('mutation');
const isSend = ({ service, isWrite }: Call): boolean => service === 'rpc' && isWrite;

async function askSilentServices() {
  const [silent, stalling] = [await startProxy(devnet.env), await startProxy(devnet.env)];
  const user = await newUser(silent.network);
  silent.intercept = () => ({ answer() {} });
  stalling.intercept = () => ({
    answer: (response) => void response.writeHead(200, { 'content-type': 'application/json' }).write('['),
  });
  const { lens } = user;
  const { storage } = lens;
  // A token that cannot be read is refreshed first, by a request that takes another way through the SDK.
  await storage.set({ ...storage.get(), accessToken: 'unreadable' });
  const outcomes = Promise.allSettled([
    ...[silent, stalling].flatMap(({ network }) => [
      fetchPosts(network, {}),
      withChainErrors(chainReader(network).getBlockNumber()),
      uploadBlob(network, jsonBlob({})),
    ]),
    unwrap(fetchMeDetails(lens)),
  ]);
  return { outcomes: outcomes.finally(() => [silent.stop(), stalling.stop()]) };
}
// It waits out real time limits, so it does that while the other tests run.
const silence = await askSilentServices();

test.for(seeds(3))(
  'under faults, a release and a collect happen once (seed %i)',
  { timeout: 240_000 },
  async (seed) => {
    const random = seededRandom(seed);
    const sale = await prepareSale(network, { tracks: 1 + (seed % 2) });
    const answers = Object.values(ANSWERS);
    let faultsLeft = 12;
    let spell: (Fault & { service: string; left: number }) | undefined;
    proxy.intercept = ({ service, isWrite }) => {
      const odds = service === 'grove' ? 8 : isWrite ? 2 : 20;
      // Some last long enough to outlive the clients' own retries.
      if (!spell?.left && faultsLeft > 0 && random(odds) === 0) {
        faultsLeft--;
        spell = {
          service,
          left: 1 + random(4),
          afterEffect: random(2) === 0,
          answer: answers[random(answers.length)],
        };
      }
      if (spell?.service !== service || spell.left === 0) return undefined;
      spell.left--;
      return spell;
    };
    await sale.finish(() => devnet.holdIndexer(random(3) === 0 ? 1 : 0));
    expect(faultsLeft).toBeLessThan(12);
    proxy.intercept = undefined;
    await sale.expectExactlyOnce();
  },
);

test.for(Object.entries(ANSWERS))(
  '%s in answer to any write is no proof that it failed',
  async ([, answer]) => {
    const sale = await prepareSale(network);
    proxy.intercept = (call) =>
      call.isWrite && call.service !== 'grove' && !call.body.includes('ExecutePostAction')
        ? { afterEffect: true, answer }
        : undefined;
    await sale.finish();
    // The commit, the post and the collect.
    expect(sale.failures).toHaveLength(3);
    proxy.intercept = undefined;
    await sale.expectExactlyOnce();
  },
);

describe('after a lost answer, with Lens lagging,', () => {
  async function loseAnswerToPost() {
    const user = await newUser(network);
    const metadata = textOnly({ content: 'Once' });
    const post = async (options = {}) =>
      postOnce(
        user,
        { metadataId: metadata.lens.id, contentUri: await uploadBlob(network, jsonBlob(metadata)) },
        options,
      );
    await devnet.holdIndexer(60);
    proxy.intercept = (call) => (isPost(call) ? LOST : undefined);
    await expect(post()).rejects.toMatchObject({ code: 'unreachable' });
    proxy.intercept = undefined;
    async function expectOnePost() {
      proxy.intercept = undefined;
      await devnet.holdIndexer(0);
      const id = await post();
      expect(await chainReader(network).getBlockNumber()).toBe(head);
      expect((await fetchPosts(network, { authors: [user.profile.address] })).items).toMatchObject([{ id }]);
    }
    const head = await chainReader(network).getBlockNumber();
    return { post, expectOnePost };
  }

  test('a post is found although its metadata was uploaded anew', async () => {
    const { post, expectOnePost } = await loseAnswerToPost();
    await expect(post(IMPATIENT)).rejects.toMatchObject(PENDING);
    await expectOnePost();
  });

  test('a node that is behind does not prove that nothing was posted', async () => {
    const { post, expectOnePost } = await loseAnswerToPost();
    const answer = (response, { body }) =>
      response.end(JSON.stringify([{ jsonrpc: '2.0', id: JSON.parse(body)[0].id, result: '0x1' }]));
    proxy.intercept = ({ body }) => (body.includes('eth_blockNumber') ? { answer } : undefined);
    await expect(post(IMPATIENT)).rejects.toThrow('node is behind');
    await expectOnePost();
  });
});

test('a renewal that never reached the chain is not mistaken for the collect before it', async () => {
  const sale = await prepareSale(network);
  await sale.finish();
  proxy.intercept = (call) => (isSend(call) ? { answer: ANSWERS['a reset'] } : undefined);
  await expect(sale.collect({ held: 1n })).rejects.toMatchObject({ code: 'unreachable' });
  proxy.intercept = undefined;
  sale.comeBackAfter(10);
  await sale.collect({ held: 1n });
  await sale.expectExactlyOnce({ copies: 2 });
});

test('what a reorganisation takes back is done again, once', { timeout: 240_000 }, async () => {
  const [album, single] = [await prepareSale(network, { tracks: 2 }), await prepareSale(network)];
  await single.publish();
  const folders = ['chain', 'lens-db'].map((name) => join(devnet.dataDir, name));
  await devnet.restart(async () => {
    for (const folder of folders) await cp(folder, `${folder}-earlier`, { recursive: true });
  });

  // The album's commit and first post are acknowledged. Its second post and the collect are mined only.
  let posts = 0;
  proxy.intercept = (call) => (isPost(call) && ++posts === 2 ? LOST : undefined);
  await expect(album.publish()).rejects.toMatchObject({ code: 'unreachable' });
  await devnet.holdIndexer(60);
  await expect(single.collect(IMPATIENT)).rejects.toMatchObject(PENDING);

  await devnet.restart(async () => {
    for (const folder of folders)
      await rm(folder, { recursive: true }).then(() => rename(`${folder}-earlier`, folder));
  });
  for (const sale of [album, single]) {
    sale.comeBackAfter(200);
    await sale.finish();
    await sale.expectExactlyOnce();
  }
});

test('a service that goes silent, before its answer or within it, is given up on', {
  timeout: 180_000,
}, async () => {
  const each = ['unreachable', 'unreachable', 'upload-failed'];
  expect((await silence.outcomes).map(({ reason }) => reason?.code)).toEqual([
    ...each,
    ...each,
    'unreachable',
  ]);
});
