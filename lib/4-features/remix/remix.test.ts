import {
  executePostAction,
  fetchNotifications,
  fetchPost,
  fetchPostReferences,
} from '@lens-protocol/client/actions';
import { parseEther } from 'viem';
import { afterAll, expect, test } from 'vitest';
import { addresses } from '../../../devnet/chain/addresses';
import { startTestDevnet } from '../../../devnet/testing';
import { ok, onboard, settle } from '../../../devnet/testing/lens';
import { bytesOf } from '../../1-base/media/testing/ffmpeg';
import { readNetworkConfig } from '../../1-base/network/config';
import { removePost } from '../../2-clients/lens/write-post';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { openFile } from '../../3-domain/gate/open';
import { toArp } from '../../3-domain/track/arp';
import { OWN_MEMBERSHIP, only } from '../../3-domain/track/gate-rule';
import { fetchTrack } from '../../3-domain/track/read';
import { fetchPublicTracks } from '../../5-server/api/public-track';
import { wavFile } from '../../testing/audio';
import { COLLECTORS, filesIn, keyringOf, leaksIn, noiseFile, tracesOf } from '../../testing/gates';
import { balanceOf, newUser, planFor, release, tracksBy } from '../../testing/people';
import { asking, postUnregistered, repostElsewhere } from '../../testing/remixes';
import { collectTrack } from '../collect/collect';
import { fetchProvenance } from '../provenance/verify';
import { canReprice, editTrack } from '../publish/edit';
import { publish } from '../publish/publish';
import { registerTrack } from '../publish/register-track';
import { readTermsFields } from '../publish/terms-fields';
import { parseShare } from './choices';
import { fetchLineage } from './lineage';
import { fetchRoyalties } from './royalties';
import { downloadSound, searchWorks, stemSounds } from './sounds';
import { fetchBranch } from './tree';
import { fetchEntryOf } from './works';

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);
const [ann, bob, cat, fan] = [
  await newUser(network),
  await newUser(network),
  await newUser(network),
  await newUser(network),
];
const put = async (user, options) =>
  (await release(user, { files: [wavFile({ seconds: 0.5 })], ...options })).track;
const a = await put(ann, {
  title: 'A',
  terms: asking(10),
  details: { bpm: 120.4, key: '11A', genre: 'Folk', tags: ['live'] },
});
const b = await put(bob, { title: 'B', terms: asking(20), parents: [a], price: '10' });
const c = await put(cat, { title: 'C', parents: [b], price: '100' });

const standingOf = async (track) => (await fetchLineage(network, track)).standing;

async function gainsDuring(people, work) {
  const balances = () => Promise.all(people.map((who) => balanceOf(network, who.profile?.address ?? who)));
  const before = await balances();
  await work();
  return (await balances()).map((balance, index) => balance - before[index]);
}

test('a plain Lens SDK script that buys C at 100 pays 1.5, 78.8, 17.73 and 1.97', async () => {
  const buyer = await onboard(devnet);
  await devnet.fund(buyer.address);
  const gains = await gainsDuring([addresses.treasury, cat, bob, ann], () =>
    settle(
      buyer,
      executePostAction(buyer.session, { post: c.id, action: { simpleCollect: { selected: true } } }),
    ),
  );
  expect(gains).toEqual(['1.5', '78.8', '17.73', '1.97'].map((amount) => parseEther(amount)));
  expect([c.sale.locked, canReprice(c), await standingOf(c)]).toEqual([true, false, 'pays']);
});

test('an artist sees what each descendant has paid them, to the wei', async () => {
  const [gain] = await gainsDuring([ann], () => collectTrack(fan, b.id, b.sale.price));
  const { royalties } = await fetchRoyalties(network, ann.profile.address);
  expect(
    royalties.map(({ remix, from, bps, paid }) => [remix.title, from[0].title, bps, BigInt(paid.amount)]),
  ).toEqual([
    ['B', 'A', 1000, gain],
    ['C', 'A', 200, parseEther('1.97')],
  ]);
});

test('a remix quotes its main parent, whose author is notified', async () => {
  expect((await ok(fetchPost(ann.lens, { post: b.id }))).quoteOf.id).toBe(a.id);
  expect(await ok(fetchPost(bob.lens, { post: a.id }))).toMatchObject({
    quoteOf: null,
    stats: { quotes: 1 },
    operations: { hasQuoted: { onChain: true } },
  });
  expect(
    (await ok(fetchPostReferences(ann.lens, { referencedPost: a.id, referenceTypes: ['QUOTE_OF'] }))).items,
  ).toMatchObject([{ id: b.id }]);
  const { items } = await ok(fetchNotifications(ann.lens, { filter: { notificationTypes: ['QUOTED'] } }));
  expect(items).toMatchObject([{ __typename: 'QuoteNotification', quote: { id: b.id } }]);
});

test('the API gives parents, the share and the payouts', async () => {
  const payout = ({ profile }, bps) => ({ address: profile.address, bps });
  expect(await fetchPublicTracks(network, [a, c], 'http://localhost')).toMatchObject([
    { parents: [], remixShareBps: 1000, payouts: [payout(ann, 10_000)], kind: 'song', paysSources: null },
    {
      parents: [b.id],
      remixShareBps: 0,
      payouts: [payout(cat, 8000), payout(bob, 1800), payout(ann, 200)],
      paysSources: true,
    },
  ]);
});

test('the registry points at ARP’s metadata, and its tag stays out of sight', async () => {
  const { metadataUri, dataUri } = await fetchEntryOf(network, a);
  expect(JSON.parse(await (await downloadSmallFile(network, metadataUri)).text())).toMatchObject({
    mediaType: 'song',
    title: 'A',
    tags: ['live'],
    genres: ['Folk'],
    bpm: 120,
    key: 19,
  });
  expect([dataUri, a.tags]).toEqual([`ipfs://${a.extras.master.cid}`, ['live']]);
  expect(['5A', '10A', '8B', '1B', undefined].map((key) => toArp({ title: '', key }).key)).toEqual([
    13, 24, 25, 36, 0,
  ]);
});

test('a remix posted elsewhere with other recipients is flagged', async () => {
  expect(await standingOf(await repostElsewhere(cat, c, 5n))).toBe('diverts');
  expect(await standingOf(await repostElsewhere(fan, c, 5n))).toBe('unregistered');
  const [remix] = await fetchBranch(network, await fetchEntryOf(network, b), 'remixes');
  expect(remix.playable.id).toBe(c.id);
});

test('terms are enforced before anything is stored, also through a generation', async () => {
  const closed = await put(ann, { title: 'Closed', details: { licence: 'CC BY-ND' } });
  const free = await put(ann, { title: 'Kind', details: { licence: 'CC BY-NC' } });
  const child = await put(bob, { title: 'Child', parents: [free], terms: asking(0) });
  const greedy = await put(ann, { title: 'Greedy', terms: asking(90) });
  const user = await newUser(network);
  for (const [options, message] of [
    [{ parents: [closed] }, '“Closed” does not allow remixes'],
    [{ parents: [free], price: '1' }, '“Kind” allows only non-commercial remixes'],
    [{ parents: [child], price: '1' }, '“Child” allows only non-commercial remixes'],
    [
      { parents: [free], gate: { listen: only({ type: 'collected', post: OWN_MEMBERSHIP }) } },
      'cannot be for members only',
    ],
    [{ parents: [a, greedy] }, 'ask for 100% of each sale, which leaves you nothing'],
    [{ parents: [{ id: '5' }] }, 'has been deleted'],
  ]) {
    const stored = [];
    await expect(
      publish(user, await planFor(options), { onProgress: (progress) => stored.push(progress) }),
    ).rejects.toThrow(message);
    expect(stored).toEqual([]);
  }
  expect([await standingOf(child), await standingOf(await repostElsewhere(bob, child, 5n))]).toEqual([
    'free',
    'sells-non-commercial',
  ]);
  expect((await put(ann, { parents: [closed, free], price: '1' })).extras.parents).toEqual([
    closed.id,
    free.id,
  ]);
  expect(await searchWorks(network, 'closed', bob.profile.address)).toEqual([]);
  expect(await searchWorks(network, 'closed', ann.profile.address)).toHaveLength(1);
});

test('collaborators are paid, also after a change of price and by remixes', async () => {
  const terms = { ...asking(50), collaborators: [{ address: bob.profile.address, bps: 2550 }] };
  const duet = await put(ann, { terms });
  await editTrack(ann, duet, { sale: { price: 2_000_000n, locked: false } });
  const remix = await put(cat, { parents: [duet], price: '0.000000000002' });
  const buy = async ({ id }) =>
    gainsDuring([ann, bob], async () => collectTrack(fan, id, (await fetchTrack(network, id)).sale.price));
  expect(await buy(duet)).toEqual([1_467_650n, 502_350n]);
  expect(await buy(remix)).toEqual([733_825n, 251_175n]);
});

test('a remix published without gas is registered later, in the same transaction as its commit', async () => {
  const user = await newUser(network);
  await publish(user, await planFor({ parents: [a], price: '1' }), { commitLater: true });
  const [track] = await tracksBy(user);
  expect(await standingOf(track)).toBe('unregistered');
  const { claim } = await fetchProvenance(network, track);
  const waits = [];
  for (let click = 0; click < 2; click++)
    await registerTrack(user, track, { claims: [claim], onWait: (waiting) => waits.push(waiting) });
  expect(waits).toEqual(['wallet', 'chain']);
  expect([await standingOf(track), (await fetchProvenance(network, track)).verdict]).toEqual([
    'pays',
    'verified',
  ]);
});

test('an older track is registered by its author, and a deleted source stays in the tree and is still paid', async () => {
  const older = await postUnregistered(ann, a);
  await expect(put(bob, { parents: [older] })).rejects.toThrow('has no remix terms');
  await registerTrack(ann, older, {
    chosen: { ...asking(30), split: [{ address: ann.profile.address, bps: 10_000 }] },
  });
  const remix = await put(bob, { parents: [older], price: '1' });
  const sources = async () => fetchBranch(network, await fetchEntryOf(network, remix), 'sources');
  expect(await sources()).toMatchObject([{ shareBps: 3000, playable: { id: older.id } }]);
  await removePost(ann, older.id);
  expect(await sources()).toMatchObject([{ shareBps: 3000, playable: undefined }]);
  expect(await gainsDuring([ann], () => collectTrack(fan, remix.id, remix.sale.price))).toEqual([
    parseEther('0.2955'),
  ]);
});

test('an id that is registered with other terms is refused', async () => {
  const plan = await planFor({ terms: asking(5) });
  await publish(cat, plan);
  await expect(publish(cat, { ...plan, terms: asking(6) })).rejects.toThrow('registered with other terms');
});

test('stems follow the download gate, and survive an edit', async () => {
  const stem = { ...noiseFile(1), name: 'Bass.wav' };
  const gated = await put(ann, { stems: [stem], gate: { download: COLLECTORS } });
  expect(leaksIn(await filesIn(devnet.dataDir), tracesOf(stem.buffer))).toEqual([]);
  await editTrack(ann, gated, { content: { details: { title: 'Renamed', artist: 'Ann' } } });
  const get = async (track) =>
    bytesOf(
      await downloadSound(network, stemSounds(track)[0], (from, file) =>
        openFile(keyringOf(fan), from, file),
      ),
    );
  await expect(get(gated)).rejects.toMatchObject({ code: 'not-allowed' });
  await collectTrack(fan, gated.id, null);
  expect((await get(gated)).equals(stem.buffer)).toBe(true);
  expect((await get(await put(ann, { stems: [stem] }))).equals(stem.buffer)).toBe(true);
});

test('typed shares mean what was meant, and the licence overrules the remix choice', () => {
  expect(['10', '12,5', '0.01', '7.25 %', '.5'].map((typed) => parseShare(typed).value)).toEqual([
    1000, 1250, 1, 725, 50,
  ]);
  for (const typed of ['', '0', '100.01', '1.005', '1,000', 'ten'])
    expect(parseShare(typed).ok, typed).toBe(false);
  const fields = { remix: 'share', remixShare: '10', collaborators: [] };
  expect(
    ['', 'CC BY', 'CCO', 'CC BY-NC', 'CC BY-ND'].map((licence) =>
      Object.values(readTermsFields(fields, licence).terms).slice(0, 2),
    ),
  ).toEqual([
    [true, 1000],
    [true, 1000],
    [true, 0],
    [true, 0],
    [false, 0],
  ]);
  const collaborators = ['60', '50'].map((share) => ({ share, handle: '@x', address: ann.profile.address }));
  expect(readTermsFields({ ...fields, collaborators }, '').problems.collaborators).toContain(
    'add up to 110%',
  );
});
