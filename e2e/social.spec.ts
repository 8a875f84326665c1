import { parseEther } from 'viem';
import { nativeAsset } from '../lib/1-base/money/asset';
import { setLiked, setReposted } from '../lib/2-clients/lens/reactions';
import { fetchCounts } from '../lib/2-clients/lens/social-posts';
import { setFollowing } from '../lib/3-domain/account/follow';
import { fetchReferences } from '../lib/3-domain/social/read';
import { collectTrack } from '../lib/4-features/collect/collect';
import { sendTip } from '../lib/4-features/collect/tip';
import { newToken } from '../lib/testing/money';
import {
  alert,
  asking,
  button,
  chooseFromMore,
  comment,
  expect,
  field,
  HOSTILE,
  interceptLens,
  newUser,
  postFromAnotherApp,
  pressPlay,
  quote,
  release,
  said,
  test,
  watchLens,
  wavFile,
} from './fixtures';
import { expectFitForPhones, expectUsable } from './fixtures/accessible';

const pressed = (name) => (page) => button(page, name).first();
const [like, repost, bookmark] = ['Like', 'Repost', 'Bookmark'].map(pressed);

async function scrollUntil(page, locator) {
  await expect(async () => {
    await page.keyboard.press('End');
    await expect(locator).toBeAttached({ timeout: 300 });
  }).toPass({ timeout: 30_000 });
}

test('a fan likes, reposts, quotes and bookmarks; their followers and the artist hear of it', async ({
  signedIn,
  network,
}) => {
  const [artist, friend] = await Promise.all([newUser(network), newUser(network)]);
  const { path, track } = await release(artist, { title: 'Heard of' });
  const { page, wallet, user } = await signedIn(path);
  await setFollowing(friend, user.profile.address, true);

  for (const mark of [like, repost, bookmark]) await mark(page).click();
  await button(page, 'Quote').click();
  await button(page, 'Post quote').click();
  await expect(alert(page)).toContainText('Write something first');
  await field(page, 'Your words').fill(HOSTILE);
  await button(page, 'Post quote').click();
  await page.getByRole('link', { name: 'See it' }).click();
  await expect(page.getByText(HOSTILE, { exact: true })).toBeVisible();
  await expect.poll(() => fetchCounts(network, track.id)).toMatchObject({ likes: 1, reposts: 1, quotes: 1 });
  await expectUsable(page);

  await page.goto(`/u/${artist.username}`);
  await button(page, 'Follow').click();
  await page.getByRole('link', { name: '1 follower' }).click();
  await expect.poll(async () => (await page.request.get(page.url())).text()).toContain(user.username);
  await page.goto(`/u/${user.username}/following`);
  await expect(page.getByRole('list', { name: 'Accounts followed' })).toContainText(artist.username);
  await expect(button(page, 'Unfollow')).toBeVisible();
  await expectFitForPhones(page);
  await page.goto('/bookmarks');
  await expect(page.getByRole('link', { name: 'Heard of' })).toBeVisible();
  for (const mark of [like, repost, bookmark])
    await expect(mark(page)).toHaveAttribute('aria-pressed', 'true');
  await expectFitForPhones(page);
  expect(wallet.prompts).toEqual([]);

  const other = (await signedIn('/following', { user: friend })).page;
  await expect(other.getByText(`@${user.username} reposted`)).toBeVisible();
  await expect(other.getByText(HOSTILE, { exact: true })).toBeVisible();
  const links = other.getByRole('link', { name: 'Heard of' });
  await expect(links).not.toHaveCount(0);
  for (const link of await links.all())
    await expect(link).toHaveAttribute('href', `${path}?ref=${user.profile.address}`);
  await pressPlay(other);
  await expect(other.locator('#now-playing')).toHaveText('Heard of');
  await expectFitForPhones(other);

  await repost(page).click();
  await expect.poll(() => fetchCounts(network, track.id)).toMatchObject({ reposts: 0 });
});

test('an artist is notified of everything, with a count that clears', async ({ signedIn, network }) => {
  const [artist, fan] = await Promise.all([newUser(network), newUser(network)]);
  const { track } = await release(artist, { title: 'Noticed', terms: asking(10) });
  await setFollowing(fan, artist.profile.address, true);
  await setLiked(fan, track.id, true);
  await setReposted(fan, track.id, true);
  await comment(fan, track, HOSTILE, { moment: 1 });
  await quote(fan, track, 'Hear this');
  await collectTrack(fan, track.id, null);
  await sendTip(fan, track.id, { asset: nativeAsset(network), amount: parseEther('0.5') });
  await release(fan, { title: 'Noticed again', parents: [track] });

  const { page } = await signedIn('/', { user: artist });
  await page.getByRole('link', { name: 'Notifications, 8 unread' }).click();
  const rows = page.getByRole('list', { name: 'Notifications' }).getByRole('listitem');
  for (const news of [
    'followed you',
    'liked Noticed',
    'reposted Noticed',
    `commented on Noticed at 0:01${HOSTILE}`,
    'quoted NoticedHear this',
    'collected Noticed',
    'tipped you 0.5 GRASS for Noticed',
    'remixed NoticedNoticed again',
  ])
    await expect(rows.filter({ hasText: `@${fan.username} ${news}` })).toContainText('New');
  await expect(page.getByRole('link', { name: 'Notifications', exact: true })).toBeVisible();
  await expectFitForPhones(page);

  const coin = await newToken(fan, 'TST');
  await coin.mint(fan.profile.address, 2_000_000n);
  await sendTip(fan, track.id, { asset: coin.asset, amount: 2_000_000n });
  await page.getByRole('link', { name: /^Notifications/ }).click();
  await expect(rows).toHaveCount(9);
  await expect(rows.filter({ has: page.getByText('New', { exact: true }) })).toHaveText(/tipped you 2 TST/);
});

/** Runs in the page: the next post reaches Lens, and its request fails the instant that the address changes. */
function loseAnswerOnLeaving() {
  const realFetch = window.fetch;
  const sent = Promise.withResolvers();
  window.fetch = async (url, options) => {
    const response = await realFetch(url, options);
    if (!String(options?.body).includes('"operationName":"Post"')) return response;
    window.fetch = realFetch;
    sent.resolve();
    await new Promise((resolve) => navigation.addEventListener('currententrychange', resolve));
    throw new TypeError('Failed to fetch');
  };
  return { sent: sent.promise };
}

test('small actions show at once, survive rapid clicks, and roll back with a message', async ({
  signedIn,
  network,
  consoleErrors,
}) => {
  const artist = await newUser(network);
  const { path, track } = await release(artist);
  const { page } = await signedIn(path);
  const operations = watchLens(page);

  let letThrough = () => {};
  const held = new Promise((resolve) => {
    letThrough = resolve;
  });
  const stopHolding = await interceptLens(page, 'AddReaction', (route) => held.then(() => route.continue()));
  for (let clicks = 1; clicks <= 7; clicks++) {
    await like(page).click();
    await expect(like(page)).toHaveText(clicks % 2 ? '1' : '');
  }
  expect(await fetchCounts(network, track.id)).toMatchObject({ likes: 0 });
  letThrough();
  await repost(page).click({ clickCount: 5 });
  await expect.poll(() => fetchCounts(network, track.id)).toMatchObject({ likes: 1, reposts: 1 });
  expect(operations.filter((name) => /Reaction|^Repost/.test(name))).toEqual(['AddReaction', 'Repost']);
  await stopHolding();

  consoleErrors.allow(/ERR_FAILED/);
  await interceptLens(page, 'UndoReaction', (route) => route.abort());
  await like(page).click();
  await expect(alert(page)).toContainText('Your like was not removed. Lens did not answer');
  await expect(like(page)).toHaveText('1');
  await expectUsable(page);
  await button(page, 'Dismiss').click();

  // The comment goes through and its answer is lost: the words come back, and sending them again makes no second one.
  const lost = await page.evaluateHandle(loseAnswerOnLeaving);
  const toArtist = page.getByRole('link', { name: `Test artist @${artist.username}` });
  await field(page, 'Your comment').fill('Only once');
  await button(page, 'Post comment').click();
  await lost.evaluate(({ sent }) => sent);
  await toArtist.click();
  await expect(alert(page)).toContainText('Your words were not posted');
  await button(page, 'Dismiss').click();
  await page.goBack();
  await expect(field(page, 'Your comment')).toHaveValue('Only once');
  await button(page, 'Post comment').click();
  await expect(said(page, 'Only once')).toBeVisible();
  expect((await fetchReferences(network, track.id, 'comments')).items).toHaveLength(1);
  await toArtist.click();
  await page.waitForURL(/\/u\//);
  await page.goBack();
  await expect(said(page, 'Only once')).toBeVisible();
});

test('muted artists leave the feed, and warned tracks wait to be asked for', async ({
  signedIn,
  network,
}) => {
  const artist = await newUser(network);
  const title = `Warned ${artist.username}`;
  const { path } = await release(artist, {
    title,
    warning: 'NSFW',
    details: { description: 'Strong words' },
  });
  const { page } = await signedIn('/');
  const card = page.getByRole('listitem').filter({ hasText: title });
  await expect(card).toContainText('Content warning: Not safe for work');
  await expect(card.locator('img')).toHaveCount(0);
  await release(artist, {
    title: `Album by ${artist.username}`,
    warning: 'SENSITIVE',
    files: [wavFile(), wavFile()],
  });
  await page.goto(`/u/${artist.username}`);
  await expect(page.getByRole('region', { name: 'Albums and EPs' })).toContainText('2 tracks · Sensitive');
  await expect(page.locator('main img')).toHaveCount(0);
  await page.goto(path);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
  await expect(page.getByText('Strong words')).toHaveCount(0);
  await expect(page.locator('meta[name=description]')).toHaveCount(0);
  await expectUsable(page);
  await button(page, 'Show it').click();
  await expect(page.getByText('Strong words')).toBeVisible();

  await page.goto('/settings');
  await page.getByRole('switch', { name: 'content warning' }).check();
  await page.goto(`/u/${artist.username}`);
  await expect(card.locator('img')).toHaveCount(1);
  await chooseFromMore(page, page, 'Mute');
  await page.getByRole('link', { name: 'Stemma' }).click();
  await expect(page.getByRole('region', { name: 'New tracks' }).getByRole('listitem').first()).toBeVisible();
  await expect(card).toHaveCount(0);
  await page.getByRole('link', { name: 'Albums and playlists' }).click();
  await expect(page.getByRole('region', { name: 'Playlists' })).toBeVisible();
  await expect(page.getByText(`Album by ${artist.username}`)).toHaveCount(0);
  await page.goto(`/u/${artist.username}`);
  await expect(page.getByText('Muted', { exact: true })).toBeVisible();
  await chooseFromMore(page, page, 'Unmute');
  await page.getByRole('link', { name: 'Stemma' }).click();
  await expect(page.getByRole('region', { name: 'New tracks' })).toContainText(title);
});

test('both feeds page as you scroll, and fifty posts cost as many requests as one', async ({
  signedIn,
  network,
  request,
}) => {
  const { page, user } = await signedIn('/bookmarks');
  const authors = await Promise.all([1, 2, 3].map(() => newUser(network)));
  for (const { profile } of authors) await setFollowing(user, profile.address, true);
  const { buffer: bytes } = wavFile({ seconds: 0.1 });
  const oldest = `Oldest ${user.username}`;
  await postFromAnotherApp(authors[0], { bytes, title: oldest });
  const rows = page.getByRole('region', { name: 'Your timeline' }).getByRole('listitem');
  const operations = watchLens(page);
  async function costOfTimeline(count) {
    operations.length = 0;
    await page.goto('/following', { waitUntil: 'networkidle' });
    await expect(rows).toHaveCount(count);
    await expect.poll(() => operations).toEqual(expect.arrayContaining(['StemmaMarks', 'StemmaRelations']));
    return operations.toSorted();
  }
  const forOne = await costOfTimeline(1);

  await Promise.all(
    authors.map(async (author) => {
      for (let count = 0; count < 18; count++) await postFromAnotherApp(author, { bytes });
    }),
  );
  expect(await costOfTimeline(50)).toEqual(forOne);
  await scrollUntil(page, page.getByRole('link', { name: oldest }));
  await expect(rows).toHaveCount(55);

  await page.goto('/');
  await scrollUntil(page, page.getByRole('link', { name: oldest }));
  await expect(page.getByRole('link', { name: oldest })).toHaveCount(1);
  const list = async (query = '') => (await request.get(`/api/tracks${query}`)).json();
  const first = await list();
  const ids = [...first.items, ...(await list(`?cursor=${encodeURIComponent(first.next)}`)).items].map(
    ({ id }) => id,
  );
  expect([first.items.length, new Set(ids).size]).toEqual([50, ids.length]);
});
