import { PostMetadataSchema, textOnly } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { readNetworkConfig } from '../../1-base/network/config';
import { postOnce, replaceContent } from '../../2-clients/lens/write-post';
import { downloadSmallFile, downloadVerified } from '../../2-clients/storage/download';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/grove';
import { fetchTrack } from '../../3-domain/track/read';
import { failingParts } from '../../5-server/api/health';
import { wavFile } from '../../testing/audio';
import { balanceOf, newUser, planFor, postFromAnotherApp, release, tracksBy } from '../../testing/people';
import { collectTrack } from '../collect/collect';
import { fetchProvenance } from '../provenance/verify';
import { editTrack, fieldsOf } from './edit';
import { readSharedFields, readTrackFields } from './fields';
import { publish } from './publish';

// The SDK refreshes a token with under 30 seconds left, so here every call meets an expiring one.
const devnet = await startTestDevnet({ accessTokenSeconds: 20 });
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);

const metadataOf = async (track) =>
  JSON.parse(await (await downloadSmallFile(network, track.contentUri)).text());
const verdictOf = async (id) => (await fetchProvenance(network, await fetchTrack(network, id))).verdict;

test('the stored metadata is LIP-2, with the marketplace fields filled', async () => {
  const { track } = await release(await newUser(network), {
    details: { genre: 'Folk', licence: 'CCO', bpm: 90 },
  });
  const metadata = await metadataOf(track);
  expect(PostMetadataSchema.parse(metadata)).toMatchObject({
    name: 'Test tone',
    image: track.coverUrl,
    animation_url: track.streamUrl,
    attributes: expect.arrayContaining([{ trait_type: 'Master CID', value: track.extras.master.cid }]),
    lens: {
      mainContentFocus: 'AUDIO',
      audio: { type: 'audio/mpeg', duration: 3, license: 'CCO', genre: 'Folk' },
    },
  });
  expect(track.licence).toBe('CCO');
});

test('only the author’s own commit of exactly this metadata verifies it', async () => {
  const author = await newUser(network);
  const { track } = await release(author);
  expect(await verdictOf(track.id)).toBe('verified');

  const { lens, ...rest } = await metadataOf(track);
  const copy = await postFromAnotherApp(await newUser(network), { attributes: lens.attributes });
  expect(await verdictOf(copy)).toBe('uncommitted');

  await replaceContent(
    author,
    track.id,
    await uploadBlob(network, jsonBlob({ ...rest, lens: { ...lens, title: 'Changed' } })),
  );
  expect(await verdictOf(track.id)).toBe('outdated');
});

test('an album that outlasts the indexer’s patience resumes, and posts each track once', async () => {
  const user = await newUser(network);
  const plan = await planFor({ files: [wavFile(), wavFile()] });
  let progress: unknown;
  await devnet.holdIndexer(60);
  onTestFinished(() => devnet.holdIndexer(0));
  const attempt = () =>
    publish(user, plan, { progress, indexerTimeoutMs: 200, onProgress: (now) => (progress = now) });
  await expect(attempt()).rejects.toMatchObject({ code: 'still-pending' });
  await expect(attempt()).rejects.toMatchObject({ code: 'still-pending' });
  await devnet.holdIndexer(0);
  await publish(user, plan, { progress });
  expect((await tracksBy(user)).map(({ title }) => title)).toEqual(['Test tone 2', 'Test tone 1']);
});

test('collecting twice, at once or later, pays once; a changed price pays nothing', async () => {
  const [artist, fan] = [await newUser(network), await newUser(network)];
  const { track } = await release(artist, { price: '10' });
  const collect = (price = track.sale.price) => collectTrack(fan, track.id, price);
  await expect(collect(null)).rejects.toThrow('The price has changed');
  const outcomes = await Promise.allSettled([collect(), collect()]);
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, 'busy']);
  await collect();
  expect(await balanceOf(network, artist.profile.address)).toBe(parseEther('9.85'));
});

test('a content warning survives an edit until it is taken off, and a comment is posted once', async () => {
  const [artist, fan] = [await newUser(network), await newUser(network)];
  const { track } = await release(artist, { warning: 'SPOILER', followersOnlyReplies: true });
  const warningAfter = async (edits) => {
    const fields = fieldsOf(track, '');
    const shared = readSharedFields({ ...fields.shared, ...edits }, network, false);
    await editTrack(artist, track, { content: readTrackFields(fields.track, shared.details) });
    return (await fetchTrack(network, track.id)).warning;
  };
  expect([await warningAfter({ genre: 'Folk' }), await warningAfter({ warning: '' })]).toEqual([
    'SPOILER',
    null,
  ]);

  const metadata = textOnly({ content: 'Lovely' });
  const comment = {
    metadataId: metadata.lens.id,
    contentUri: await uploadBlob(network, jsonBlob(metadata)),
    commentOn: track.id,
  };
  await expect(postOnce(fan, comment)).rejects.toMatchObject({ code: 'rejected-by-lens' });
  expect(await postOnce(artist, comment)).toBe(await postOnce(artist, comment));
});

test('a master that does not match its CID never finishes downloading', async () => {
  const { track } = await release(await newUser(network));
  const { master } = track.extras;
  const read = async (file) =>
    (await new Response(await downloadVerified(network, file)).arrayBuffer()).byteLength;
  expect(await read(master)).toBe(master.size);
  await expect(read({ ...master, cid: track.extras.stream.cid })).rejects.toThrow('does not match its CID');
  await expect(read({ ...master, size: 100 })).rejects.toThrow('larger than it should be');
  await expect(read({ ...master, parts: [`${network.rpcUrl}/`] })).rejects.toThrow('not stored on Grove');
});

test('health names the part that is wrong', async () => {
  expect(await failingParts(network)).toEqual([]);
  expect(
    await failingParts({
      ...network,
      contracts: { ...network.contracts, commitRegistry: `0x${'1'.repeat(40)}` },
    }),
  ).toEqual(['commitRegistry']);
});
