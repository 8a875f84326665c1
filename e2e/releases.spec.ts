import { parseEther } from 'viem';
import { fetchCommits } from '../lib/2-clients/chain/commit-registry';
import { fetchPost } from '../lib/2-clients/lens/posts';
import {
  button,
  dropFiles,
  editInHey,
  expect,
  expectNowPlaying,
  expectPlayheadToMove,
  field,
  newUser,
  pressPlay,
  publishAndLand,
  release,
  test,
  tracksBy,
  wavFile,
} from './fixtures';

const rows = (page) => page.getByRole('list', { name: 'Tracks' }).getByRole('link');

async function editOwnTrack(signedIn, network, options) {
  const user = await newUser(network);
  const { path, track } = await release(user, options);
  const person = await signedIn(path, { user });
  await person.page.getByRole('link', { name: 'Edit' }).click();
  return { ...person, path, track };
}

test('several files make an EP, in tag order unless moved, with one commit for the lot', async ({
  signedIn,
  network,
}) => {
  const { page, wallet, user } = await signedIn('/publish');
  const tagged = (name, title, track) =>
    wavFile({ name, tags: { title, track, album: 'Three Rooms', artist: 'Test Band' } });
  await dropFiles(page, [
    tagged('a.wav', 'Attic', '3/3'),
    tagged('b.wav', 'Cellar', '1/3'),
    tagged('c.wav', 'Hall', '2/3'),
  ]);
  await expect(page.getByTestId('draft')).toContainText(['b.wav', 'c.wav', 'a.wav']);
  await expect(field(page, 'Release name')).toHaveValue('Three Rooms');
  await button(page, 'Move a.wav up').click();
  await field(page, 'Genre').fill('Folk');
  await publishAndLand(page);

  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Three Rooms');
  await expect(rows(page)).toHaveText(['Cellar', 'Attic', 'Hall']);
  expect(wallet.prompts).toEqual(['eth_signTypedData_v4']);
  const tracks = await tracksBy(user);
  expect(new Set(tracks.map(({ coverUrl, genre }) => `${genre} ${coverUrl}`))).toEqual(
    new Set([`Folk ${tracks[0].coverUrl}`]),
  );
  const commits = (
    await Promise.all(tracks.map(({ extras }) => fetchCommits(network, extras.master.cid)))
  ).flat();
  expect(commits.map(({ transaction }) => transaction)).toEqual(Array(3).fill(commits[0].transaction));
  await rows(page).nth(1).click();
  await expect(page.getByText('Track 2 of Three Rooms')).toBeVisible();
});

test('an edited track keeps its audio and lyrics, stays verified, and takes a new price', async ({
  signedIn,
  network,
}) => {
  const { page, user, track } = await editOwnTrack(signedIn, network, {
    price: '2',
    details: { lyrics: 'La la' },
  });
  await field(page, 'Title').fill('Second thoughts');
  await page.getByLabel('Price').fill('3');
  await button(page, 'Save changes').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Second thoughts');
  await expect(page.getByRole('link', { name: 'Verified' })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Lyrics' })).toContainText('La la');
  const [edited] = await tracksBy(user);
  expect(edited).toMatchObject({
    id: track.id,
    streamUrl: track.streamUrl,
    coverUrl: track.coverUrl,
    extras: track.extras,
  });
  expect(edited.sale.price.amount).toBe(String(parseEther('3')));
});

test('a locked sale outlives an edit, and is paused, resumed and ended', async ({
  signedIn,
  network,
  page: visitor,
}) => {
  const { page, path } = await editOwnTrack(signedIn, network, { price: '2', locked: true });
  await expect(page.getByLabel('Price')).toHaveCount(0);
  await field(page, 'Title').fill('Renamed');
  await button(page, 'Save changes').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Renamed');
  await expect(button(page, 'Collect')).toBeVisible();

  await page.getByRole('link', { name: 'Edit' }).click();
  await button(page, 'Pause sale').click();
  await expect(button(page, 'Resume sale')).toBeVisible();
  await visitor.goto(path);
  await expect(visitor.getByText('This sale is paused.')).toBeVisible();
  await expect(button(visitor, 'Collect')).toHaveCount(0);
  await button(page, 'Resume sale').click();
  await expect(button(page, 'Pause sale')).toBeVisible();
  await button(page, 'End sale').click();
  await button(page, 'End for good').click();
  await expect(page.getByText('You ended this sale.')).toBeVisible();
  await visitor.reload();
  await expect(visitor.getByText('This sale has ended.')).toBeVisible();
});

test('a track that Hey’s editor stripped is still whole here, and its author repairs it', async ({
  signedIn,
  network,
}) => {
  const { page, user } = await signedIn('/publish');
  await dropFiles(page, wavFile());
  await field(page, 'Title').fill('Nightjar');
  const id = await publishAndLand(page);
  const { content } = (await fetchPost(network, { id })).metadata;
  await page.goto(/http\S+/.exec(content)[0]);
  await expect(page).toHaveURL(`/track/${id}`);
  await expect(page.getByRole('main')).not.toContainText('Listen and collect');

  await editInHey(user, { id }, 'Out now!');
  await page.reload();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Nightjar');
  await page.getByRole('link', { name: 'repair it' }).click();
  await button(page, 'Repair track').click();
  await expect(page.getByRole('link', { name: 'Verified' })).toBeVisible();
  await expect(page.getByText('edited in another Lens app')).toHaveCount(0);
  expect((await fetchPost(network, { id })).metadata.content).toBe(content);
});

test('deleting says what it does not erase, and the track is gone', async ({
  signedIn,
  network,
  request,
}) => {
  const { page, user, path, track } = await editOwnTrack(signedIn, network);
  await button(page, 'Delete track').click();
  await expect(page.getByRole('dialog')).toContainText('Deleting does not erase the chain or storage');
  await button(page, 'Delete for good').click();
  await expect(page.getByText(`${user.username} has not published a track yet.`)).toBeVisible();
  expect((await request.get(path)).status()).toBe(404);
  expect(await fetchCommits(network, track.extras.master.cid)).toHaveLength(1);
});

test('only the author is offered the edit form', async ({ signedIn, network }) => {
  const author = await newUser(network);
  const { page } = await signedIn(`${(await release(author)).path}/edit`);
  await expect(page.getByText(`Only @${author.username} can edit this track.`)).toBeVisible();
  await expect(field(page, 'Title')).toHaveCount(0);
});

test('a fan makes and reorders a playlist, and anyone with the link plays it', async ({
  signedIn,
  network,
  page: stranger,
}) => {
  const files = [wavFile({ seconds: 20 }), wavFile({ seconds: 20 })];
  const { tracks } = await release(await newUser(network), { files, title: 'Song' });
  const { page } = await signedIn(`/track/${tracks[0].id}`);
  await button(page, 'Save to list').click();
  await field(page, 'New playlist').fill('For the road');
  await button(page, 'Create').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.goto(`/track/${tracks[1].id}`);
  await button(page, 'Save to list').click();
  await button(page, 'Add to For the road').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.getByRole('link', { name: 'For the road' }).click();
  await expect(rows(page)).toHaveText(['Song 1', 'Song 2']);
  await button(page, 'Edit').click();
  await button(page, 'Move Song 2 up').click();
  await button(page, 'Save changes').click();
  await expect(rows(page)).toHaveText(['Song 2', 'Song 1']);

  await stranger.goto(page.url());
  await pressPlay(stranger);
  await expectNowPlaying(stranger, 'Song 2');
  await expectPlayheadToMove(stranger);
});
