// Today's app on what each release stored and answered. See compat/README.md.
import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { generatePrivateKey } from 'viem/accounts';
import { loadStorage } from '../compat/browser-storage';
import { outputOf } from '../compat/command';
import { breakingChanges } from '../compat/openapi';
import { RELEASES, readRecordedJson } from '../compat/recordings';
import { restoreBackup, startStoredSite, unpackFolder } from '../compat/stored-site';
import { collectTrack } from '../lib/collect/collect';
import { fetchEarnings } from '../lib/earnings/earnings';
import {
  accountMenu,
  balanceOf,
  button,
  connect,
  expect,
  expectNowPlaying,
  expectPlayheadToMove,
  field,
  fundAccount,
  keyringOf,
  newUser,
  player,
  playhead,
  publishAndLand,
  release,
  said,
  TestWallet,
  test,
  tracksBy,
  wavFile,
} from './fixtures';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item)));
const getJson = async (request, path) => (await request.get(path)).json();
const masterOf = async (request, id) => sha256(await (await request.get(`/api/tracks/${id}/master`)).body());
const shortSound = () => wavFile({ seconds: 1, rate: 8000 });

async function signIn(page, { username }) {
  await button(page, 'Sign in with Lens').click();
  await expect(accountMenu(page)).toContainText(username);
}

async function downloadGatedMaster(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download master').click(),
  ]);
  return sha256(await readFile(await download.path()));
}

/** Runs a Stemma on the release's data for the tests of this group, and points the fixtures at it. */
function useStoredSite(commit, fill) {
  const site = { origin: `http://localhost:${readRecordedJson(commit, 'contents.json').port}` };
  test.beforeAll(async () => {
    test.setTimeout(600_000);
    Object.assign(site, await startStoredSite(commit, fill));
    await site.ready;
  });
  test.afterAll(() => site.remove?.());
  test.use({ baseURL: site.origin });
  return site;
}

/** These run first in their group, since publishing changes the lists that they compare. */
function testOpensWhole(commit) {
  const { artist, fan, source, gated, remix, album, earnings } = readRecordedJson(commit, 'contents.json');

  test('routes give the recorded answers', async ({ request }) => {
    const answers = readRecordedJson(commit, 'answers.json');
    // The local network makes a Lens app for the site, whose address no release promises.
    answers['/api/network'].body.lensApp = expect.stringMatching(/^0x[0-9a-f]{40}$/i);
    for (const [path, { status, body }] of Object.entries(answers)) {
      const response = await request.get(path);
      expect
        .soft({ status: response.status(), body: await response.json() }, path)
        .toMatchObject({ status, body });
    }
  });

  test('masters, earnings, the album and the comment are whole', async ({ page, request, network }) => {
    for (const track of [source, remix]) expect(await masterOf(request, track.id)).toBe(track.sha256);
    expect(earnings.map((earning) => earning.source)).toEqual(['royalties', 'sales']);
    expect(asJson(await fetchEarnings(network, artist.address))).toMatchObject(earnings);
    const earned = earnings.reduce((sum, { amount }) => sum + BigInt(amount), 0n);
    expect(await balanceOf(network, artist.address)).toBe(earned);

    await page.goto(album.path);
    await expect(page.getByRole('main')).toContainText(/Album 1.*Album 2.*Album 3/s);
    await page.goto(`/track/${source.id}`);
    await expect(said(page, 'A stored comment')).toContainText('0:02');
  });

  test('the gated track decrypts for its buyer, and not for a stranger', async ({
    page,
    request,
    network,
  }) => {
    await new TestWallet(network, fan.privateKey).install(page.context());
    await page.goto(`/track/${gated.id}`);
    await connect(page);
    await signIn(page, fan);
    expect(await downloadGatedMaster(page)).toBe(gated.sha256);

    const track = (await tracksBy({ network, profile: artist })).find(({ id }) => id === gated.id);
    const keyring = keyringOf(await newUser(network));
    await expect(keyring.keyFor(track, 'listen')).rejects.toMatchObject({ code: 'not-allowed' });
    expect((await request.get(`/api/tracks/${gated.id}/master`)).status()).toBe(403);
  });

  test('a new remix pays the stored source, and joins the migrated catalogue', async ({
    request,
    network,
  }) => {
    const user = await newUser(network);
    const parents = (await tracksBy({ network, profile: artist })).filter(({ id }) => id === source.id);
    const { track } = await release(user, { files: [shortSound()], title: 'Newer', price: '1', parents });
    const buyer = await newUser(network);
    await fundAccount(buyer, '2');
    await collectTrack(buyer, track.id, track.sale.price);
    await expect
      .poll(async () => (await fetchEarnings(network, artist.address)).slice(earnings.length))
      .toMatchObject([{ source: 'royalties', post: { id: track.id } }]);
    await expect
      .poll(() => getJson(request, '/api/tracks?q=newer'))
      .toMatchObject({ items: [{ id: track.id }] });

    const data = { listener: 'a-new-listener' };
    const play = await request.post(`/api/tracks/${source.id}/plays`, { data });
    expect(await play.json()).toMatchObject({ counted: true });
    await expect
      .poll(() => getJson(request, `/api/tracks/${source.id}`))
      .toMatchObject({ plays: 2, remixes: 2 });
  });
}

function testBrowserStorage(commit) {
  const { artist, remixer, source } = readRecordedJson(commit, 'contents.json');
  const readBrowsers = () => readRecordedJson(commit, 'browsers.json.br');

  test('the player resumes its queue', async ({ page }) => {
    await loadStorage(page, readBrowsers().drafts.storage);
    await page.goto('/verify');
    await expectNowPlaying(page, 'Album 2');
    expect(await playhead(page)).toBe(7);
    await expect(player(page).getByRole('slider', { name: 'Volume' })).toHaveValue('0.5');
    await expect(button(player(page), 'Repeat: all')).toBeVisible();
    await button(player(page), 'Play').click();
    await expectPlayheadToMove(page);
    await button(player(page), 'Pause').click();
    await button(page, 'Queue').click();
    await expect(page.getByRole('list', { name: 'Queue' })).toContainText(/Album 1.*Album 2.*Album 3/s);
  });

  test('the desk draft has its lanes, and its own file', async ({ page }) => {
    await loadStorage(page, readBrowsers().drafts.storage);
    await page.goto(`/remix/${source.id}`);
    await expect(page.getByRole('slider', { name: 'Position of Drums' })).toBeVisible();
    await expect(page.getByRole('slider', { name: 'Position of voice.wav' })).toHaveAttribute(
      'aria-valuenow',
      '3',
    );
    await expect(field(page, 'Level of voice.wav')).toHaveValue('-6');
    // The length is the end of the stored file, so it is right only if that was decoded.
    await expect(page.getByRole('region', { name: 'Finish' })).toContainText('0:06 long');
  });

  test('the local wallet signs in to its account, and publishes the draft', async ({ page, request }) => {
    const { drafts } = readBrowsers();
    await loadStorage(page, drafts.storage);
    await page.goto('/publish');
    await expect(field(page, 'Title')).toHaveValue('Stored draft');
    await expect(page.getByTestId('draft')).toHaveAttribute('data-stage', 'ready');
    await signIn(page, artist);
    expect(await masterOf(request, await publishAndLand(page))).toBe(drafts.sha256);
  });

  test('an interrupted gated draft resumes and publishes', async ({ page, request, network }) => {
    const { interrupted } = readBrowsers();
    const wallet = new TestWallet(network, remixer.privateKey);
    wallet.connected = true;
    await wallet.install(page.context());
    await loadStorage(page, interrupted.storage);
    await page.goto('/publish');
    await expect(field(page, 'Title')).toHaveValue('Interrupted draft');
    await signIn(page, remixer);
    await expect(page.getByText('Publishing was interrupted')).toBeVisible();
    const track = await getJson(request, `/api/tracks/${await publishAndLand(page)}`);
    expect(track).toMatchObject({ title: 'Interrupted draft', gates: { listen: true } });
    await expect.poll(() => getJson(request, `/api/tracks/${track.id}`)).toMatchObject({ committed: true });
    expect(await downloadGatedMaster(page)).toBe(interrupted.sha256);

    // It posted the encrypted files that the release had uploaded.
    expect(track.encryptedUrls).toHaveLength(2);
    for (const url of track.encryptedUrls)
      expect(interrupted.storage.items['stemma.draft']).toContain(`lens://${url.split('/').at(-1)}`);
  });
}

function testInterface(commit, site) {
  const { artist, source, album } = readRecordedJson(commit, 'contents.json');

  test('OpenAPI keeps its paths, parameters and fields', async ({ request }) => {
    const today = await getJson(request, '/api/openapi.json');
    expect(breakingChanges(readRecordedJson(commit, 'openapi.json'), today)).toEqual([]);
  });

  test('pages, and routes that were not recorded, answer', async ({ request, network }) => {
    const { coverUrl } = await getJson(request, `/api/tracks/${source.id}`);
    const pages = [
      ...'explore samples search following albums publish verify notifications bookmarks wallet earnings plays settings'
        .split(' ')
        .map((name) => `/${name}`),
      ...['', '/posts', '/followers', '/following', '/remixes'].map((tab) => `/u/${artist.username}${tab}`),
      ...['track', 'embed', 'post', 'remix'].map((kind) => `/${kind}/${source.id}`),
      '/',
      `/u/${artist.address}`,
      `/track/${source.id}/edit`,
      album.path,
      album.path.replace('album', 'playlist'),
    ];
    const types = {
      ...Object.fromEntries(pages.map((path) => [path, 'text/html'])),
      '/robots.txt': 'text/plain',
      '/sitemap.xml': 'xml',
      [`/u/${artist.username}/feed.xml`]: 'xml',
      [`/api/tracks/${source.id}/image`]: 'image/',
      [`/api/frames/${source.id}/image`]: 'image/',
      [`/api/thumbnail?uri=${coverUrl.replace(`${network.groveUrl}/`, 'lens://')}&size=small`]: 'image/webp',
      [`/api/plays?author=${artist.address}`]: 'application/json',
    };
    for (const [path, type] of Object.entries(types)) {
      const response = await request.get(path);
      expect.soft(response.status(), path).toBe(200);
      expect.soft(response.headers()['content-type'], path).toContain(type);
    }
    expect((await request.get('/no-such-page')).status()).toBe(404);
    // An empty request is refused in a sentence, which a missing route would not give.
    for (const route of ['contract-check', `frames/${source.id}`, 'keyholder', 'uploads', 'webhooks/lens']) {
      const response = await request.post(`/api/${route}`, { data: {} });
      expect.soft(response.status(), route).toBeLessThan(500);
      expect.soft(await response.text(), route).toMatch(/^\{"(error|message)":"/);
    }
  });

  test('good settings take effect', async ({ request, network, otherApp }) => {
    const { commitRegistry, mediaRegistry } = network.contracts;
    const url = await otherApp({
      STEMMA_COMMIT_REGISTRY: mediaRegistry,
      STEMMA_MEDIA_REGISTRY: commitRegistry,
      STEMMA_FAUCET_URL: `${network.rpcUrl}/other`,
      STEMMA_WALLETCONNECT_PROJECT_ID: 'a-project',
      STEMMA_KEYHOLDERS: network.keyholders.map(({ url, recipient }) => `${url} ${recipient}`).join(),
      STEMMA_KEYHOLDER_THRESHOLD: '3',
      STEMMA_X_HANDLE: 'a_handle',
      STEMMA_STORAGE: 'ipfs',
      STEMMA_LENS_ISSUERS: 'https://issuer.example',
    });
    expect(await getJson(request, `${url}/api/network`)).toMatchObject({
      contracts: { commitRegistry: mediaRegistry, mediaRegistry: commitRegistry },
      faucetUrl: `${network.rpcUrl}/other`,
      keyholderThreshold: 3,
      walletConnectProjectId: 'a-project',
      uploadUrl: `${url}/api/uploads`,
    });
    expect(await (await request.get(`${url}${album.path}`)).text()).toContain('content="@a_handle"');
    const viaIpfs = { ...network, storage: 'ipfs', uploadUrl: `${url}/api/uploads` };
    const upload = newUser(viaIpfs).then((user) => release(user, { files: [shortSound()] }));
    await expect(upload).rejects.toThrow('STEMMA_LENS_ISSUERS');
  });

  test('the QA fixtures keep their members', async ({
    wallet,
    controls,
    signedIn,
    consoleErrors,
    network,
  }) => {
    const members = [
      ...['refuseNext', 'beforeNextApproval', 'switchAddress', 'switchChain'].map((name) => wallet[name]),
      controls.holdIndexer,
      controls.endSponsorship,
      consoleErrors.allow,
    ];
    for (const member of members) expect(member).toBeInstanceOf(Function);
    expect(wallet.prompts).toEqual([]);

    const user = await newUser(network, { funded: false });
    const prepare = (page) => page.addInitScript('window.prepared = true');
    const session = await signedIn(`/track/${source.id}`, { user, prepare });
    expect(session).toMatchObject({ user: { username: user.username }, wallet: expect.any(TestWallet) });
    expect(await session.page.evaluate('window.prepared')).toBe(true);
    await expect(session.page.getByRole('main').getByRole('slider', { name: 'Seek' })).toBeVisible();
  });

  // Last, since it stops the site.
  test('build, reindex, subscribe and backup run', async ({ request }) => {
    const builder = { STEMMA_BUILDER_KEY: generatePrivateKey(), STEMMA_PUBLIC_URL: site.origin };
    const { rpcUrl, lensApiUrl, groveUrl, faucetUrl, lensApp, contracts } = await getJson(
      request,
      '/api/network',
    );
    const { plays } = await getJson(request, `/api/tracks/${source.id}`);
    const [subscribed] = await Promise.all([
      outputOf(['subscribe'], {
        ...site.env,
        ...builder,
        STEMMA_RPC_URL: rpcUrl,
        STEMMA_LENS_API_URL: lensApiUrl,
        STEMMA_GROVE_URL: groveUrl,
        STEMMA_FAUCET_URL: faucetUrl,
        STEMMA_LENS_APP: lensApp,
        STEMMA_COMMIT_REGISTRY: contracts.commitRegistry,
        STEMMA_MEDIA_REGISTRY: contracts.mediaRegistry,
      }),
      outputOf(['build']),
      outputOf(['reindex'], site.env),
    ]);
    expect(subscribed).toMatch(/^STEMMA_SNS_TOPICS=arn:/m);
    expect(await getJson(request, `/api/tracks/${source.id}`)).toMatchObject({ plays });

    expect((await site.stop()).status).toBe(0);
    const backup = join(site.scratch, 'today.tgz');
    await outputOf(['backup', backup], site.env);
    expect((await stat(backup)).size).toBeGreaterThan(1e6);
  });
}

for (const commit of RELEASES) {
  test.describe(`a data folder and browsers of ${commit}`, () => {
    useStoredSite(commit, unpackFolder);
    testOpensWhole(commit);
    testBrowserStorage(commit);
  });

  test.describe(`a backup and the interface of ${commit}`, () => {
    const site = useStoredSite(commit, restoreBackup);
    testOpensWhole(commit);
    testInterface(commit, site);
  });
}
