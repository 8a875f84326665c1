import { readFile } from 'node:fs/promises';
import { parseEther } from 'viem';
import { addresses } from '../devnet/chain/addresses';
import { collectTrack } from '../lib/4-features/collect/collect';
import {
  alert,
  asking,
  balanceOf,
  button,
  COLLECTORS,
  dropFiles,
  expect,
  expectNowPlaying,
  expectPlayheadToMove,
  field,
  newUser,
  newUsername,
  noiseFile,
  postUnregistered,
  publishAndLand,
  registerRemixes,
  release,
  repostElsewhere,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones } from './fixtures/accessible';

const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
const rowsOf = (page, caption) => page.getByRole('table', { name: caption }).getByRole('row');
const family = (page) => page.getByRole('region', { name: 'Family tree' });

async function askForShare(page, percent) {
  await choose(page, 'Remix for a share of sales');
  await field(page, 'Your share of a remix’s sales (%)').fill(percent);
}

async function nameSource(page, query, title) {
  await button(page, 'Name a source').click();
  await field(page, 'Search tracks').fill(query);
  await page.getByRole('dialog').getByRole('button', { name: title }).click();
}

test('three people make A, B and C; a fourth buys C at 100, and everyone is paid', async ({
  signedIn,
  network,
  request,
}) => {
  const [titleA, titleB] = ['A', 'B'].map((name) => `${name} ${newUsername()}`);
  const stems = ['Drums', 'Bass'].map((name) => ({ ...noiseFile(4), name: `${name}.wav` }));
  const ann = await signedIn('/publish');
  await dropFiles(ann.page, wavFile({ seconds: 4 }));
  await field(ann.page, 'Title').fill(titleA);
  await field(ann.page, 'Add stems').setInputFiles([
    ...stems,
    { name: 'notes.wav', mimeType: 'audio/wav', buffer: Buffer.from('not audio at all') },
  ]);
  await expect(alert(ann.page)).toContainText('not audio');
  await button(ann.page, 'Remove stem 3').click();
  await askForShare(ann.page, '10');
  const a = await publishAndLand(ann.page);
  expect(ann.wallet.prompts).toEqual(['eth_signTypedData_v4']);

  const bob = await signedIn(`/track/${a}`);
  await bob.page.getByRole('link', { name: 'Remix', exact: true }).click();
  await expect(bob.page.getByText(`0:04 long, made from “${titleA}”`)).toBeVisible();
  await expect(bob.page.getByRole('button', { name: /^Mute/ })).toHaveCount(2);
  await expect(bob.page.getByText(/Loading/)).toHaveCount(0);
  await button(bob.page, 'Render and publish').click();
  await expect(bob.page.getByRole('list', { name: 'Sources' })).toHaveText(titleA);
  await field(bob.page, 'Title').fill(titleB);
  await askForShare(bob.page, '20');
  const b = await publishAndLand(bob.page);

  const cat = await signedIn(`/track/${a}`);
  const [download] = await Promise.all([
    cat.page.waitForEvent('download'),
    button(cat.page, 'Download stems').click(),
  ]);
  const zip = await readFile(await download.path());
  expect(stems.map(({ name, buffer }) => zip.includes(name) && zip.includes(buffer))).toEqual([true, true]);
  await cat.page.goto('/publish');
  await dropFiles(cat.page, wavFile());
  await nameSource(cat.page, bob.page.url(), titleB);
  await field(cat.page, 'Price (GRASS)').fill('100');
  await expect(rowsOf(cat.page, 'Who gets what')).toHaveText([
    'You80%78.8 GRASS',
    `@${bob.user.username}18%17.73 GRASS`,
    `@${ann.user.username}2%1.97 GRASS`,
  ]);
  await expectFitForPhones(cat.page);
  const c = await publishAndLand(cat.page);

  const fan = await signedIn(`/track/${c}`);
  await expect(fan.page.getByRole('link', { name: 'Pays its sources' })).toBeVisible();
  const payees = [addresses.treasury, ...[cat, bob, ann].map(({ user }) => user.profile.address)];
  const balances = () => Promise.all(payees.map((address) => balanceOf(network, address)));
  const before = await balances();
  await button(fan.page, 'Collect').click();
  await button(fan.page.getByRole('dialog'), 'Collect').click();
  await expect(fan.page.getByRole('dialog')).toContainText('is in your collection');
  expect((await balances()).map((balance, index) => balance - before[index])).toEqual(
    ['1.5', '78.8', '17.73', '1.97'].map((amount) => parseEther(amount)),
  );
  expect(await (await request.get(`/api/tracks/${c}`)).json()).toMatchObject({
    parents: [b],
    payouts: [{ bps: 8000 }, { bps: 1800 }, { bps: 200 }],
  });

  await fan.page.goto(`/track/${b}`);
  await expect(family(fan.page).getByRole('listitem')).toHaveText([new RegExp(`10%${titleA}`), /20%take/]);
  await button(family(fan.page), 'Play').first().click();
  await expectNowPlaying(fan.page, titleA);
  await expectPlayheadToMove(fan.page);
  await expectFitForPhones(fan.page);

  await button(ann.page, 'Account menu').click();
  await ann.page.getByRole('menuitem', { name: 'Remixes of your work' }).click();
  await expect(ann.page.getByRole('list', { name: 'Remixes' }).getByRole('listitem')).toHaveText([
    /1\.97 GRASS2% of 1 sale$/,
    /Free/,
  ]);
});

test('the form enforces terms, splits by username, and copes with terms changed after a failed try', async ({
  signedIn,
  network,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_FAILED/);
  const artist = await newUser(network);
  const closed = await release(artist, { title: 'Closed', details: { licence: 'CC BY-ND' } });
  const kind = await release(artist, { title: 'Kind', details: { licence: 'CC BY-NC' } });
  const { page } = await signedIn(`/remix/${closed.track.id}`);
  await expect(page.getByText('Its artist does not allow remixes')).toBeVisible();
  await page.goto('/publish');
  await dropFiles(page, wavFile());
  await button(page, 'Name a source').click();
  await field(page, 'Search tracks').fill(closed.path);
  await expect(alert(page)).toContainText('“Closed” does not allow remixes.');
  await page.keyboard.press('Escape');
  await nameSource(page, kind.path, 'Kind');
  await field(page, 'Price (GRASS)').fill('1');
  await expect(alert(page)).toContainText('“Kind” allows only non-commercial remixes');
  await field(page, 'Price (GRASS)').fill('');

  await field(page, 'Split income with').fill('nobody-here');
  await button(page, 'Add collaborator').click();
  await expect(page.getByText('No Lens account is called “nobody-here”.')).toBeVisible();
  await field(page, 'Split income with').fill(`@${artist.username.toUpperCase()}`);
  await page.keyboard.press('Enter');
  const share = field(page, `Share for @${artist.username} (%)`);
  await share.fill('10');
  await choose(page, 'One-shot');
  await choose(page, 'Non-commercial only');
  await expect(field(page, 'Licence')).toHaveValue('CC BY-NC');

  await page.route(network.lensApiUrl, (route) =>
    route.request().postData().includes('authors') ? route.abort() : route.continue(),
  );
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('Lens did not answer');
  await page.unrouteAll();
  await share.fill('12,5');
  await publishAndLand(page);
  await expect(page.getByText('One-shot', { exact: true })).toBeVisible();
  await expect(rowsOf(page, 'Payout table')).toHaveText([/87\.5%$/, `@${artist.username}12.5%`]);
});

test('gated stems need access, the desk says that the remix will expose them, and a second render keeps what was named by hand', async ({
  signedIn,
  network,
}) => {
  const { track } = await release(await newUser(network), {
    terms: asking(5),
    stems: [wavFile({ name: 'Voice.wav' })],
    gate: { download: COLLECTORS },
  });
  const { page, user } = await signedIn(`/remix/${track.id}`);
  await expect(page.getByText('This is gated. Unlock “Test tone” on its page')).toBeVisible();
  await collectTrack(user, track.id, null);
  await page.getByRole('button', { name: /^(Retry|Try again)/ }).click();
  await expect(
    page.getByText('The remix will expose gated audio: anyone who can play it will hear “Voice”.'),
  ).toBeVisible();
  await expect(page.getByText('0:03 long')).toBeVisible();

  const other = await release(user, { title: 'Named by hand' });
  await button(page, 'Render and publish').click();
  await expect(field(page, 'Tempo')).toHaveValue('');
  await nameSource(page, other.path, 'Named by hand');
  await page.goBack();
  await expect(page.getByText('0:03 long')).toBeVisible();
  await button(page, 'Render and publish').click();
  await expect(page.getByRole('list', { name: 'Sources' }).getByRole('listitem')).toHaveText([
    'Test tone',
    'Named by hand',
  ]);
  await expect(page.getByTestId('draft')).toHaveCount(1);
});

test('an older track is registered, a remix that diverts its sales is flagged, and 500 descendants stay usable', async ({
  signedIn,
  network,
}) => {
  const [artist, remixer] = [await newUser(network), await newUser(network)];
  const older = await postUnregistered(artist, (await release(artist)).track);
  const { page } = await signedIn(`/track/${older.id}`, { user: artist });
  await button(page, 'Register this track').click();
  await askForShare(page, '25');
  await button(page, 'Register').click();
  await expect(page.getByText('Remix for 25% of sales')).toBeVisible();

  const { track } = await release(remixer, { title: 'First remix', parents: [older], price: '1' });
  await page.goto(`/track/${(await repostElsewhere(remixer, track, 5n)).id}`);
  await expect(page.getByRole('link', { name: 'Does not pay its sources', exact: true })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Pays its sources', exact: true })).toHaveCount(0);

  await registerRemixes(remixer, older, 499);
  await page.goto(`/track/${older.id}`);
  await expect(family(page).getByRole('listitem')).toHaveCount(9);
  await expect(family(page).getByRole('link', { name: 'First remix' })).toBeVisible();
  await button(page, 'Show more: 492 remixes').click();
  await expect(button(page, 'Show more: 452 remixes')).toBeVisible();
  await expect(family(page).getByRole('listitem')).toHaveCount(49);
});
