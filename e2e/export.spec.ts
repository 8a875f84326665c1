import { readFile } from 'node:fs/promises';
import { unzipSync } from 'fflate';
import { cidOf } from '../lib/1-base/media/cid';
import { groveUrl } from '../lib/1-base/network/uri';
import { postOnce } from '../lib/2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../lib/2-clients/storage/grove';
import { buildTrackMetadata } from '../lib/3-domain/track/metadata';
import {
  alert,
  button,
  expect,
  FOLLOWERS,
  leaksIn,
  newUser,
  noiseFile,
  pngFile,
  postFromAnotherApp,
  release,
  test,
  tracesOf,
  wavFile,
} from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';

const section = (page) => page.getByRole('region', { name: 'Export your catalogue' });

function unzip(bytes) {
  const files = Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([path, file]) => [path, Buffer.from(file)]),
  );
  return { files, manifest: JSON.parse(files['manifest.json']) };
}

async function exportZip(page) {
  const download = page.waitForEvent('download', { timeout: 60_000 });
  await button(page, 'Export as a zip').click();
  return unzip(await readFile(await (await download).path()));
}

test('an artist takes away everything, byte for byte', async ({ signedIn, network }) => {
  const user = await newUser(network);
  const [first, second, secret, stem, foreign] = [
    wavFile(),
    wavFile(),
    noiseFile(3),
    wavFile({ name: 'Bass.wav' }),
    wavFile(),
  ];
  const album = await release(user, {
    title: 'Tide',
    files: [first, second],
    details: { title: '../Ночь: A/B', lyrics: 'La la' },
  });
  await release(user, {
    title: 'Secret',
    files: [secret],
    stems: [stem],
    gate: {
      listen: FOLLOWERS,
      note: 'Thank you',
      attachments: [{ name: 'score.pdf', file: new Blob(['notes']) }],
    },
  });
  await postFromAnotherApp(user, { bytes: foreign.buffer });

  const { page, wallet } = await signedIn('/settings', { user });
  const sent = [];
  page
    .context()
    .on('request', (request) => sent.push([request.url(), request.postDataBuffer() ?? Buffer.alloc(0)]));
  await expect(section(page)).toContainText('4 tracks, about');
  const { files, manifest } = await exportZip(page);
  await expect(section(page)).toContainText('Exported 4 tracks. Nothing is missing.');

  const cover = (await pngFile()).buffer;
  for (const [path, bytes] of Object.entries({
    'Tracks/Ночь A B/Ночь A B.wav': first.buffer,
    'Tracks/Ночь A B (2)/Ночь A B.wav': second.buffer,
    'Tracks/Ночь A B/cover.png': cover,
    'Tracks/Ночь A B/lyrics.txt': 'La la',
    'Tracks/Secret/Secret.wav': secret.buffer,
    'Tracks/Secret/stems/Bass.wav': stem.buffer,
    'Tracks/Secret/note.txt': 'Thank you',
    'Tracks/Secret/attachments/score.pdf': 'notes',
    'Tracks/From elsewhere/From elsewhere.wav': foreign.buffer,
    'Albums/Tide/cover.png': cover,
  }))
    expect(files[path]?.equals(Buffer.from(bytes)), path).toBe(true);

  expect(manifest).toMatchObject({
    version: 1,
    lists: [{ kind: 'album', trackIds: album.tracks.map(({ id }) => id) }],
  });
  const listed = [...manifest.tracks, ...manifest.lists].flatMap((entry) => entry.files);
  expect([...listed.map(({ path }) => path), 'manifest.json', 'README.txt']).toEqual(Object.keys(files));
  for (const { path, cid } of listed) expect(await cidOf(files[path])).toBe(cid);
  expect(listed.filter(({ role }) => role === 'master').map(({ checked }) => checked)).toEqual([
    true,
    true,
    true,
  ]);
  expect(listed.filter(({ role }) => role === 'metadata')).toHaveLength(16);
  expect(JSON.parse(files['Tracks/Secret/proof.json'])).toMatchObject({
    verdict: 'verified',
    commitRegistry: network.contracts.commitRegistry,
    assetCid: await cidOf(secret.buffer),
    commits: [
      {
        metadataCid: await cidOf(files['Tracks/Secret/metadata/lip2.json']),
        transaction: expect.stringMatching(/^0x/),
      },
    ],
  });

  expect(wallet.prompts).toEqual(['personal_sign']);
  expect(leaksIn(sent, tracesOf(secret.buffer))).toEqual([]);
  await expectFitForPhones(page);
});

test('what fails is reported, and the rest is kept', async ({ signedIn, network, consoleErrors }) => {
  consoleErrors.allow(/status of 503/);
  const user = await newUser(network);
  const good = wavFile();
  const { track: swapped } = await release(user, { title: 'Swapped' });
  const { track: lost } = await release(user, { title: 'Lost' });
  await release(user, { title: 'Locked', gate: { download: FOLLOWERS, note: 'Hello' } });
  await release(user, { title: 'Good', files: [good] });
  const { page, wallet } = await signedIn('/settings', { user });
  const masterUrl = ({ extras }) => groveUrl(network, extras.master.parts[0]);
  const headers = { 'access-control-allow-origin': '*' };

  const held = new Promise((resolve) => page.route(masterUrl(swapped), resolve, { times: 1 }));
  await button(page, 'Export as a zip').click();
  await held;
  await expect(section(page)).toContainText('Packing “Swapped”, 1 of 4');
  await button(section(page), 'Cancel').click();
  await expect(section(page).getByRole('progressbar')).toBeHidden();
  await expect(alert(page)).toHaveCount(0);

  await page.route(masterUrl(swapped), (route) => route.fulfill({ headers, body: wavFile().buffer }));
  await page.route(masterUrl(lost), (route) => route.fulfill({ headers, status: 503 }));
  wallet.refuseNext();
  const { files, manifest } = await exportZip(page);
  expect(manifest.tracks.flatMap(({ missing }) => missing)).toMatchObject([
    { path: 'Tracks/Swapped/Swapped.wav', error: 'The stored file does not match its CID.' },
    { path: 'Tracks/Lost/Lost.wav', error: 'Storage answered 503 for this file.' },
    { path: 'Tracks/Locked/Locked.wav', error: expect.stringContaining('You declined') },
    { path: 'Tracks/Locked/note.txt' },
  ]);
  expect(wallet.prompts).toHaveLength(1);
  expect(Object.keys(files).filter((path) => path.endsWith('.wav'))).toEqual(['Tracks/Good/Good.wav']);
  expect(files['Tracks/Good/Good.wav'].equals(good.buffer)).toBe(true);
  expect(files).toHaveProperty(['Tracks/Swapped/proof.json']);
  expect(String(files['README.txt'])).toContain('Tracks/Lost/Lost.wav: Storage answered 503');
  await expect(alert(page)).toContainText('saved without 4 files');
});

test('a large catalogue is written straight to a chosen file', async ({ signedIn, network }) => {
  const user = await newUser(network);
  const file = wavFile();
  const { track } = await release(user, { title: 'Small', files: [file] });
  // The size that a post claims is what decides, so none has to be that large.
  const master = { ...track.extras.master, size: 2 ** 30 };
  const id = crypto.randomUUID();
  const metadata = buildTrackMetadata(network, {
    id,
    details: { title: 'Large', artist: 'Ana' },
    media: { master, duration: 3, streamUri: track.streamUrl },
  });
  await postOnce(user, { metadataId: id, contentUri: await uploadBlob(network, jsonBlob(metadata)) });

  // A test cannot answer the system's dialog, so it hands over a real file of the origin's own.
  const prepare = (page) =>
    page.addInitScript(() => {
      window.showSaveFilePicker = async () =>
        (await navigator.storage.getDirectory()).getFileHandle('chosen.zip', { create: true });
    });
  const { page } = await signedIn('/settings', { user, prepare });
  await button(page, 'Export as a zip').click();
  await expect(section(page)).toContainText('Exported 2 tracks');
  const download = page.waitForEvent('download');
  await page.evaluate(async () => {
    const href = URL.createObjectURL(await (await window.showSaveFilePicker()).getFile());
    Object.assign(document.createElement('a'), { href, download: 'chosen.zip' }).click();
  });
  const { files } = unzip(await readFile(await (await download).path()));
  expect(files['Tracks/Large/Large.wav'].equals(file.buffer)).toBe(true);
});
