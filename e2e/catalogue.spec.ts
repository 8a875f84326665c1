import { randomBytes } from 'node:crypto';
import { createServer } from 'node:net';
import { editProfile } from '../lib/3-domain/account/edit-profile';
import {
  alert,
  asking,
  button,
  dropFiles,
  expect,
  expectPlayheadToMove,
  field,
  HOSTILE,
  newUser,
  pressPlay,
  publishAndLand,
  release,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones, expectUsable } from './fixtures/accessible';

/** A word that nothing else in the catalogue has. */
const newWord = () => `q${[...randomBytes(9)].map((byte) => 'bcdfghjklmnprstvwxz'[byte % 19]).join('')}`;
const found = async (request, query) => (await (await request.get(`/api/tracks?${query}`)).json()).items;
const expectListed = (request, query, count = 1) =>
  expect.poll(() => found(request, query)).toHaveLength(count);
const region = (page, name) => page.getByRole('region', { name, exact: true });

test('search answers as you type, through accents and typos, and the music plays on', async ({
  page,
  request,
  network,
}) => {
  const word = newWord();
  const details = { artist: 'Сигнал', genre: `${word} wave`, tags: [`${word}core`] };
  const user = await newUser(network, { username: word });
  await release(user, { title: `Été ${word} 夜明け`, details, files: [wavFile({ seconds: 40 }), wavFile()] });
  await release(user, { title: HOSTILE, details: { artist: word } });
  await expectListed(request, `q=${word}`, 3);

  await page.goto('/');
  const box = page.getByRole('searchbox', { name: 'Search' });
  await box.pressSequentially(word.slice(0, 7), { delay: 90 });
  await expect(region(page, 'Tracks').getByRole('listitem')).toHaveCount(3);
  await expect(box).toHaveValue(word.slice(0, 7));
  await expect(box).toBeFocused();
  await expect(region(page, 'Tracks')).toContainText(HOSTILE);
  await expect(region(page, 'Artists')).toContainText(`@${word} · 3 tracks`);
  await expect(region(page, 'Albums and playlists')).toContainText(`Été ${word}`);
  await expectFitForPhones(page);
  await page.setViewportSize({ width: 1280, height: 800 });

  await box.fill(`ETE 夜明 сигнал ${word} 1`);
  await expect(region(page, 'Tracks').getByRole('listitem')).toHaveCount(1);
  await button(region(page, 'Tracks'), 'Play').click();
  await box.fill(word.slice(0, 3) + word.slice(4));
  await expect(page.getByText('These come close')).toBeVisible();
  await expectPlayheadToMove(page);

  await page.getByRole('link', { name: `#${word}core` }).click();
  await expect(region(page, `New in #${word}core`).getByRole('listitem')).toHaveCount(2);
  await expect(box).toHaveValue('');
  await box.fill(newWord());
  await expect(page.getByText('Nothing matches')).toBeVisible();
});

test('a listen counts once, reaches the charts, and its artist sees it', async ({
  page,
  request,
  network,
  signedIn,
}) => {
  const genre = newWord();
  const user = await newUser(network);
  const { path, track } = await release(user, {
    title: 'Counted',
    details: { genre },
    files: [wavFile({ seconds: 3 })],
  });
  await page.goto(path);
  for (const listen of ['first', 'second']) {
    const answer = page.waitForResponse(`**/${track.id}/plays`);
    await pressPlay(page);
    expect((await answer).status()).toBe(200);
    expect((await (await request.get(`/api/tracks/${track.id}`)).json()).plays, listen).toBe(1);
    await expect(button(page.getByRole('main'), 'Pause')).toHaveCount(0);
  }
  const report = (id, data) => request.post(`/api/tracks/${id}/plays`, { data });
  expect(await (await report(track.id, { listener: 'someone-else' })).json()).toEqual({ counted: true });
  expect((await report('404', { listener: 'someone-else' })).status()).toBe(404);
  expect(await (await report(track.id, {})).json()).toEqual({ error: 'listener is required.' });

  await page.reload();
  await expect(region(page, 'About')).toContainText('Plays2');
  await page.getByRole('link', { name: genre }).click();
  await page.getByRole('link', { name: 'Trending' }).click();
  await expect(region(page, `Trending in ${genre}`)).toContainText('2 plays');
  await page.getByRole('link', { name: 'Most remixed' }).click();
  await expect(page.getByText('Nothing here has been remixed yet.')).toBeVisible();
  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(region(page, 'Most remixed')).toContainText(/\d remix/);
  await expect(region(page, 'Most collected')).toContainText(/\d collected/);
  await expectFitForPhones(page);

  const artist = (await signedIn('/plays', { user })).page;
  await expect(artist.getByRole('main').getByRole('status')).toHaveText('2 plays');
  await expect(artist.getByRole('row', { name: 'Counted 2 2' })).toBeVisible();
  await expectFitForPhones(artist);
});

test('the sample browser and the desk find sounds by tempo, key and terms', async ({
  page,
  request,
  network,
}) => {
  const word = newWord();
  const user = await newUser(network);
  const sound = (title, details, terms) =>
    release(user, { title: `${title} ${word}`, details, terms, files: [wavFile({ seconds: 1 })] });
  await sound('Fits', { bpm: 124, key: '9A', kind: 'stem' }, asking(10));
  await sound('Clashes', { bpm: 124, key: '3B', kind: 'stem' }, asking(0));
  await sound('Slow', { bpm: 80, key: '8A' }, asking(0));
  await sound('Closed', { bpm: 124, key: '8A', kind: 'stem' });
  await expectListed(request, `q=${word}`, 4);

  await page.goto(`/samples?q=${word}`);
  const rows = region(page, 'Samples').getByRole('listitem');
  await expect(rows).toHaveCount(3);
  await page.getByLabel('BPM from').fill('120');
  await expect(rows).toHaveCount(2);
  await page.getByLabel('Mixes with key').selectOption('8A');
  await expect(rows).toHaveText([/Fits.*124 BPM · E minor \(9A\) · Remix for 10% of sales/]);
  await page.reload();
  await expect(rows).toHaveText([/Fits/]);
  await expectFitForPhones(page);

  await rows.getByRole('link', { name: 'Remix', exact: true }).click();
  await button(page, 'Add a sound').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Search sounds').fill(word);
  await dialog.getByLabel('Kind').selectOption('stem');
  await dialog.getByLabel('Remix terms').selectOption('free');
  await expect(dialog.getByRole('listitem')).toHaveText([/Clashes/]);
  await expectUsable(page);
});

test('a new name reaches search, and a forged webhook message is refused', async ({ request, network }) => {
  const user = await newUser(network);
  const name = newWord();
  await release(user, { files: [wavFile({ seconds: 1 })] });
  await expectListed(request, `author=${user.profile.address}`);
  await editProfile(user, { name, bio: '', links: [] });
  await expectListed(request, `q=${name}`);
  expect((await request.post('/api/webhooks/lens', { data: { Type: 'Notification' } })).status()).toBe(400);
});

test('with the catalogue silent, tracks still play and publish', async ({
  signedIn,
  request,
  otherApp,
  consoleErrors,
}) => {
  const silent = createServer((socket) => socket.on('error', () => {}))
    .listen(0, '127.0.0.1')
    .unref();
  await new Promise((resolve) => silent.on('listening', resolve));
  const url = await otherApp({ DATABASE_URL: `postgres://nobody@127.0.0.1:${silent.address().port}/none` });
  consoleErrors.allow(/503.*\/plays/);

  const { page } = await signedIn(`${url}/publish`);
  await dropFiles(page, wavFile({ seconds: 20 }));
  await field(page, 'Title').fill('Uncatalogued');
  const id = await publishAndLand(page);
  await pressPlay(page);
  await expectPlayheadToMove(page);

  expect(await (await request.get(`${url}/api/tracks/${id}`)).json()).toMatchObject({ id, plays: null });
  expect((await (await request.get(`${url}/api/tracks`)).json()).items[0].id).toBe(id);
  expect((await request.get(`${url}/api/tracks?q=x`)).status()).toBe(503);
  expect((await (await request.get(`${url}/api/health`)).json()).failing).toEqual(['catalogue']);
  await page.goto(`${url}/search?q=x`);
  await expect(alert(page)).toContainText('Search results could not be loaded');
  silent.close();
});
