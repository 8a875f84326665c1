import { createCanvas } from '@napi-rs/canvas';
import sharp from 'sharp';
import { afterAll, expect, test } from 'vitest';
import { pngFile } from '../../../testing/audio';
import { startServer } from '../../../testing/loopback';
import { cachedOrPainted } from './cache';
import { familiesFor } from './fonts';
import { shareImageJob } from './jobs';
import { clamp, wrap } from './lines';
import { thumbnailResponse } from './thumbnail';

const files = [];
const grove = await startServer(({ url }, response) => {
  const file = files[Number(url.slice(1))];
  response.writeHead(file ? 200 : 404).end(file);
});
afterAll(grove.stop);
const stored = (bytes) => `${grove.url}/${String(files.push(bytes) - 1).padStart(64, '0')}`;

const job = (track) =>
  shareImageJob(
    { groveUrl: grove.url },
    {
      title: 'Tide',
      artist: 'Ana',
      durationSeconds: 60,
      warning: null,
      coverUrl: null,
      extras: {},
      ...track,
    },
    'wide',
  );
const paint = (track) => job(track).paint();
const coverColour = async ({ bytes }) => [
  ...(await sharp(bytes).removeAlpha().extract({ left: 90, top: 90, width: 1, height: 1 }).raw().toBuffer()),
];

const { buffer: green } = await pngFile('#00ff00');

test('a cover is drawn, unless the track has a warning', async () => {
  const coverUrl = stored(green);
  expect((await coverColour(await paint({ coverUrl })))[1]).toBeGreaterThan(250);
  const warned = await paint({ coverUrl, warning: 'NSFW' });
  expect(warned.bytes.equals((await paint({ warning: 'NSFW' })).bytes)).toBe(true);
});

const flat = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: '#0f0' } })
    .png()
    .toBuffer();

test.each([
  ['missing', () => undefined],
  ['cut short', () => green.subarray(0, 200)],
  ['not a picture', () => Buffer.from('hello')],
  [
    'an SVG',
    () =>
      Buffer.from(
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>',
      ),
  ],
  ['of too many bytes', () => Buffer.concat([green, Buffer.alloc(12_000_000)])],
  ['of too many pixels', () => flat(6100, 6100)],
])('a cover that is %s gives way to the stand-in', async (_, make) => {
  const { bytes, isStandIn } = await paint({ coverUrl: stored(await make()) });
  expect(isStandIn).toBe(true);
  expect(bytes.equals((await paint({})).bytes)).toBe(true);
});

test.each(['Ночь', 'Λόγος', 'Đường', '东风吹', 'よるの駅', '서울밤', '臺灣聲', '🎵🔥'])(
  'each letter of %s has a shape of its own',
  (text) => {
    const drawn = [...text, '\u{10fffd}'].map((letter) => {
      const canvas = createCanvas(60, 60);
      const context = Object.assign(canvas.getContext('2d'), {
        font: `600 40px ${familiesFor(text, 'display')}`,
      });
      context.fillText(letter, 5, 45);
      return canvas.data().toString('base64');
    });
    expect(new Set(drawn).size).toBe(drawn.length);
  },
);

test('lines break between words, inside a word that is too long, and end in an ellipsis', () => {
  const fits = (line) => line.length <= 8;
  expect(wrap('Low tide (live), again', fits)).toEqual(['Low tide', '(live),', 'again']);
  expect(clamp(wrap('a'.repeat(30), fits), 2, fits)).toEqual(['aaaaaaaa', 'aaaaaaa…']);
});

test('a picture is painted once, again after an edit, and not for a caller over the limit', async () => {
  const coverUrl = stored(green);
  const [yes, no] = [async () => true, async () => false];
  const fetches = () => grove.seen.filter((request) => coverUrl.endsWith(request.slice(4))).length;
  const [first] = await Promise.all([1, 2, 3].map(() => cachedOrPainted(job({ coverUrl }), yes)));
  expect(await cachedOrPainted(job({ coverUrl }), no)).toBe(first);
  expect(fetches()).toBe(1);
  expect(await cachedOrPainted(job({ coverUrl, title: 'Ebb' }), no)).toBeNull();
  expect((await cachedOrPainted(job({ coverUrl, title: 'Ebb' }), yes)).bytes.equals(first.bytes)).toBe(false);
});

const thumbnail = (uri, size = 'small') =>
  thumbnailResponse(new Request('http://localhost/'), { groveUrl: grove.url }, { uri, size });

test('a thumbnail is a square WebP that is never enlarged, and is fetched once', async () => {
  const [large, small] = [stored(await flat(1200, 900)), stored(await flat(100, 100))];
  const shapeOf = async (answer) => sharp(await (await answer).arrayBuffer()).metadata();
  expect(await shapeOf(thumbnail(large, 'medium'))).toMatchObject({
    format: 'webp',
    width: 448,
    height: 448,
  });
  expect(await shapeOf(thumbnail(small))).toMatchObject({ width: 100, height: 100 });
  const asked = grove.seen.length;
  await thumbnail(large, 'medium');
  expect(grove.seen).toHaveLength(asked);
});

test('what cannot be made a thumbnail is left to storage, and no other site is asked or redirected to', async () => {
  const url = stored(Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'));
  const answer = await thumbnail(url);
  expect([answer.status, answer.headers.get('location')]).toEqual([307, url]);

  const elsewhere = await startServer((_, response) => response.end(green));
  for (const uri of [`${elsewhere.url}/${'0'.repeat(64)}`, 'lens://../status', 'ipfs://bafkqabttorsw23lb'])
    await expect(thumbnail(uri)).rejects.toThrow('uri must name a file on Grove');
  elsewhere.stop();
  expect(elsewhere.seen).toEqual([]);
});
