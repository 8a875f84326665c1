import { readFile, writeFile } from 'node:fs/promises';
import { cidOf } from '../lib/1-base/media/cid';
import { corpus, corpusBytes, hasCorpus } from '../lib/1-base/media/testing/corpus';
import { encodeLegacy } from '../lib/1-base/media/testing/legacy-text';
import { song, wavHeader } from '../lib/1-base/media/testing/signals';
import {
  alert,
  button,
  dropFiles,
  expect,
  expectPlayheadToMove,
  field,
  newUser,
  playhead,
  pngFile,
  pressPlay,
  publishAndLand,
  release,
  test,
  tracksBy,
  wavFile,
} from './fixtures';

const upload = (name, buffer) => ({ name, mimeType: 'application/octet-stream', buffer });
/** Playwright is very slow to pass a large buffer, and quick with a path. */
async function onDisk({ name, buffer }) {
  const path = test.info().outputPath(name);
  await writeFile(path, buffer);
  return path;
}
const stages = (page) =>
  page.getByTestId('draft').evaluateAll((drafts) => drafts.map(({ dataset }) => dataset.stage));

test('every audio file in the corpus publishes and plays', async ({ signedIn, request }) => {
  test.skip(!hasCorpus, 'The corpus is not here.');
  test.setTimeout(600_000);
  const { page } = await signedIn('/publish');
  for (const { file, tags, durationSeconds } of corpus.filter(({ kind }) => kind === 'audio')) {
    await test.step(file, async () => {
      const bytes = corpusBytes(file);
      await dropFiles(page, upload(file, bytes));
      const track = await (await request.get(`/api/tracks/${await publishAndLand(page)}`)).json();
      const { title, artist, genre, bpm, isrc } = tags;
      const expected = Object.entries({ title, artist, genre, bpm, isrc }).filter(([, value]) => value);
      expect(track).toMatchObject({ ...Object.fromEntries(expected), cid: await cidOf(bytes) });
      expect(Math.abs(track.durationSeconds - durationSeconds)).toBeLessThan(0.2);
      await pressPlay(page);
      // Some last under a second, too short to catch the playhead between two polls.
      await page.waitForFunction(() => document.querySelector('audio')?.currentTime > 0);
      await page.getByRole('link', { name: 'Publish', exact: true }).click();
    });
  }
});

test('bad files in a batch each say what is wrong, and the good one is published', async ({ signedIn }) => {
  const { page, user } = await signedIn('/publish');
  const good = wavFile({ name: 'd-good.mp3' });
  await dropFiles(page, [
    upload('a-notes.wav', Buffer.from('Remember to buy strings.')),
    upload('b-empty.flac', Buffer.alloc(0)),
    upload('c-cut.wav', good.buffer.subarray(0, 50_000)),
    good,
  ]);
  expect(await stages(page)).toEqual(['failed', 'failed', 'failed', 'ready']);
  await expect(alert(page)).toHaveText([/not .*audio/i, /empty/i, /cut short|incomplete|ends/i]);
  await publishAndLand(page);
  expect(await tracksBy(user)).toMatchObject([
    { extras: { master: { cid: await cidOf(good.buffer), extension: 'wav' } } },
  ]);
});

test('a recording over two hours is refused by name', async ({ page }) => {
  const dataBytes = 4000 * 7300;
  const header = wavHeader({ channels: 1, rate: 4000, dataBytes, bits: 8, tag: 1 });
  await page.goto('/publish');
  await dropFiles(
    page,
    await onDisk(upload('long.wav', Buffer.concat([header, Buffer.alloc(dataBytes, 128)]))),
  );
  await expect(alert(page)).toContainText('limit of 2 hours');
  await expect(button(page, 'Publish')).toBeDisabled();
});

test('swapping the file mid-way publishes the new one, with what was typed', async ({ signedIn }) => {
  const { page, user } = await signedIn('/publish');
  const second = wavFile({ name: 'second.wav', seconds: 2 });
  await field(page, 'Audio file').setInputFiles(
    await onDisk(wavFile({ seconds: 600, rate: 16_000, tags: { title: 'Old', artist: 'Old band' } })),
  );
  await field(page, 'Description').fill('Typed');
  expect(await stages(page)).toEqual(['preparing']);
  await field(page, 'Audio file').setInputFiles(second);
  await publishAndLand(page);
  expect(await tracksBy(user)).toMatchObject([
    {
      title: 'second',
      artist: user.username,
      description: 'Typed',
      durationSeconds: 2,
      extras: { master: { cid: await cidOf(second.buffer) } },
    },
  ]);
});

test('a closed tab resumes its draft, file and cover included', async ({ signedIn }) => {
  const { page: closed, user } = await signedIn('/publish');
  const file = wavFile({ seconds: 30 });
  await field(closed, 'Audio file').setInputFiles(file);
  await field(closed, 'Title').fill('Half done');
  await field(closed, 'Choose cover').setInputFiles(await pngFile());
  await expect
    .poll(() =>
      closed
        .getByTestId('cover')
        .locator('img')
        .evaluate((image) => image.naturalWidth),
    )
    .toBe(200);
  await expect(closed.getByText('Draft saved')).toBeVisible();
  await closed.close();

  const page = await closed.context().newPage();
  await page.goto('/publish');
  await expect(field(page, 'Title')).toHaveValue('Half done');
  await publishAndLand(page);
  expect(await tracksBy(user)).toMatchObject([{ extras: { master: { cid: await cidOf(file.buffer) } } }]);
  await expect
    .poll(() =>
      page
        .locator('article img')
        .first()
        .evaluate((image) => image.naturalHeight),
    )
    .toBe(200);
});

test('a master that is already committed warns, and names who was first', async ({ signedIn, network }) => {
  const [first, file] = [await newUser(network), wavFile()];
  await release(first, { files: [file] });
  const { page } = await signedIn('/publish');
  await dropFiles(page, file);
  await expect(page.getByText(`already committed by @${first.username}`)).toBeVisible();
  await publishAndLand(page);
  await expect(page.getByText(`@${first.username} committed the same recording first`)).toBeVisible();
});

test('legacy tags read correctly, and doubtful ones offer their readings', async ({ page }) => {
  await page.goto('/publish');
  await dropFiles(page, wavFile({ tags: { title: encodeLegacy('Тихая ночь над рекой', 'windows-1251') } }));
  await expect(field(page, 'Title')).toHaveValue('Тихая ночь над рекой');
  await dropFiles(page, wavFile({ tags: { title: encodeLegacy('雨', 'big5') } }));
  const readings = field(page, 'Tag encoding');
  await readings.selectOption({ label: await readings.locator('option', { hasText: '雨' }).textContent() });
  await expect(field(page, 'Title')).toHaveValue('雨');
});

test('loosely typed details mean what was meant, and show on the track’s page', async ({
  signedIn,
  request,
}) => {
  const { page } = await signedIn('/publish');
  await dropFiles(page, wavFile({ samples: song({ seconds: 30, bpm: 120, rate: 48000 }) }));
  await expect(field(page, 'Tempo')).toHaveValue('');
  await button(page, 'Use 120 BPM').click();
  await expect(field(page, 'Tempo')).toHaveValue('120');
  await field(page, 'Tempo').fill('128 BPM');
  await field(page, 'Key').fill('Gb minor');
  await page.getByText('Credits, lyrics, label and more').click();
  await field(page, 'ISRC').fill('gb-abc-26-00001');
  await field(page, 'Label').fill('Shed <b>Records</b>');
  await field(page, 'Release date').fill('25/12/2026');
  await field(page, 'Language').selectOption('ru');
  await field(page, 'Explicit').check();
  await button(page, 'Add a credit').click();
  await field(page, 'Name 1').fill('Test Drummer');
  await field(page, 'Role 1').fill('Drums');
  await field(page, 'Load a .txt or .lrc file').setInputFiles(
    upload('words.lrc', encodeLegacy('[00:00.10]Тихая ночь\n[00:25.00]Над рекой', 'windows-1251')),
  );
  await page.getByLabel('Price').fill('1,000');
  await button(page, 'Publish').click();
  await expect(page.getByText('“1,000” could mean 1000 or 1.')).toBeVisible();
  await expect(page.getByLabel('Price')).toBeFocused();
  await page.getByLabel('Price').fill('0,5');

  const track = await (await request.get(`/api/tracks/${await publishAndLand(page)}`)).json();
  expect(track).toMatchObject({
    bpm: 128,
    key: '11A',
    isrc: 'GBABC2600001',
    price: { amount: '500000000000000000' },
  });
  for (const text of ['Shed <b>Records</b>', '25 Dec 2026', 'Russian', 'Test Drummer'])
    await expect(page.getByText(text)).toBeVisible();
  await expect(page.getByRole('img', { name: 'Explicit' })).toBeVisible();
  await pressPlay(page);
  await expect(page.getByRole('region', { name: 'Lyrics' }).locator('[aria-current]')).toHaveText(
    'Тихая ночь',
  );
});

test('a master above Grove’s limit is stored in parts and downloads whole', async ({ signedIn }) => {
  const { page, user } = await signedIn('/publish');
  const { buffer } = wavFile({ seconds: 112, rate: 192_000 });
  await dropFiles(page, await onDisk({ name: 'big.wav', buffer }));
  await publishAndLand(page);
  const [{ extras }] = await tracksBy(user);
  expect(buffer.length).toBeGreaterThan(125e6);
  expect(extras.master).toMatchObject({ cid: await cidOf(buffer), parts: { length: 2 } });
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download master' }).click();
  expect((await readFile(await (await download).path())).equals(buffer)).toBe(true);
  await pressPlay(page);
  await expectPlayheadToMove(page);
  expect(await playhead(page)).toBeLessThan(112);
});

test('a draft is not called saved while the browser refuses its master', async ({ page }) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value instanceof File) throw new DOMException('The quota is used up.', 'QuotaExceededError');
      return put.call(this, value, key);
    };
  });
  await page.goto('/publish');
  await dropFiles(page, wavFile());
  await expect(page.getByTestId('draft')).toHaveAttribute('data-stage', 'ready');
  await field(page, 'Title').fill('Too big to keep');
  await expect(page.getByText('This browser has no room to save the draft')).toBeVisible();
  await page.reload();
  await expect(page.getByText('This browser did not keep the file')).toBeVisible();
});
