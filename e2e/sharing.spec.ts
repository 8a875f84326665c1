import { audio, PostMetadataSchema } from '@lens-protocol/metadata';
import sharp from 'sharp';
import { cidOf } from '../lib/1-base/media/cid';
import { postOnce, removePost } from '../lib/2-clients/lens/write-post';
import { fetchProvenance } from '../lib/4-features/provenance/verify';
import { startServer } from '../lib/testing/loopback';
import {
  alert,
  button,
  expect,
  FOLLOWERS,
  field,
  HOSTILE,
  newUser,
  postFromAnotherApp,
  release,
  test,
  wavFile,
} from './fixtures';
import { expectFitForPhones, expectUsable } from './fixtures/accessible';

const FORMATS = ['lip2', 'music-nft', 'arp', 'irc27'];
const TITLE = `"'></script><!-- ]]> &amp; &x; Ночь 夜 ${HOSTILE}`;

let published: Promise<object> | undefined;

/** One artist for all the tests that only read. */
function catalogue(network) {
  async function publishAll() {
    const user = await newUser(network);
    const details = {
      description: `${HOSTILE}\u0001\u000b\uffff`,
      bpm: 92,
      key: '8A',
      genre: 'Folk',
      lyrics: 'La la',
    };
    const { track: open } = await release(user, { title: TITLE, details, files: [wavFile({ seconds: 12 })] });
    const { track: gated } = await release(user, {
      title: 'Members only',
      files: [wavFile({ seconds: 9 })],
      gate: { listen: FOLLOWERS },
      preview: { start: 3, seconds: 2 },
    });
    const { track: warned } = await release(user, {
      title: 'Grim',
      warning: 'SENSITIVE',
      details: { description: 'Gory detail' },
    });
    return { user, open, gated, warned, foreign: await postFromAnotherApp(user) };
  }
  published ??= publishAll();
  return published;
}

const servers = [];
test.afterEach(() => {
  for (const server of servers.splice(0)) server.stop();
});

async function serve(handle) {
  servers.push(await startServer(handle));
  return servers.at(-1);
}

/** Opens someone else's site, on another origin, with this HTML in it. */
async function openBlog(page, html) {
  const { url } = await serve((_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      .end(`<!doctype html><title>Blog</title>${html}`),
  );
  await page.goto(url);
  return page.frameLocator('iframe').first();
}

const seekOf = (within) => within.getByRole('slider', { name: 'Seek' });
const secondsOf = async (within) => Number(await seekOf(within).inputValue());
const json = async (request, path) => (await request.get(path)).json();

/** What a crawler that runs no script finds in the page. */
async function crawl(page, request, path) {
  const html = await (await request.get(path)).text();
  return page.evaluate((text) => {
    const { head, body } = new DOMParser().parseFromString(text, 'text/html');
    const tags = [...head.querySelectorAll('meta[content]')].map((tag) => [
      tag.getAttribute('property') ?? tag.name,
      tag.content,
    ]);
    return {
      tags: Object.fromEntries(tags),
      songs: tags.filter(([name]) => name === 'music:song').map(([, url]) => url),
      links: Object.fromEntries(
        [...head.querySelectorAll('link[rel=alternate]')].map((link) => [link.type, link.href]),
      ),
      thing: JSON.parse(body.querySelector('script[type="application/ld+json"]').textContent),
    };
  }, html);
}

/** A feed as a strict XML parser reads it. */
async function readFeed(page, request, url) {
  const xml = await (await request.get(url)).text();
  return page.evaluate((text) => {
    const feed = new DOMParser().parseFromString(text, 'application/xml');
    if (feed.querySelector('parsererror')) throw new Error(feed.querySelector('parsererror').textContent);
    const valueIn = ({ attributes, textContent }) =>
      textContent || Object.fromEntries([...attributes].map(({ name, value }) => [name, value]));
    const fields = ({ children }) =>
      Object.fromEntries([...children].map((child) => [child.tagName, valueIn(child)]));
    const shown = (html) => new DOMParser().parseFromString(html, 'text/html').body.textContent;
    const items = [...feed.querySelectorAll('item')].map(fields);
    return {
      channel: fields(feed.querySelector('channel')),
      items: items.map((item) => ({ ...item, shown: shown(item.description) })),
    };
  }, xml);
}

test('code copied from a track plays on another site, and the play counts', async ({
  page,
  context,
  network,
}) => {
  const { open } = await catalogue(network);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`/track/${open.id}`);
  await button(page, 'Embed').click();
  const dialog = page.getByRole('dialog', { name: 'Embed this track' });
  await dialog.getByRole('radio', { name: 'Dark' }).check();
  await expect(dialog.frameLocator('iframe').getByRole('heading')).toHaveText(TITLE);
  await expect(dialog.getByRole('link', { name: 'IRC27' })).toHaveAttribute(
    'href',
    /metadata\?format=irc27$/,
  );
  await button(dialog, 'Copy code').click();
  await expect(button(dialog, 'Code copied')).toBeVisible();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  await expect(field(dialog, 'Embed code')).toHaveValue(code);
  await expectFitForPhones(page);

  await page.emulateMedia({ colorScheme: 'light' });
  const embed = await openBlog(page, code);
  await expect(page.locator('body > *')).toHaveAttribute('title', `${TITLE} by Test artist`);
  await expect(embed.locator('body')).toHaveCSS('background-color', 'rgb(31, 27, 28)');
  await page.waitForLoadState('networkidle');
  const counted = page.waitForRequest(`**/api/tracks/${open.id}/plays`);
  await button(embed, 'Play').click();
  await expect.poll(() => secondsOf(embed)).toBeGreaterThan(0.5);
  await counted;
  await expect(button(embed, 'Play')).toBeVisible();
  await seekOf(embed).fill('4');
  await button(embed, 'Play').click();
  await button(embed, 'Pause').click();
  expect(await embed.locator('audio').evaluate(({ paused, currentTime }) => paused && currentTime >= 4)).toBe(
    true,
  );

  const opened = context.waitForEvent('page');
  await embed.getByRole('link', { name: 'Open on Stemma' }).click();
  await expect(await opened).toHaveURL(new RegExp(`/track/${open.id}$`));
});

test('another site can frame the embed and nothing else', async ({
  page,
  network,
  baseURL,
  consoleErrors,
}) => {
  consoleErrors.allow(/frame-ancestors/);
  const { open } = await catalogue(network);
  const paths = [`/embed/${open.id}`, `/track/${open.id}`, '/'];
  await openBlog(page, paths.map((path) => `<iframe src="${baseURL}${path}"></iframe>`).join(''));
  await expect
    .poll(() =>
      page
        .mainFrame()
        .childFrames()
        .map((frame) => frame.url()),
    )
    .toEqual([baseURL + paths[0], 'chrome-error://chromewebdata/', 'chrome-error://chromewebdata/']);
});

test('the embed fits its frame, asks before a warned track, and says what went wrong', async ({
  page,
  network,
  consoleErrors,
}) => {
  const { open, warned } = await catalogue(network);
  await page.goto(`/embed/${open.id}?t=5`);
  expect(await secondsOf(page)).toBe(5);
  for (const [width, colorScheme] of [
    [280, 'light'],
    [900, 'dark'],
  ] as const) {
    await page.setViewportSize({ width, height: 160 });
    await page.emulateMedia({ colorScheme });
    await expectUsable(page);
    for (const part of [
      button(page, 'Play'),
      seekOf(page),
      page.getByRole('link', { name: 'Open on Stemma' }),
    ])
      await expect(part).toBeInViewport({ ratio: 1 });
  }

  await page.goto(`/embed/${warned.id}`, { waitUntil: 'networkidle' });
  await expect(page.getByText('Content warning: Sensitive')).toBeVisible();
  await expect(page.locator('img, audio')).toHaveCount(0);
  await button(page, 'Show it').click();

  consoleErrors.allow(/Failed to load resource/);
  await page.route(warned.streamUrl, (route) => route.abort());
  await button(page, 'Play').click();
  await expect(alert(page)).toHaveText('The audio did not load.');
  await page.unroute(warned.streamUrl);
  await button(page, 'Play').click();
  await expect.poll(() => secondsOf(page)).toBeGreaterThan(0.2);

  expect((await page.goto('/embed/404404')).status()).toBe(404);
  await expect(page.getByRole('heading')).toHaveText('This track is not here');
});

test('a crawler finds the tags, the image and oEmbed', async ({ page, request, network, baseURL }) => {
  const { open, warned, user } = await catalogue(network);
  const url = `${baseURL}/track/${open.id}`;
  const { tags, links, thing } = await crawl(page, request, `${url}?t=3`);
  expect(tags).toMatchObject({
    'og:type': 'music.song',
    'og:url': url,
    'og:title': `${TITLE} by Test artist`,
    'og:audio': open.streamUrl,
    'og:audio:type': 'audio/mpeg',
    'music:duration': '12',
    'music:musician': `${baseURL}/u/${user.username}`,
    'fc:miniapp': expect.stringContaining('shape=miniapp'),
    'of:version': 'vNext',
    'twitter:card': 'player',
    'twitter:player': `${baseURL}/embed/${open.id}`,
  });
  expect(thing).toMatchObject({ '@type': 'MusicRecording', name: TITLE, duration: 'PT0M12S' });

  for (const [address, height] of [
    [tags['og:image'], 630],
    [`/api/tracks/${open.id}/image?shape=miniapp`, 800],
  ]) {
    const image = await request.get(address);
    expect(await sharp(await image.body()).metadata()).toMatchObject({ format: 'png', width: 1200, height });
    expect(
      (await request.get(address, { headers: { 'if-none-match': image.headers().etag } })).status(),
    ).toBe(304);
  }

  const discovered = links['application/json+oembed'];
  expect(await json(request, discovered)).toMatchObject({
    version: '1.0',
    type: 'rich',
    thumbnail_url: tags['og:image'],
  });
  const small = await json(request, `${discovered}&maxwidth=300&maxheight=140`);
  expect(small).not.toHaveProperty('thumbnail_url');
  await expect(button(await openBlog(page, small.html), 'Play')).toBeVisible();
  expect(await page.locator('iframe').boundingBox()).toMatchObject({ width: 300, height: 140 });
  expect(small).toMatchObject({ width: 300, height: 140 });

  const hidden = await crawl(page, request, `/track/${warned.id}`);
  expect(hidden.tags['og:description']).toBe('Content warning: Sensitive.');
  for (const secret of [warned.coverUrl, warned.streamUrl, 'Gory'])
    expect(JSON.stringify(hidden)).not.toContain(secret);
});

test('an album names its tracks, and they name it', async ({ page, request, network, baseURL }) => {
  const { path, tracks } = await release(await newUser(network), { files: [wavFile(), wavFile()] });
  const album = await crawl(page, request, path);
  expect(album.tags['og:type']).toBe('music.album');
  expect(album.songs).toEqual(tracks.map(({ id }) => `${baseURL}/track/${id}`));
  expect(album.thing).toMatchObject({ '@type': 'MusicAlbum', numTracks: 2 });
  expect((await crawl(page, request, album.songs[1])).tags).toMatchObject({
    'music:album': baseURL + path,
    'music:album:track': '2',
  });
  expect(await json(request, `/api/tracks/${tracks[1].id}/metadata?format=music-nft`)).toMatchObject({
    trackNumber: 2,
    project: { title: 'Test tone' },
  });
});

test('bad requests are refused by name', async ({ request, network, baseURL }) => {
  const { open } = await catalogue(network);
  const oEmbed = `/api/oembed?url=${baseURL}/track/${open.id}`;
  for (const [path, status, named] of [
    ['/api/oembed', 400, 'url is required'],
    [`${oEmbed}&maxwidth=wide`, 400, 'maxwidth must be a whole number'],
    [`${oEmbed}&maxheight=0`, 400, 'maxheight'],
    [`${oEmbed}&format=xml`, 501, 'format'],
    [`/api/oembed?url=http://elsewhere.test/track/${open.id}`, 404, 'url'],
    [`/api/oembed?url=${baseURL}/track/404404`, 404, 'url'],
    [`/api/tracks/${open.id}/image?shape=round`, 400, 'shape must be one of wide, miniapp'],
    [`/api/tracks/${open.id}/metadata?format=id3`, 400, 'format must be one of lip2, music-nft, arp, irc27'],
    ['/api/tracks/404404/image', 404, 'No track'],
    ['/api/tracks/404404/metadata', 404, 'No track'],
    ['/u/nobody-has-this-name/feed.xml', 404, 'No account'],
    ['/u/100%25/feed.xml', 404, 'No account'],
  ]) {
    const answer = await request.get(path);
    expect([path, answer.status(), (await answer.json()).error]).toEqual([
      path,
      status,
      expect.stringContaining(named),
    ]);
  }
});

test('a caller who asks for too many feeds is told to wait, and others are not', async ({ baseURL }) => {
  const statusFor = async (caller) =>
    (await fetch(`${baseURL}/u/%20/feed.xml`, { headers: { 'x-forwarded-for': caller } })).status;
  const caller = crypto.randomUUID();
  const statuses = await Promise.all(Array.from({ length: 121 }, () => statusFor(caller)));
  expect(statuses.filter((status) => status === 429)).toHaveLength(1);
  expect(await statusFor(crypto.randomUUID())).toBe(404);
});

test('an artist has a podcast feed', async ({ page, request, network }) => {
  const { user, warned } = await catalogue(network);
  const { links, tags } = await crawl(page, request, `/u/${user.username}`);
  expect(tags['og:type']).toBe('profile');
  const url = links['application/rss+xml'];
  const { channel, items } = await readFeed(page, request, url);
  expect(channel).toMatchObject({
    title: user.username,
    description: expect.stringContaining(user.username),
    language: 'en',
    'atom:link': { href: url, rel: 'self' },
    'itunes:category': { text: 'Music' },
    'itunes:explicit': 'false',
    'podcast:medium': 'music',
  });
  const byAddress = await readFeed(page, request, `/u/${user.profile.address}/feed.xml`);
  expect(byAddress.channel['podcast:guid']).toBe(channel['podcast:guid']);
  const artwork = await (await request.get(channel['itunes:image'].href)).body();
  expect(await sharp(artwork).metadata()).toMatchObject({ format: 'jpeg', width: 1400, height: 1400 });

  expect(items.map(({ title }) => title)).toEqual([
    'From elsewhere',
    'Grim',
    'Members only (preview)',
    TITLE,
  ]);
  expect(items[3].shown).toBe(HOSTILE);
  expect(items[1].shown).toBe('Content warning: Sensitive.');
  expect(JSON.stringify(items)).not.toContain(warned.coverUrl);
  for (const { enclosure } of items) {
    const file = await request.get(enclosure.url);
    expect(enclosure).toMatchObject({
      length: String((await file.body()).length),
      type: file.headers()['content-type'],
    });
  }

  await page.goto(`/u/${user.username}`);
  await expect(page.getByRole('link', { name: 'RSS feed' })).toHaveAttribute('href', new URL(url).pathname);
});

test('metadata comes in four standards, for other apps’ posts too', async ({ request, network }) => {
  const { open, foreign } = await catalogue(network);
  const all = (id) =>
    Promise.all(FORMATS.map((format) => json(request, `/api/tracks/${id}/metadata?format=${format}`)));
  const [, nft, arp, irc27] = await all(open.id);
  const lip2 = await (await request.get(`/api/tracks/${open.id}/metadata`)).body();
  expect(await cidOf(lip2)).toBe((await fetchProvenance(network, open)).commits[0].metadataCid);
  expect(nft).toMatchObject({
    title: TITLE,
    duration: 12,
    trackNumber: 1,
    mimeType: 'audio/wav',
    artwork: { uri: open.coverUrl, mimeType: 'image/png' },
    lyrics: { text: 'La la' },
  });
  expect(await cidOf(await (await request.get(nft.losslessAudio)).body())).toBe(open.extras.master.cid);
  expect(arp).toEqual({ mediaType: 'song', title: TITLE, tags: [], genres: ['Folk'], bpm: 92, key: 22 });
  expect(irc27).toMatchObject({
    standard: 'IRC27',
    version: 'v1.0',
    type: 'audio/mpeg',
    uri: open.streamUrl,
    name: TITLE,
  });

  expect(await all(foreign)).toMatchObject([
    { lens: { title: 'From elsewhere' } },
    { title: 'From elsewhere', mimeType: 'audio/wav' },
    { mediaType: 'song', bpm: 0, key: 0 },
    { name: 'From elsewhere', type: 'audio/wav' },
  ]);
});

test('a gated track gives only its preview, everywhere', async ({ page, request, network, baseURL }) => {
  const { gated, user } = await catalogue(network);
  const { id, streamUrl: preview } = gated;
  const { tags, thing } = await crawl(page, request, `/track/${id}`);
  expect(tags).toMatchObject({
    'og:audio': preview,
    'music:duration': '2',
    'og:description': expect.stringContaining('0:02 preview'),
  });
  expect(thing).toMatchObject({
    isAccessibleForFree: false,
    audio: { contentUrl: preview, duration: 'PT0M2S' },
  });
  const item = (await readFeed(page, request, `/u/${user.username}/feed.xml`)).items.find(({ link }) =>
    link.endsWith(id),
  );
  expect(item).toMatchObject({ enclosure: { url: preview }, 'itunes:duration': '2' });
  expect(Number(item.enclosure.length)).toBeLessThan(gated.extras.stream.size / 4);
  const [lip2, nft, arp, irc27] = await Promise.all(
    FORMATS.map((format) => json(request, `/api/tracks/${id}/metadata?format=${format}`)),
  );
  expect(lip2).toMatchObject({ animation_url: preview, lens: { audio: { duration: 2 } } });
  expect(nft).toMatchObject({ animation_url: preview, duration: 2, mimeType: 'audio/mpeg' });
  expect(nft).not.toHaveProperty('losslessAudio');
  expect(irc27.uri).toBe(preview);

  await page.goto(`/embed/${id}?t=7`, { waitUntil: 'networkidle' });
  await expect(page.getByText('0:00 / 0:02 preview')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Unlock on Stemma' })).toBeVisible();
  await button(page, 'Play').click();
  await expect.poll(() => secondsOf(page)).toBeGreaterThan(0.2);
  expect(Number(await seekOf(page).getAttribute('max'))).toBeCloseTo(2, 0);

  const oEmbed = await json(request, `/api/oembed?url=${baseURL}/track/${id}`);
  const everything = JSON.stringify([
    tags,
    thing,
    item,
    lip2.lens.audio,
    nft,
    arp,
    irc27,
    oEmbed,
    await page.content(),
  ]);
  const { encryptedUrls } = await json(request, `/api/tracks/${id}`);
  expect(encryptedUrls).toHaveLength(2);
  for (const url of encryptedUrls) expect(everything).not.toContain(url.slice(-64));
});

test('the server fetches nothing from where a post points', async ({ page, request, network, baseURL }) => {
  const trap = await serve((_, response) => response.end());
  const user = await newUser(network);
  const master = {
    cid: await cidOf(Buffer.from('x')),
    size: 1,
    mime: 'audio/wav',
    description: 'WAV',
    parts: [`${trap.url}/master`],
  };
  const metadata = audio({
    title: 'Bait',
    audio: {
      item: `${trap.url}/audio.ogg`,
      type: 'audio/ogg',
      cover: `${trap.url}/cover.png`,
      lyrics: `${trap.url}/lyrics`,
    },
    attributes: [{ key: 'stemma', type: 'JSON', value: JSON.stringify({ version: 1, master }) }],
  });
  const id = await postOnce(user, {
    metadataId: metadata.lens.id,
    contentUri: `data:application/json;base64,${btoa(JSON.stringify(metadata))}`,
  });

  for (const path of [
    `/track/${id}`,
    `/embed/${id}`,
    `/u/${user.username}`,
    `/u/${user.username}/artwork.jpg`,
    `/api/tracks/${id}/image`,
    `/api/oembed?url=${baseURL}/track/${id}`,
    ...FORMATS.map((format) => `/api/tracks/${id}/metadata?format=${format}`),
  ])
    await expect(await request.get(path)).toBeOK();
  expect((await request.get(`/api/tracks/${id}/master`)).status()).toBe(502);
  expect((await request.get(`/api/oembed?url=${trap.url}/track/${id}`)).status()).toBe(404);
  const { items } = await readFeed(page, request, `/u/${user.username}/feed.xml`);
  expect(items[0].enclosure).toEqual({ url: `${trap.url}/audio.ogg`, length: '0', type: 'audio/ogg' });
  const rebuilt = PostMetadataSchema.parse(await json(request, `/api/tracks/${id}/metadata`));
  expect(rebuilt.lens).toMatchObject({ id: metadata.lens.id, title: 'Bait', audio: { type: 'audio/ogg' } });
  expect((await request.get(`/api/thumbnail?uri=${trap.url}/cover.png`)).status()).toBe(400);
  expect(trap.seen).toEqual([]);
  // Its cover goes with the trap, and would fail on later tests' home pages.
  await removePost(user, id);
});
