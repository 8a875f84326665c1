import { expect, onTestFinished, test, vi } from 'vitest';
import { encodeWaveform, waveformBars } from '../../3-domain/track/waveform';
import { publicAudio, withFacts } from '../../4-features/formats/audio';
import { fetchMetadataText } from '../../4-features/formats/metadata';
import { toEmbedded } from './embed';
import { feedXml } from './feed';
import { trackIdIn } from './oembed';
import { profileTags } from './tags';

const ORIGIN = 'https://stemma.test';
const author = { address: `0x${'1'.repeat(40)}`, username: 'ana', name: 'Ana', bio: '', links: [] };
const trackWith = (fields) => ({
  id: '1',
  author,
  title: 'Tide',
  artist: 'Ana',
  description: '',
  licence: '',
  tags: [],
  publishedAt: '2026-01-02T03:04:05Z',
  streamUrl: 'https://grove.test/file.mp3',
  durationSeconds: 100,
  extras: {},
  ...fields,
});
const feedOf = (track) => feedXml(ORIGIN, author, [{ track, audio: withFacts(publicAudio(track), {}) }]);

test('a feed drops what XML cannot hold, and keeps emoji', () => {
  expect(feedOf(trackWith({ title: 'a\u0008b\ud800c\ufffe🎵' }))).toContain('<title>abc🎵</title>');
});

test('a long description is cut to 4,000 bytes, between characters', () => {
  const description = /<item>.*<description>(.*)<\/description>/s.exec(
    feedOf(trackWith({ description: '🎵'.repeat(2500) })),
  )[1];
  expect(description).toMatch(/^🎵{990,999}…$/u);
});

test('a feed with one explicit track says so', () => {
  expect(feedOf(trackWith({ extras: { explicit: true } })).match(/<itunes:explicit>true</g)).toHaveLength(2);
});

test('an embed draws only the part of a gated track that it plays', () => {
  const waveform = encodeWaveform(
    Array.from({ length: 400 }, (_, bar) => (bar >= 200 && bar < 280 ? 255 : 0)),
  );
  const embedded = toEmbedded(
    trackWith({ extras: { waveform, gate: { stream: {}, preview: { start: 50, seconds: 20 } } } }),
  );
  expect(embedded.seconds).toBe(20);
  expect(waveformBars(embedded.waveform, 10)).toEqual(Array(10).fill(1));
});

test.each([
  ['ALAC · 16-bit', undefined, true],
  ['WAV · 24-bit', undefined, true],
  ['WAV · IMA ADPCM', undefined, false],
  ['MP3', undefined, false],
  ['FLAC · 16-bit', { master: {} }, false],
])('a master in %s with the gate %j is offered as lossless: %s', async (description, gate, isOffered) => {
  const track = trackWith({ extras: { master: { description, mime: 'audio/wav' }, gate } });
  expect('losslessAudio' in JSON.parse(await fetchMetadataText({}, ORIGIN, track, 'music-nft'))).toBe(
    isOffered,
  );
});

test.each([
  ['http://stemma.test/track/12/?t=3#comments', '12'],
  ['https://stemma.test/embed/12', '12'],
  ['https://stemma.test/track/12/edit', undefined],
  ['https://stemma.test@other.test/track/12', undefined],
])('oEmbed reads %s as track %s', (url, id) => expect(trackIdIn(ORIGIN, url)).toBe(id));

test.each([
  ['stemma', '@stemma'],
  ['@stemma', '@stemma'],
  ['', undefined],
])('the X handle "%s" gives %s', (setting, site) => {
  vi.stubEnv('STEMMA_X_HANDLE', setting);
  onTestFinished(vi.unstubAllEnvs);
  expect(Object.fromEntries(profileTags(ORIGIN, author))['twitter:site']).toBe(site);
});
