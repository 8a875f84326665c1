import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { plainWallet } from '../devnet/testing/tokens';
import { openFile, openStream } from '../lib/3-domain/gate/open';
import { fetchTrack } from '../lib/3-domain/track/read';
import {
  alert,
  button,
  dropFiles,
  expect,
  expectPlayheadToMove,
  field,
  keyringOf,
  leaksIn,
  newUser,
  noiseFile,
  pressPlay,
  publishAndLand,
  test,
  tracesOf,
  wavFile,
} from './fixtures';
import { expectUsable } from './fixtures/accessible';

const audience = (page, group, name) => page.getByRole('group', { name: group }).getByRole('radio', { name });

async function downloadBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await download.path());
}

/** Runs in the page. Playwright is not shown the body of a request that holds a Blob, so each is read here. */
function copyRequests() {
  const { fetch } = window;
  window.fetch = async (...args) => {
    const request = new Request(...args);
    const reader = new FileReader();
    reader.readAsDataURL(await request.clone().blob());
    await new Promise((resolve) => reader.addEventListener('load', resolve));
    await window.sawRequest(request.url, reader.result.split(',')[1] ?? '');
    return fetch(request);
  };
}

test('a musician gates a track, and nothing gated reaches any server', async ({
  signedIn,
  network,
  request,
}) => {
  const places = [];
  const { page, wallet, user } = await signedIn('/publish', {
    async prepare(page) {
      await page.exposeFunction('sawRequest', (url, body) => places.push([url, Buffer.from(body, 'base64')]));
      await page.addInitScript(copyRequests);
      page.on('request', (sent) =>
        places.push([sent.url(), Buffer.from(JSON.stringify([sent.url(), sent.headers(), sent.postData()]))]),
      );
      page.on('console', (message) => places.push(['console', Buffer.from(message.text())]));
    },
  });
  const [file, booklet] = [noiseFile(20), randomBytes(5000)];
  const [note, lyrics] = [0, 1].map(() => randomBytes(60).toString('base64'));
  await dropFiles(page, file);
  await page.getByText('Credits, lyrics, label and more').click();
  await field(page, 'Lyrics').fill(lyrics);
  await audience(page, 'Who can listen', 'Followers only').check();
  await audience(page, 'Who can download', 'Collectors only').check();
  await field(page, 'Preview length').fill('5');
  await field(page, 'Preview start').fill('12');
  await field(page, 'Gate the lyrics too').check();
  await field(page, 'Private note').fill(note);
  await field(page, 'Attach files').setInputFiles({
    name: 'booklet.pdf',
    mimeType: 'application/pdf',
    buffer: booklet,
  });
  await expect(page.getByText('Draft saved in this browser.')).toBeVisible();
  await page.reload();
  await expect(page.getByText('Public preview: 0:12 to 0:17')).toBeVisible();
  const id = await publishAndLand(page);
  expect(wallet.prompts).toEqual(['eth_signTypedData_v4']);

  const recovery = String(await downloadBy(page, 'Download recovery key'));
  expect((await downloadBy(page, 'Download master')).equals(file.buffer)).toBe(true);
  expect((await downloadBy(page, 'Download booklet.pdf')).equals(booklet)).toBe(true);
  await page.reload();
  await expect(page.getByRole('region', { name: 'From the artist' })).toContainText(note);
  await expect(page.getByRole('region', { name: 'Lyrics' })).toContainText(lyrics);
  await pressPlay(page);
  await expectPlayheadToMove(page);

  await page.goto(`/track/${id}/edit`);
  await field(page, 'Re-seal with the recovery key').setInputFiles({
    name: 'key.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from(recovery),
  });
  const before = (await fetchTrack(network, id)).extras.gate;
  await button(page, 'Save changes').click();
  await page.waitForURL(`/track/${id}`);
  expect(wallet.prompts).toEqual(['eth_signTypedData_v4', 'personal_sign', 'eth_signTypedData_v4']);
  const track = await fetchTrack(network, id);
  const { gate } = track.extras;
  expect(gate.locks.listen.shares).not.toEqual(before.locks.listen.shares);
  expect(await (await openFile(keyringOf(user), track, gate.note)).text()).toBe(note);

  const api = await (await request.get(`/api/tracks/${id}`)).json();
  expect(api).toMatchObject({
    gated: true,
    masterUrl: null,
    durationSeconds: 20,
    encryptedUrls: { length: 5 },
  });
  expect((await request.get(`/api/tracks/${id}/master`)).status()).toBe(403);
  for (const url of [
    `/track/${id}`,
    `/track/${id}/edit`,
    '/',
    '/api/tracks',
    api.streamUrl,
    ...api.encryptedUrls,
  ])
    places.push([url, await (await request.get(url)).body()]);
  const stream = await (await openStream(keyringOf(user), track))(0, gate.stream.size);
  for (const secret of [file.buffer, stream, note, lyrics, booklet, ...recovery.match(/^AGE-.*/gm)])
    expect(leaksIn(places, tracesOf(secret))).toEqual([]);
  // The same search finds the public preview, on its way up and in storage.
  expect(leaksIn(places, tracesOf(await (await request.get(api.streamUrl)).body()))).toHaveLength(2);
});

test('the builder checks a contract and reads back as a sentence, and a holder gets in', async ({
  signedIn,
  network,
}) => {
  const { page, user } = await signedIn('/publish');
  const fan = await newUser(network);
  const coin = await plainWallet(network.rpcUrl, user.privateKey).deploy('TestCoin');
  await page.setViewportSize({ width: 360, height: 800 });
  await dropFiles(page, wavFile());
  await audience(page, 'Who can listen', 'Custom').check();
  await button(page, 'Publish').click();
  await expect(page.getByText('Add a condition, or choose another audience.')).toBeVisible();

  const dialog = page.getByRole('dialog');
  await button(page, 'Add a condition').click();
  await field(dialog, 'The listener').selectOption('ERC-721');
  await field(dialog, 'Contract address').fill(coin.address);
  await button(dialog, 'Check and add').click();
  await expect(alert(dialog)).toContainText('This contract is an ERC-20, not an ERC-721.');
  await field(dialog, 'The listener').selectOption('ERC-20');
  await field(dialog, 'Amount').fill('2,5');
  await button(dialog, 'Check and add').click();
  await button(page, 'Add a group').click();
  for (const [kind, account] of [
    ['follows', ''],
    ['is', `@${fan.username}`],
  ]) {
    await button(page, 'Add to group').click();
    await field(dialog, 'The listener').selectOption(kind);
    await field(dialog, 'Account').fill(account);
    await button(dialog, 'Check and add').click();
  }
  await expect(page.getByText(/^The whole track is for people who/)).toHaveText(
    new RegExp(`hold at least 2.5 TST \\(0x.*\\) and \\(follow you or are @${fan.username}\\)\\.$`),
  );
  await expectUsable(page);
  const id = await publishAndLand(page);

  const visit = (await signedIn(`/track/${id}`, { user: fan })).page;
  await visit.setViewportSize({ width: 360, height: 800 });
  const lock = visit.getByTestId('lock-listen');
  await expect(lock).toHaveAttribute('data-verdict', 'unmet');
  expect(await lock.getByRole('img').evaluateAll((marks) => marks.map((mark) => mark.ariaLabel))).toEqual([
    'Not met',
    'Not met',
    'Met',
  ]);
  await expect(lock.getByRole('button')).toHaveCount(0);
  await expectUsable(visit);
  await coin.mint(fan.walletAddress, 2_500_000);
  await visit.reload();
  await expect(lock).toHaveAttribute('data-verdict', 'met');
});

test('members only makes a membership, which a fan buys to get in', async ({ signedIn }) => {
  const { page } = await signedIn('/publish');
  await dropFiles(page, wavFile());
  await audience(page, 'Who can listen', 'Members only').check();
  await button(page, 'Publish').click();
  await expect(alert(page)).toContainText('You have no membership yet. Give it a price');
  await field(page, 'Membership price (GRASS)').fill('5');
  const fan = (await signedIn(`/track/${await publishAndLand(page)}`)).page;
  await expect(fan.getByTestId('lock-listen')).toContainText('membership” in the last 30 days');
  await button(fan, 'Join or renew for 5 GRASS').click();
  await expect(fan.getByRole('dialog')).toContainText('You pay5 GRASS');
  await button(fan.getByRole('dialog'), 'Collect').click();
  await expect(fan.getByTestId('lock-listen')).toHaveAttribute('data-verdict', 'met');
});
