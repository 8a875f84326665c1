// Runs a released checkout and saves what it answers and stores. See README.md.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { brotliCompressSync, constants, gunzipSync } from 'node:zlib';
import { saveStorage } from './browser-storage';
import { outputOf, spawnStemma } from './command';
import { waitForPorts } from './ports';

const checkout = resolve(process.argv[2]);
const commit = execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: checkout }).toString().trim();
const folder = join(import.meta.dirname, 'released', commit);
const port = 4390;
const origin = `http://localhost:${port}`;

const released = (path) => import(join(checkout, path));
const qa = await released('e2e/fixtures/index.ts');
const { button, expect: strictExpect, field, newUser, player, release, wavFile } = qa;
const expect = strictExpect.configure({ timeout: 60_000 });
const { collectTrack } = await released('lib/collect/collect.ts');
const { fetchEarnings } = await released('lib/earnings/earnings.ts');
const { chromiumOptions } = await released('cli/chromium.ts');
const { chromium } = createRequire(join(checkout, 'package.json'))('@playwright/test');

const toJson = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item), 1);
const save = (name, value) => writeFile(join(folder, name), `${toJson(value)}\n`);
/** The long window finds what two Postgres folders, or two copies of a sound, have in common. */
const saveCompressed = (name, bytes) =>
  writeFile(
    join(folder, name),
    brotliCompressSync(bytes, {
      params: {
        [constants.BROTLI_PARAM_QUALITY]: 9,
        [constants.BROTLI_PARAM_LARGE_WINDOW]: 1,
        [constants.BROTLI_PARAM_LGWIN]: 27,
      },
    }),
  );
const get = async (path) => (await fetch(origin + path)).json();
const sound = (seconds, name = undefined) => wavFile({ seconds, rate: 8000, name });
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

async function openBrowser(browser) {
  const context = await browser.newContext({ baseURL: origin });
  context.setDefaultTimeout(60_000);
  return context.newPage();
}

async function signIn(page, user, wallet = undefined) {
  await qa.connect(page, wallet);
  await button(page, 'Sign in with Lens').click();
  await expect(qa.accountMenu(page)).toContainText(user.username);
}

async function publishMusic(artist, remixer, fan) {
  const files = { source: sound(4), gated: sound(12), remix: sound(2) };
  const { track: source } = await release(artist, {
    files: [files.source],
    title: 'Source',
    price: '2',
    terms: qa.asking(30),
    stems: [sound(1, 'Drums.wav')],
    details: { genre: 'Ambient', tags: ['tide'], bpm: 96 },
  });
  const { track: gated } = await release(artist, {
    files: [files.gated],
    title: 'Gated',
    price: '1',
    gate: { listen: qa.COLLECTORS, download: qa.COLLECTORS },
    preview: { start: 0, seconds: 5 },
  });
  const album = await release(artist, { files: [sound(2), sound(20), sound(3)], title: 'Album' });
  const { track: remix } = await release(remixer, {
    files: [files.remix],
    title: 'Remix',
    price: '10',
    parents: [source],
  });
  await qa.fundAccount(fan, '20');
  for (const { id, sale } of [remix, gated]) await collectTrack(fan, id, sale.price);
  await qa.comment(fan, source, 'A stored comment', { moment: 2 });
  const body = JSON.stringify({ listener: 'stored-listener' });
  await fetch(`${origin}/api/tracks/${source.id}/plays`, { method: 'POST', body });
  await expect.poll(() => get(`/api/tracks/${source.id}`)).toMatchObject({ plays: 1, remixes: 1 });
  const collects = async () => (await get('/api/tracks?sort=new')).items.map(({ collects }) => collects);
  await expect.poll(collects).toEqual([1, 0, 0, 0, 1, 0]);
  const tracks = Object.entries({ source, gated, remix }).map(([name, { id }]) => [
    name,
    { id, sha256: sha256(files[name].buffer) },
  ]);
  return {
    ...Object.fromEntries(tracks),
    album: { path: album.path, trackIds: album.tracks.map(({ id }) => id) },
  };
}

/** Leaves a paused queue, a desk draft and a publish draft. */
async function leaveDrafts(page, { album, source }) {
  await page.goto(album.path);
  await qa.pressPlay(page);
  await qa.expectNowPlaying(page, 'Album 2');
  await button(player(page), 'Pause').click();
  await player(page).getByRole('slider', { name: 'Seek' }).fill('7');
  await button(player(page), 'Repeat: off').click();
  await player(page).getByRole('slider', { name: 'Volume' }).fill('0.5');

  await page.goto(`/remix/${source.id}`);
  await expect(page.getByRole('slider', { name: /^Position of/ }).first()).toBeVisible();
  await field(page, 'Add your files').setInputFiles(sound(3, 'voice.wav'));
  await page.getByRole('slider', { name: 'Position of voice.wav' }).click();
  await field(page, 'Position (s)').fill('3');
  await field(page, 'Gain (dB)').fill('-6');
  await expect(page.getByRole('region', { name: 'Finish' })).toContainText('0:06 long');

  const file = sound(2, 'draft.wav');
  await page.goto('/publish');
  await qa.dropFiles(page, file);
  await field(page, 'Title').fill('Stored draft');
  await expect(page.getByText('Draft saved')).toBeVisible();
  return { sha256: sha256(file.buffer), storage: await saveStorage(page) };
}

/** Leaves a gated track that is encrypted and uploaded, and whose commit was declined. */
async function interruptPublishing(page, network, user) {
  const wallet = new qa.TestWallet(network, user.privateKey);
  await wallet.install(page.context());
  await page.goto('/publish');
  await signIn(page, user);
  const file = sound(12, 'interrupted.wav');
  await qa.dropFiles(page, file);
  await field(page, 'Title').fill('Interrupted draft');
  await page
    .getByRole('group', { name: 'Who can listen' })
    .getByRole('radio', { name: 'Followers only' })
    .check();
  await field(page, 'Preview length').fill('5');
  wallet.refuseNext();
  await button(page, 'Publish').click();
  await expect(qa.alert(page)).toContainText('You declined');
  await expect(page.getByText('Draft saved')).toBeVisible();
  return { sha256: sha256(file.buffer), storage: await saveStorage(page) };
}

async function saveAnswers({ source, gated, remix, album }, artist, fan) {
  const paths = [
    '/api/live',
    '/api/health',
    '/api/network',
    '/.well-known/farcaster.json',
    '/api/tracks',
    '/api/tracks?sort=new',
    '/api/tracks?genre=Ambient&tag=tide&bpmMin=96&bpmMax=96&stems=true&remix=share&kind=song&limit=5',
    `/api/tracks?author=${artist.profile.address}`,
    ...[source.id, gated.id, remix.id, ...album.trackIds].map((id) => `/api/tracks/${id}`),
    `/api/tracks/${gated.id}/access?account=${fan.profile.address}&wallet=${fan.walletAddress}`,
    `/api/tracks/${source.id}/metadata`,
    `/api/oembed?url=${origin}/track/${source.id}`,
    '/api/search?q=album',
    '/api/search?q=stored',
    '/api/genres',
    '/api/tracks/1',
  ];
  const answers = {};
  for (const path of paths) {
    const response = await fetch(origin + path);
    answers[path] = { status: response.status, body: await response.json() };
  }
  await save('answers.json', answers);
}

await waitForPorts(port);
await mkdir(folder, { recursive: true });
const scratch = await mkdtemp(join(tmpdir(), 'stemma-record-'));
const env = { PORT: String(port), STEMMA_DATA: join(scratch, 'data'), STEMMA_DEMO: 'off' };
const inCheckout = { command: [process.execPath, join(checkout, 'cli', 'stemma.js')], cwd: checkout };
const app = spawnStemma(['start'], env, inCheckout);
const browser = await chromium.launch(chromiumOptions());
try {
  await app.printed(/Stemma is ready/);
  const network = await get('/api/network');

  // The artist's key is the one that the browser's local wallet made.
  const page = await openBrowser(browser);
  await page.goto('/');
  await qa.connect(page, 'Local wallet');
  await expect(button(page, 'Sign in with Lens')).toBeVisible();
  const [privateKey] = JSON.parse(await page.evaluate(`localStorage['stemma.local-wallet']`)).keys;
  const artist = await newUser(network, { privateKey, username: 'stored-artist' });
  const remixer = await newUser(network, { username: 'stored-remixer' });
  const fan = await newUser(network, { username: 'stored-fan' });

  const music = await publishMusic(artist, remixer, fan);
  const drafts = await leaveDrafts(page, music);
  const interrupted = await interruptPublishing(await openBrowser(browser), network, remixer);
  await saveCompressed('browsers.json.br', toJson({ drafts, interrupted }));
  await saveAnswers(music, artist, fan);
  await writeFile(join(folder, 'openapi.json'), JSON.stringify(await get('/api/openapi.json')));
  const users = Object.entries({ artist, remixer, fan }).map(([name, user]) => [
    name,
    { username: user.username, address: user.profile.address, privateKey: user.privateKey },
  ]);
  await save('contents.json', {
    port,
    ...Object.fromEntries(users),
    ...music,
    earnings: await fetchEarnings(network, artist.profile.address),
  });

  await app.stop();
  await outputOf(['backup', join(scratch, 'backup.tgz')], env, inCheckout);
  await saveCompressed('backup.tar.br', gunzipSync(await readFile(join(scratch, 'backup.tgz'))));
  const contracts = Object.entries(await released('contracts/artifacts.generated.ts'));
  await writeFile(
    join(folder, 'abis.json'),
    JSON.stringify(Object.fromEntries(contracts.map(([name, { abi }]) => [name, abi]))),
  );
} finally {
  await browser.close();
  await app.stop();
  await rm(scratch, { recursive: true });
}
