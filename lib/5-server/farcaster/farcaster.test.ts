import { readFileSync } from 'node:fs';
import { domainManifestSchema, miniAppEmbedNextSchema } from '@farcaster/miniapp-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { castText } from './cast-text';
import { fetchCasts } from './casts';
import { manifestOf } from './manifest';
import { readFarcasterSettings } from './settings';
import { miniAppTags } from './tags';
import { castMessage, startHub } from './testing/hub';

const ORIGIN = 'https://stemma.example';
const PAGE = `${ORIGIN}/track/7`;
const encoded = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');
const association = {
  header: encoded({ fid: 1, type: 'custody', key: `0x${'1'.repeat(40)}` }),
  payload: encoded({ domain: 'stemma.example' }),
  signature: 'c2lnbmF0dXJl',
};

test("the tags pass Farcaster's schema, and promise only the preview of a gated track", () => {
  const embedsOf = (extras) =>
    Object.entries(miniAppTags(ORIGIN, { id: '9'.repeat(78), extras })).map(([name, json]) => {
      const { button } = miniAppEmbedNextSchema.parse(JSON.parse(json));
      return [name, button.action.type, button.title];
    });
  expect(embedsOf({})).toEqual([
    ['fc:miniapp', 'launch_miniapp', 'Play'],
    ['fc:frame', 'launch_frame', 'Play'],
  ]);
  expect(embedsOf({ gate: { locks: { listen: {} } } })[0][2]).toBe('Play the preview');
});

test("the manifest passes Farcaster's schema, and its pictures have the sizes it asks for", () => {
  const env = {
    STEMMA_FARCASTER_ASSOCIATION: JSON.stringify({ accountAssociation: association }),
    STEMMA_PUBLIC_URL: ORIGIN,
  };
  const { accountAssociation, miniapp } = domainManifestSchema.parse(
    manifestOf(ORIGIN, readFarcasterSettings(env)),
  );
  expect(accountAssociation).toEqual(association);
  const headerOf = (url) => {
    const png = readFileSync(`public${new URL(url).pathname}`);
    return {
      size: [png.readUInt32BE(16), png.readUInt32BE(20)],
      hasAlpha: png[25] > 3 || png.includes('tRNS'),
    };
  };
  expect(headerOf(miniapp.iconUrl)).toEqual({ size: [1024, 1024], hasAlpha: false });
  expect(headerOf(miniapp.splashImageUrl).size).toEqual([200, 200]);
});

test.each([
  ['STEMMA_FARCASTER_ASSOCIATION', '{"header": "a"}'],
  [
    'STEMMA_FARCASTER_ASSOCIATION',
    JSON.stringify({ ...association, payload: encoded({ domain: 'other.example' }) }),
  ],
  ['STEMMA_FARCASTER_CLIENTS', '*'],
  ['STEMMA_FARCASTER_CLIENTS', 'https://*.com'],
  ['STEMMA_FARCASTER_CLIENTS', 'https://a.example;sandbox'],
  ['STEMMA_FARCASTER_HUB_URL', 'hub.example:3381'],
  ['STEMMA_FARCASTER_USERNAME', 'two words'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readFarcasterSettings({ STEMMA_PUBLIC_URL: ORIGIN, [name]: value })).toThrow(name);
});

test('clients can be listed or shut out', () => {
  const clientsOf = (STEMMA_FARCASTER_CLIENTS) => readFarcasterSettings({ STEMMA_FARCASTER_CLIENTS }).clients;
  expect(clientsOf('https://a.example/, https://*.b.example')).toEqual([
    'https://a.example',
    'https://*.b.example',
  ]);
  expect(clientsOf('none')).toEqual([]);
});

test("a cast's first words fit in a cast and mention only us", () => {
  const text = castText({ title: `@ana\n${'音'.repeat(200)}`, artist: '楽'.repeat(200) }, 'u'.repeat(32));
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(320);
  expect(text.match(/@\w+/g)).toEqual([`@${'u'.repeat(32)}`]);
});

describe('casts', () => {
  async function openHub() {
    const hub = await startHub({ 1: ['stemma'], 2: ['ana', 'Ana Lúcia'] });
    onTestFinished(hub.stop);
    return hub;
  }

  test('are those under the page and those that link to it and mention us, newest first', async () => {
    const hub = await openHub();
    const mention = { mentions: [1], mentionsPositions: [Buffer.byteLength('Ótimo on ')] };
    hub.casts = [
      castMessage(3, 'Under it', { parentUrl: PAGE }, 100),
      castMessage(2, 'Ótimo on !', { ...mention, embeds: [{ castId: {} }, { url: `${PAGE}?t=30` }] }, 86_400),
      castMessage(2, 'Ótimo on both', { ...mention, parentUrl: PAGE }, 200),
      castMessage(2, 'Another track', { ...mention, embeds: [{ url: `${PAGE}7` }] }),
      { ...castMessage(2, 'Bad hash', { parentUrl: PAGE }), hash: '../x' },
      castMessage(2, { not: 'text' }, { parentUrl: PAGE }),
    ];
    const read = () => fetchCasts({ hubUrl: hub.url, username: 'stemma' }, PAGE);
    expect(await read()).toMatchObject([
      { name: 'Ana Lúcia', username: 'ana', text: 'Ótimo on @stemma!', at: '2021-01-02T00:00:00.000Z' },
      { text: 'Ótimo on @stemmaboth' },
      { name: 'Farcaster user 3', text: 'Under it' },
    ]);
    await read();
    expect(new Set(hub.asked).size).toBe(hub.asked.length);
  });

  test('are bounded in number and length', async () => {
    const hub = await openHub();
    hub.casts = Array.from({ length: 40 }, () => castMessage(2, 'a'.repeat(5000), { parentUrl: PAGE }));
    const casts = await fetchCasts({ hubUrl: hub.url }, PAGE);
    expect(casts.map(({ text }) => text.length)).toEqual(Array(10).fill(1024));
  });

  test.each([
    ['fails', (response) => response.writeHead(500).end('{"messages": []}')],
    ['redirects', (response) => response.writeHead(302, { location: '/elsewhere' }).end()],
    ['sends a page', (response) => response.end('<html>')],
    [
      'sends too much',
      (response) => response.end(JSON.stringify({ messages: [], pad: ' '.repeat(1_000_000) })),
    ],
    ['never answers', () => {}],
  ])('are an error when the hub %s', async (_, instead) => {
    const hub = Object.assign(await openHub(), { instead });
    await expect(fetchCasts({ hubUrl: hub.url }, PAGE)).rejects.toThrow('The Farcaster hub did not answer');
    expect(hub.asked).toHaveLength(1);
  });
});
