import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateX25519Identity, identityToRecipient } from 'age-encryption';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { asNodeHandler } from '../../../devnet/keyholders';
import { serve } from '../../../devnet/system/http';
import { reservePorts, startTestDevnet } from '../../../devnet/testing/devnet';
import { prepareAudioInProcess } from '../../1-base/media/prepare';
import { bytesOf } from '../../1-base/media/testing/ffmpeg';
import { tone } from '../../1-base/media/testing/signals';
import { readNetworkConfig } from '../../1-base/network/config';
import { groveUrl } from '../../1-base/network/uri';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { uploadBlob } from '../../2-clients/storage/grove';
import { openChains } from '../../3-domain/gate/chains';
import { fetchRecoveryFile, openFile, openStream } from '../../3-domain/gate/open';
import { previewWindow } from '../../3-domain/gate/preview-window';
import { rewrapGateKeys } from '../../3-domain/gate/recovery';
import { fetchTrack } from '../../3-domain/track/read';
import { createKeyholder } from '../../5-server/keyholder/handler';
import { wavFile } from '../../testing/audio';
import { COLLECTORS, FOLLOWERS, filesIn, keyringOf, leaksIn, noiseFile, tracesOf } from '../../testing/gates';
import { newUser, planFor, release, tracksBy } from '../../testing/people';
import { fetchProvenance } from '../provenance/verify';
import { editTrack } from './edit';
import { OPEN_GATE, readGateFields } from './gate-fields';
import { publish } from './publish';

const hasAge = spawnSync('age', ['--version']).status === 0;
if (!hasAge) console.warn('age is not on PATH: skipping the test that decrypts with it.');

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const network = readNetworkConfig(devnet.env);
const author = await newUser(network);
const download = async (url) => bytesOf(await (await fetch(url)).blob());

const [note, lyrics, booklet] = [
  randomBytes(90).toString('base64'),
  randomBytes(90).toString('base64'),
  randomBytes(200_000),
];
const plan = await planFor({
  files: [noiseFile(8)],
  details: { lyrics },
  gate: {
    listen: FOLLOWERS,
    download: COLLECTORS,
    gatesLyrics: true,
    note,
    attachments: [{ name: 'booklet.pdf', file: new Blob([booklet]) }],
  },
});
const track = await fetchTrack(network, (await publish(author, plan)).trackIds[0]);
const { gate } = track.extras;
const [master, stream] = await Promise.all(
  [plan.tracks[0].master, plan.tracks[0].prepared.stream.blob].map(bytesOf),
);
const recovery = await fetchRecoveryFile(keyringOf(author), track);

test('everything gated opens again as it was given', async () => {
  const keyring = keyringOf(author);
  const opened = await Promise.all(
    [gate.master, gate.note, gate.lyrics, gate.attachments[0]].map(async (file) =>
      bytesOf(await openFile(keyring, track, file)),
    ),
  );
  expect(
    [master, note, lyrics, booklet].map((plain, index) => opened[index].equals(Buffer.from(plain))),
  ).toEqual([true, true, true, true]);
  expect(stream.equals(await (await openStream(keyring, track))(0, stream.length))).toBe(true);
  expect([gate.stream.lock, gate.lyrics.lock, gate.master.lock, gate.note.lock]).toEqual([
    'listen',
    'listen',
    'download',
    'download',
  ]);
});

test('no run of gated bytes, and no key, is in storage, the database or the chain', async () => {
  const places = await filesIn(devnet.dataDir);
  const keys = recovery.split('\n').filter((line) => line.startsWith('AGE-'));
  for (const secret of [master, stream, note, lyrics, booklet, ...keys]) {
    expect(tracesOf(secret).length).toBeGreaterThan(40);
    expect(leaksIn(places, tracesOf(secret))).toEqual([]);
  }
  // The same search finds what is public.
  expect(leaksIn(places, tracesOf(await download(track.streamUrl)))).toHaveLength(1);
});

test.skipIf(!hasAge)('`age -d` with the recovery key gives back the master exactly', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stemma-age-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'key.txt'), recovery);
  const input = await download(/^# (http\S+)$/m.exec(recovery)[1]);
  expect(
    execFileSync('age', ['-d', '-i', join(folder, 'key.txt')], { input, maxBuffer: 2 ** 26 }).equals(master),
  ).toBe(true);
});

test('a download that is flipped, cut short or another file is an error', async () => {
  const stored = await download(groveUrl(network, gate.master.parts[0]));
  const flipped = Buffer.from(stored);
  flipped[100_000] ^= 1;
  for (const bytes of [
    flipped,
    stored.subarray(0, -20),
    await download(groveUrl(network, gate.attachments[0].parts[0])),
  ]) {
    const parts = [await uploadBlob(network, new Blob([bytes]))];
    await expect(openFile(keyringOf(author), track, { ...gate.master, parts })).rejects.toMatchObject({
      code: 'damaged-file',
    });
  }
});

test('other Lens apps get the chosen stretch and no more', async () => {
  const samples = new Float32Array(12 * 48000);
  samples.set(tone(440, 2, 48000), 7 * 48000);
  const gated = (
    await release(author, {
      files: [wavFile({ samples })],
      gate: { listen: FOLLOWERS },
      preview: { start: 6, seconds: 4 },
    })
  ).track;
  const { durationSeconds, waveform } = await prepareAudioInProcess(
    new Blob([await download(gated.streamUrl)]),
  );
  expect(durationSeconds).toBeCloseTo(4, 0);
  const secondsAt = (bar) => (bar / waveform.length) * durationSeconds;
  expect(secondsAt(waveform.findIndex((level) => level > 100))).toBeCloseTo(1, 1);
  expect(secondsAt(waveform.findLastIndex((level) => level > 100))).toBeCloseTo(3, 1);
  const { lens } = JSON.parse(await (await downloadSmallFile(network, gated.contentUri)).text());
  expect([lens.audio.duration, gated.durationSeconds]).toEqual([4, 12]);
});

test('a preview is at most 30 seconds, stays inside the track, and starts at the loudest stretch', () => {
  const audio = {
    durationSeconds: 400,
    waveform: Array.from({ length: 400 }, (_, bar) => (bar >= 100 && bar < 130 ? 200 : 9)),
  };
  expect(previewWindow(audio)).toEqual({ start: 100, seconds: 30 });
  expect(previewWindow(audio, { start: 399, seconds: 90 })).toEqual({ start: 370, seconds: 30 });
  expect(previewWindow({ ...audio, durationSeconds: 10 }).seconds).toBe(5);
});

test('with only the download gated, the stream is public and the master is not', async () => {
  const file = noiseFile(2);
  const open = (
    await release(author, { files: [file], gate: { download: COLLECTORS }, details: { lyrics: 'la la' } })
  ).track;
  expect(await download(open.streamUrl)).toHaveLength(open.extras.stream.size);
  expect(await (await downloadSmallFile(network, open.lyricsUri)).text()).toBe('la la');
  expect(leaksIn(await filesIn(devnet.dataDir), tracesOf(file.buffer))).toEqual([]);
});

test('a gated publish that is resumed from stored progress commits and posts once', async () => {
  const user = await newUser(network);
  const again = await planFor({ gate: { listen: FOLLOWERS, note } });
  let progress: unknown;
  const attempt = (indexerTimeoutMs) =>
    publish(user, again, {
      progress,
      indexerTimeoutMs,
      onProgress: (now) => (progress = JSON.parse(JSON.stringify(now))),
    });
  await devnet.holdIndexer(60);
  await expect(attempt(100)).rejects.toMatchObject({ code: 'still-pending' });
  await devnet.holdIndexer(0);
  await attempt();
  const tracks = await tracksBy(user);
  expect(tracks).toHaveLength(1);
  expect(await fetchProvenance(network, tracks[0])).toMatchObject({
    verdict: 'verified',
    commits: { length: 1 },
  });
});

test('an edit keeps the gate, and the recovery key moves it to other keyholders', async () => {
  const details = { title: 'Renamed', artist: 'Test artist' };
  await editTrack(author, track, { content: { details } });
  const edited = await fetchTrack(network, track.id);
  expect([edited.extras.gate, edited.streamUrl, edited.lyricsUri]).toEqual([gate, track.streamUrl, null]);

  const keyholders = [];
  const spare = await reservePorts();
  onTestFinished(spare.release);
  for (const port of [spare.basePort + 1, spare.basePort + 2]) {
    const identity = await generateX25519Identity();
    onTestFinished(
      await serve(
        port,
        'a keyholder',
        asNodeHandler(
          await createKeyholder({ network, chains: openChains(network), identities: [identity] }),
        ),
      ),
    );
    keyholders.push({ url: `http://127.0.0.1:${port}`, recipient: await identityToRecipient(identity) });
  }
  const elsewhere = { ...network, keyholders };
  await expect(rewrapGateKeys(elsewhere, edited, await generateX25519Identity())).rejects.toThrow(
    'belongs to another track',
  );
  await expect(rewrapGateKeys(elsewhere, edited, 'hello')).rejects.toThrow('holds no recovery key');
  await editTrack(author, edited, {
    content: { details, rewrapped: await rewrapGateKeys(elsewhere, edited, recovery) },
  });

  const moved = await fetchTrack(network, track.id);
  expect(
    master.equals(
      await bytesOf(
        await openFile(keyringOf({ ...author, network: elsewhere }), moved, moved.extras.gate.master),
      ),
    ),
  ).toBe(true);
  await expect(keyringOf(author).keyFor(moved, 'listen')).rejects.toMatchObject({ code: 'could-not-check' });
});

test('the form names what is wrong with a gate', () => {
  const problemsOf = (fields) =>
    Object.keys(readGateFields({ ...OPEN_GATE, ...fields }, network).problems).sort();
  expect(readGateFields({ ...OPEN_GATE, note: 'unused' }, network)).toEqual({ problems: {} });
  expect(
    problemsOf({ listen: 'custom', listenRule: { type: 'all', of: [{ type: 'any', of: [] }] } }),
  ).toEqual(['listen']);
  expect(problemsOf({ download: 'members', memberDays: '0', memberPrice: '1,000' })).toEqual([
    'memberDays',
    'memberPrice',
  ]);
  expect(problemsOf({ listen: 'followers', attachments: [{ name: 'lost.pdf' }] })).toEqual(['attachments']);
});
