import { randomUUID } from 'node:crypto';
import { fetchPosts } from '@lens-protocol/client/actions';
import { afterAll, expect, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { readNetworkConfig } from '../../1-base/network/config';
import { unwrap } from '../../2-clients/lens/client';
import { fetchPost } from '../../2-clients/lens/posts';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { collectTrack } from '../../4-features/collect/collect';
import { fetchEarnings } from '../../4-features/earnings/earnings';
import { fetchProvenance } from '../../4-features/provenance/verify';
import { editTrack, repairTrack } from '../../4-features/publish/edit';
import { publish } from '../../4-features/publish/publish';
import { fetchRoyalties } from '../../4-features/remix/royalties';
import { pathOfTagged } from '../../5-server/share/tagged';
import { wavFile } from '../../testing/audio';
import { COLLECTORS, keyringOf } from '../../testing/gates';
import { editInHey, newUser, planFor, postFromAnotherApp, release } from '../../testing/people';
import { asking } from '../../testing/remixes';
import { fetchList } from '../list/read';
import { createPlaylist, updateList } from '../list/write';
import { fetchActivity, fetchSocialPost } from '../social/read';
import { fetchTrack, fetchTracks, fetchTracksById } from './read';

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);
const [artist, fan, stranger] = await Promise.all([1, 2, 3].map(() => newUser(network)));
const origin = 'https://music.example';
const contentOf = async (id) => (await fetchPost(network, { id })).metadata.content;
const rename = (track, title) => editTrack(artist, track, { content: { details: { title, artist: 'Ada' } } });

/** Where the link in a post's text leads. */
async function linkIn(id) {
  const [, tag] = new RegExp(`${origin}/u/${artist.username}/(\\S+)`).exec(await contentOf(id));
  return pathOfTagged(network, artist.profile, tag);
}

test('Lens finds a track by its title, its text links back, and Stemma shows only the description', async () => {
  const plan = await planFor({ title: 'Nightjar', details: { artist: 'Ada', description: 'One take.' } });
  const {
    path,
    trackIds: [id],
  } = await publish(artist, plan, { origin });
  expect(await contentOf(id)).toMatch(/^Nightjar by Ada\n\nOne take\.\n\nListen and collect: https:\S+$/);
  expect(await linkIn(id)).toBe(path);
  expect(
    (await unwrap(fetchPosts(fan.lens, { filter: { searchQuery: 'nightjar ada' } }))).items,
  ).toMatchObject([{ id }]);
  const track = await fetchTrack(network, id);
  expect([track.description, (await fetchSocialPost(network, id)).text]).toEqual(['One take.', 'One take.']);

  await rename(track, 'Nightjar II');
  expect([await contentOf(id), (await fetchTrack(network, id)).description]).toEqual([
    'Nightjar II by Ada',
    '',
  ]);
  expect((await fetchTrack(network, await postFromAnotherApp(fan, { content: 'Mine' }))).description).toBe(
    'Mine',
  );
});

test('a gated track says that it is a preview', async () => {
  const files = [wavFile({ seconds: 70, rate: 8000 })];
  const { track } = await release(artist, { files, gate: { listen: COLLECTORS }, preview: { seconds: 20 } });
  expect(await contentOf(track.id)).toBe(
    'Test tone by Test artist (preview)\n\nThis is 0:20 of 1:10. Unlock the whole track on Stemma.',
  );
});

test('albums and playlists name their tracks in order', async () => {
  const { path, trackIds } = await publish(
    artist,
    await planFor({ files: [wavFile(), wavFile()], title: 'Pair' }),
    { origin },
  );
  const album = path.split('/').at(-1);
  expect(await contentOf(album)).toMatch(
    /^Album: Pair by Test artist\n\n1\. Pair 1\n2\. Pair 2\n\nListen: https:\S+$/,
  );
  expect(await linkIn(album)).toBe(path);

  const id = await createPlaylist(artist, { metadataId: randomUUID(), title: 'Mix', trackIds });
  await updateList(artist, id, () => ({ trackIds: trackIds.toReversed() }), { origin });
  expect(await contentOf(id)).toContain(
    'Playlist: Mix\n\n1. Pair 2 by Test artist\n2. Pair 1 by Test artist',
  );
  expect([await linkIn(id), (await fetchSocialPost(network, id)).text]).toEqual([`/playlist/${id}`, '']);
});

test('an edit writes back the original URIs, never the addresses of Lens’s copies', async () => {
  const { path, track } = await release(artist, { files: [wavFile(), wavFile()] });
  const album = path.split('/').at(-1);
  const stored = async (id) =>
    JSON.parse(await (await downloadSmallFile(network, (await fetchPost(network, { id })).contentUri)).text())
      .lens;
  const { audio } = (await fetchPost(network, { id: track.id })).metadata;
  // This is how a track is read by a site that has no gateway for its storage.
  await rename({ ...track, streamUrl: audio.item, coverUrl: audio.cover }, 'Renamed');
  await updateList(artist, album, () => ({ title: 'Renamed' }));
  expect(audio.item).not.toBe(track.streamUrl);
  expect((await stored(track.id)).audio).toMatchObject({
    item: audio.originalItem,
    cover: audio.originalCover,
  });
  expect((await stored(album)).image.item).toBe(audio.originalCover);
  expect((await fetchList(network, album)).coverUrl).toBe(track.coverUrl);
});

test.each([
  ['audio', true],
  ['text', false],
])(
  'a track that Hey rewrote as %s is served as last committed, and can be repaired',
  async (_, keepsAudio) => {
    const files = [wavFile()];
    const { track: first } = await release(artist, {
      files,
      price: '1',
      gate: { download: COLLECTORS },
      details: { licence: 'CC BY-NC' },
    });
    await editTrack(artist, first, {
      content: { details: { title: 'Second', artist: 'Ada', licence: 'CC BY-NC', tags: ['slow'] } },
    });
    const committed = await fetchTrack(network, first.id);
    // The same master under another post, committed later, is another track.
    await release(artist, { files });
    await editInHey(artist, first, 'Out now!', { keepsAudio });

    const served = await fetchTrack(network, first.id);
    expect(served).toEqual({ ...committed, overwritten: { text: 'Out now!' } });
    expect(await fetchTracksById(network, [first.id])).toEqual([served]);
    expect((await fetchSocialPost(network, first.id)).path).toBe(`/track/${first.id}`);
    await collectTrack(fan, first.id, served.sale.price);
    expect(await keyringOf(fan).keyFor(served, 'download')).toMatch(/^AGE-SECRET-KEY/);
    await expect(keyringOf(stranger).keyFor(served, 'download')).rejects.toMatchObject({
      code: 'not-allowed',
    });
    expect(
      (await fetchTracks(network, { collectedBy: fan.profile.address })).items.map(({ title }) => title),
    ).toContain('Second');

    await repairTrack(artist, served);
    const repaired = await fetchTrack(network, first.id);
    expect(repaired).toEqual({ ...committed, collects: 1 });
    expect((await fetchProvenance(network, repaired)).verdict).toBe('verified');
  },
);

test('a new price on an overwritten, unsold track does not lose the way back', async () => {
  const { track } = await release(artist, { price: '1' });
  await editInHey(artist, track, 'First');
  await editTrack(artist, await fetchTrack(network, track.id), { sale: { price: 5n, locked: false } });
  await editInHey(artist, track, 'Second');
  expect(await fetchTrack(network, track.id)).toMatchObject({
    extras: track.extras,
    sale: { price: { amount: '5' } },
  });
});

test('a stripped remix stays in its source’s family, in feeds and in the royalties that it pays', async () => {
  const { track: song } = await release(stranger, { terms: asking(10) });
  const { track: remix } = await release(artist, { title: 'Dub', price: '10', parents: [song] });
  await editInHey(artist, remix, 'Out now!');
  await collectTrack(fan, remix.id, remix.sale.price);
  const { royalties } = await fetchRoyalties(network, stranger.profile.address);
  expect(royalties).toMatchObject([{ remix: { title: 'Dub' }, paid: { amount: '985000000000000000' } }]);
  expect(await fetchEarnings(network, stranger.profile.address)).toMatchObject([{ source: 'royalties' }]);
  expect((await fetchActivity(network, artist.profile.address)).items[0].post).toMatchObject({
    isRemix: true,
    text: '',
  });
});

test('another app’s own track is shown as edited', async () => {
  const track = await fetchTrack(network, await postFromAnotherApp(fan));
  await editInHey(fan, track, 'Edited');
  expect(await fetchTrack(network, track.id)).toMatchObject({
    description: 'Edited',
    overwritten: undefined,
  });
});
