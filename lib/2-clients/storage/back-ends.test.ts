import { randomBytes, randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { cidOf } from '../../1-base/media/cid';
import { readNetworkConfig } from '../../1-base/network/config';
import { playableUrl } from '../../1-base/network/uri';
import { editProfile } from '../../3-domain/account/edit-profile';
import { setFollowing } from '../../3-domain/account/follow';
import { fetchRecoveryFile, openFile, openStream } from '../../3-domain/gate/open';
import { fetchList } from '../../3-domain/list/read';
import { createPlaylist } from '../../3-domain/list/write';
import { fetchLyrics, fetchTrack } from '../../3-domain/track/read';
import { fetchProvenance } from '../../4-features/provenance/verify';
import { hasUploadedInTheClear, hasUploadedLyrics } from '../../4-features/publish/draft';
import { editTrack } from '../../4-features/publish/edit';
import { type Progress, publish } from '../../4-features/publish/publish';
import { KUBO, startKubo } from '../../5-server/uploads/testing/kubo';
import { startUploadRoute } from '../../5-server/uploads/testing/upload-route';
import { pngFile, wavFile } from '../../testing/audio';
import { FOLLOWERS, keyringOf } from '../../testing/gates';
import { newEditionClaim } from '../../testing/money';
import { newUser, planFor, release } from '../../testing/people';
import { comment } from '../../testing/social';
import { fetchProfile } from '../lens/accounts';
import { fetchPost } from '../lens/posts';
import { describeFile, downloadSmallFile, downloadVerified } from './download';
import { rangesOf } from './range';
import { uploadBlob } from './upload';

// The SDK renews a token with under 30 seconds left, so here every upload meets an expiring one.
const devnet = await startTestDevnet({ accessTokenSeconds: 20 });
const route = await startUploadRoute(devnet.env);
afterAll(route.stop);
afterAll(devnet.stop);

/** A network of its own, whose Lens reads `ipfs://` from a real node. */
async function startOnKubo() {
  const kubo = await startKubo();
  const lens = await startTestDevnet({ accessTokenSeconds: 20, ipfsGatewayUrl: kubo.gatewayUrl });
  const { network, stop } = await startUploadRoute({ ...lens.env, ...kubo.env });
  afterAll(() => Promise.all([stop(), lens.stop(), kubo.stop()]));
  return { name: 'Kubo', scheme: /^ipfs:\/\//, network };
}

const bytesOf = async (body) => Buffer.from(await new Response(body).arrayBuffer());
const download = async (url) => bytesOf((await fetch(url)).body);

describe.for([
  { name: 'Grove', scheme: /^lens:\/\//, network: readNetworkConfig(devnet.env) },
  { name: 'IPFS', scheme: /^ipfs:\/\//, network: route.network },
  ...(KUBO ? [await startOnKubo()] : []),
])('on $name', ({ name: backEnd, network, scheme }) => {
  let artist: Awaited<ReturnType<typeof newUser>>;
  beforeAll(async () => {
    artist = await newUser(network);
  });

  test('a file comes back whole and in ranges, and an SVG cannot run', async () => {
    const bytes = randomBytes(1_300_000);
    const url = playableUrl(network, await uploadBlob(artist.network, new Blob([bytes])));
    expect((await download(url)).equals(bytes)).toBe(true);
    expect(bytes.subarray(262_000, 1_100_000).equals(await rangesOf(url)(262_000, 1_100_000))).toBe(true);

    const svg = new Blob(['<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'], {
      type: 'image/svg+xml',
    });
    const { headers } = await fetch(playableUrl(network, await uploadBlob(artist.network, svg)));
    expect(headers.get('content-type')).toBe('image/svg+xml');
    // Kubo sends no policy, which is why a gateway must be on an origin of its own.
    if (backEnd !== 'Kubo') expect(headers.get('content-security-policy')).toMatch(/^sandbox;/);
    expect(headers.get('access-control-allow-origin')).toBe('*');
  });

  test('a track is published, verified, downloaded, discussed, listed and edited', async () => {
    const file = wavFile();
    const { track } = await release(artist, { files: [file], details: { lyrics: 'Ночь, улица' } });
    const { master } = track.extras;
    for (const uri of [track.contentUri, track.lyricsUri, ...master.parts]) expect(uri).toMatch(scheme);
    expect((await bytesOf(await downloadVerified(network, master))).equals(file.buffer)).toBe(true);
    expect(await fetchLyrics(network, track)).toBe('Ночь, улица');
    expect(await describeFile(network, track.streamUrl)).toEqual({
      type: 'audio/mpeg',
      bytes: track.extras.stream.size,
    });
    expect((await describeFile(network, track.coverUrl)).type).toBe('image/png');
    expect((await fetchProvenance(network, track)).verdict).toBe('verified');

    const said = await fetchPost(network, { id: await comment(artist, track, 'Thanks') });
    expect(said).toMatchObject({
      contentUri: expect.stringMatching(scheme),
      metadata: { content: 'Thanks' },
    });
    const list = await createPlaylist(artist, {
      metadataId: randomUUID(),
      title: 'Mix',
      trackIds: [track.id],
    });
    expect((await fetchList(network, list)).trackIds).toEqual([track.id]);

    await editTrack(artist, track, { content: { details: { title: 'Renamed', artist: 'Someone' } } });
    const edited = await fetchTrack(network, track.id);
    const { audio } = JSON.parse(await (await downloadSmallFile(network, edited.contentUri)).text()).lens;
    for (const uri of [audio.item, audio.cover]) expect(uri).toMatch(scheme);
    expect(edited).toMatchObject({ title: 'Renamed', streamUrl: track.streamUrl });
    expect((await fetchProvenance(network, edited)).verdict).toBe('verified');
  });

  test('a draft knows each thing that a try has stored unencrypted', async () => {
    const plan = await planFor({ stems: [wavFile()], details: { lyrics: 'La la' } });
    const [track] = plan.tracks;
    let publishing: Progress | undefined;
    await publish(artist, plan, {
      onProgress: (progress) => {
        publishing = progress;
      },
    });
    const drafts = [{ prepared: track.prepared }, { stems: track.stems }, {}].map((part) => ({
      tracks: [part],
      publishing,
    }));
    expect(drafts.map((draft) => hasUploadedInTheClear(draft, false))).toEqual([true, true, false]);
    expect([track, { id: 'other' }].map((each) => hasUploadedLyrics({ tracks: [each], publishing }))).toEqual(
      [true, false],
    );
  });

  test('a gated track opens for a follower', async () => {
    const file = wavFile({ seconds: 20, rate: 8000 });
    const { track } = await release(artist, { files: [file], gate: { listen: FOLLOWERS } });
    const { gate, stream } = track.extras;
    expect(gate.master.parts).toEqual([expect.stringMatching(scheme)]);
    const fan = await newUser(network);
    await setFollowing(fan, artist.profile.address, true);
    const keyring = keyringOf(fan);
    expect((await bytesOf(await openFile(keyring, track, gate.master))).equals(file.buffer)).toBe(true);
    expect(await cidOf(await (await openStream(keyring, track))(0, stream.size))).toBe(stream.cid);
    expect(await fetchRecoveryFile(keyringOf(artist), track)).toContain(
      playableUrl(network, gate.master.parts[0]),
    );
  });

  test('a profile’s picture and an action’s metadata are stored', async () => {
    const { buffer } = await pngFile();
    const picture = new Blob([buffer], { type: 'image/png' });
    await editProfile(artist, { name: 'Ada', bio: '', links: [], picture });
    const { name, pictureUrl } = await fetchProfile(network, artist.profile.address);
    expect([name, (await download(pictureUrl)).equals(buffer)]).toEqual(['Ada', true]);
    expect(await newEditionClaim(artist)).toMatch(/^0x[0-9a-f]{40}$/i);
  });
});

test('on IPFS the committed CIDs are the files’ addresses', async () => {
  const { track } = await release(await newUser(route.network));
  const [commit] = (await fetchProvenance(route.network, track)).commits;
  expect(track.extras.master.parts).toEqual([`ipfs://${track.extras.master.cid}`]);
  expect(track.contentUri).toBe(`ipfs://${commit.metadataCid}`);
});

test('a master that is not the one that was hashed stops the publish before the commit', async () => {
  const plan = await planFor();
  const [track] = plan.tracks;
  track.master = new Blob([randomBytes(track.master.size)]);
  const stages = new Set();
  await expect(
    publish(await newUser(route.network), plan, { onStatus: ({ stage }) => stages.add(stage) }),
  ).rejects.toThrow(`but its CID is ${track.prepared.master.cid}, so nothing was published`);
  expect([...stages]).toEqual(['upload']);
});
