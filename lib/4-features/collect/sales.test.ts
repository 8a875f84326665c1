import { randomUUID } from 'node:crypto';
import { post } from '@lens-protocol/client/actions';
import { audio } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { addresses } from '../../../devnet/chain/addresses';
import { startTestDevnet } from '../../../devnet/testing';
import { readNetworkConfig } from '../../1-base/network/config';
import { unwrap } from '../../2-clients/lens/client';
import { setSalePaused } from '../../2-clients/lens/pause-sale';
import { fetchPost } from '../../2-clients/lens/posts';
import { awaitIndexed, submit } from '../../2-clients/lens/transaction';
import { changeSale, removePost } from '../../2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { openChains } from '../../3-domain/gate/chains';
import { checkRule } from '../../3-domain/gate/check';
import { fetchReferences } from '../../3-domain/social/read';
import { only } from '../../3-domain/track/gate-rule';
import { fetchLyrics, fetchTrack } from '../../3-domain/track/read';
import { COLLECTORS, keyringOf } from '../../testing/gates';
import { held } from '../../testing/money';
import { newUser, release } from '../../testing/people';
import { comment } from '../../testing/social';
import { fetchProvenance } from '../provenance/verify';
import { editTrack } from '../publish/edit';
import { endSale } from '../publish/end-sale';
import { collectTrack } from './collect';
import { quoteCollect } from './quote';

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);
const [artist, fan, other] = await Promise.all([1, 2, 3].map(() => newUser(network)));
const reread = ({ id }) => fetchTrack(network, id);
const verdict = async (track, rule, user) =>
  (
    await checkRule({ network, chains: openChains(network, {}) }, track, rule, {
      account: user.profile.address,
    })
  ).verdict;

test('a locked sale goes on after its track is edited', async () => {
  const { track } = await release(artist, { price: '2', locked: true });
  await editTrack(artist, track, { content: { details: { title: 'Renamed', artist: 'Someone' } } });
  const before = await held(artist);
  await collectTrack(fan, track.id, track.sale.price);
  expect((await held(artist)) - before).toBe(parseEther('1.97'));
});

test('a paused sale takes nothing, still opens its gate for collectors, and sells again when resumed', async () => {
  const { track } = await release(artist, { price: '2', locked: true, gate: { download: COLLECTORS } });
  await collectTrack(fan, track.id, track.sale.price);
  await expect(setSalePaused(fan, track.id, true)).rejects.toThrow("Only the post's author");
  await setSalePaused(artist, track.id, true);
  await setSalePaused(artist, track.id, true);
  const paused = await reread(track);
  expect(paused.sale).toMatchObject({ paused: true, closed: false, price: track.sale.price });

  const before = await held(artist);
  await expect(collectTrack(other, track.id, track.sale.price)).rejects.toThrow('This sale is paused');
  await expect(keyringOf(other).keyFor(paused, 'download')).rejects.toMatchObject({ code: 'not-allowed' });
  expect(await keyringOf(fan).keyFor(paused, 'download')).toMatch(/^AGE-SECRET-KEY/);

  await setSalePaused(artist, track.id, false);
  await collectTrack(other, track.id, track.sale.price);
  expect((await held(artist)) - before).toBe(parseEther('1.97'));
});

test('an ended sale says so, through later edits, and its track loses nothing', async () => {
  const details = {
    description: 'Words',
    lyrics: 'La la',
    genre: 'Folk',
    tags: ['slow'],
    bpm: 90,
    licence: 'CC BY',
  };
  const { track } = await release(artist, { price: '2', locked: true, details });
  await endSale(artist, track);
  const ended = await reread(track);
  expect(ended).toEqual({
    ...track,
    contentUri: expect.any(String),
    lyricsUri: expect.any(String),
    sale: { ...track.sale, closed: true },
    extras: { ...track.extras, saleEnded: true },
  });
  expect(await fetchLyrics(network, ended)).toBe('La la');
  expect((await fetchProvenance(network, ended)).verdict).toBe('verified');
  await editTrack(artist, ended, { content: { details: { title: 'Renamed', artist: 'Someone' } } });
  await expect(collectTrack(fan, track.id, track.sale.price)).rejects.toThrow('This sale has ended');
});

test('a pause is obeyed before Lens shows it', async () => {
  const { track } = await release(artist);
  onTestFinished(() => devnet.holdIndexer(0));
  await devnet.holdIndexer(60);
  await setSalePaused(artist, track.id, true, { indexerTimeoutMs: 0 });
  expect((await quoteCollect(fan, track.id)).obstacle.message).toContain('This sale is paused');
});

test('a gate finds the collection that replaced an unsold one, even for a deleted post', async () => {
  const { track } = await release(artist, { price: '2' });
  const { track: bonus } = await release(artist);
  await changeSale(artist, track.id, { price: 0n, locked: false });
  expect((await reread(track)).sale.nft).not.toBe(track.sale.nft);
  await collectTrack(fan, track.id, null);
  // `track` is what an index that lags would still show.
  expect([await verdict(track, COLLECTORS, fan), await verdict(track, COLLECTORS, other)]).toEqual([
    'met',
    'unmet',
  ]);
  await removePost(artist, track.id);
  expect(await verdict(bonus, only({ type: 'collected', post: track.id }), fan)).toBe('met');
});

test('shares that floats cannot hold reach the chain whole', async () => {
  const { track } = await release(artist, {
    price: '1',
    sale: { referralBps: 113 },
    terms: {
      collaborators: [fan, other].map(({ profile }, index) => ({
        address: profile.address,
        bps: [29, 820][index],
      })),
    },
  });
  expect([track.sale.referralBps, ...track.sale.payouts.map(({ bps }) => bps).sort((a, b) => b - a)]).toEqual(
    [113, 9151, 820, 29],
  );
});

test('a track on another feed shows its comments, sells, opens gates and pauses', async () => {
  const contentUri = await uploadBlob(
    network,
    jsonBlob(
      audio({
        id: randomUUID(),
        title: 'Elsewhere',
        audio: { item: `lens://${'a'.repeat(64)}`, type: 'audio/wav' },
      }),
    ),
  );
  const request = { contentUri, feed: addresses.otherFeed, actions: [{ simpleCollect: {} }] };
  const hash = await submit(artist, () => unwrap(post(artist.lens, request)));
  await awaitIndexed(network, hash, async () => true);
  const track = await reread(await fetchPost(network, { hash }));

  const id = await comment(fan, track, 'Found you');
  expect((await fetchPost(network, { id })).feed.address).toBe(addresses.otherFeed);
  expect((await fetchReferences(network, track.id, 'comments')).items).toMatchObject([
    { id, text: 'Found you' },
  ]);
  await collectTrack(fan, track.id, null);
  await setSalePaused(artist, track.id, true);
  expect([(await reread(track)).sale.paused, await verdict(track, COLLECTORS, fan)]).toEqual([true, 'met']);
});
