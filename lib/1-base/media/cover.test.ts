import { afterAll, describe, expect, test } from 'vitest';
import { openIntakePage } from './testing/browser';
import { corpus, corpusBytes, hasCorpus } from './testing/corpus';

const site = await openIntakePage();
afterAll(() => site.close());

/** A picture in three upright bands: transparent at the top and blue below in the middle one, red outside. */
async function picture(type, width, height) {
  const bytes = await site.page.evaluate(
    async ([type, width, height]) => {
      const canvas = new OffscreenCanvas(width, height);
      const pen = canvas.getContext('2d');
      const margin = (width - height) / 2;
      pen.fillStyle = '#f00';
      pen.fillRect(0, 0, width, height);
      pen.fillStyle = '#00f';
      pen.fillRect(margin, 0, height, height);
      pen.clearRect(margin, 0, height, height / 2);
      return media.bytes(await canvas.convertToBlob({ type }));
    },
    [type, width, height],
  );
  return Buffer.from(bytes);
}

/** The cover's bytes and size, and the colours near its corners in reading order. */
function coverOf(bytes) {
  return site.page.evaluate(async (url) => {
    const cover = await media.prepareCover(await media.file(url)).catch((error) => error);
    if (cover instanceof Error) return { code: cover.code };
    const bitmap = await createImageBitmap(cover);
    const pen = new OffscreenCanvas(10, 10).getContext('2d');
    pen.drawImage(bitmap, 0, 0, 10, 10);
    const corners = [
      [0, 0],
      [9, 0],
      [0, 9],
      [9, 9],
    ].map(([x, y]) =>
      [...pen.getImageData(x, y, 1, 1).data.slice(0, 3)].map((value) => (value > 127 ? 'f' : '0')).join(''),
    );
    const head = String.fromCharCode(...(await media.bytes(cover.slice(0, 4000))));
    return { type: cover.type, size: [bitmap.width, bitmap.height], corners, head };
  }, site.serve(bytes));
}

test.each([
  ['image/png', 3000, 2000, 1200],
  ['image/webp', 300, 100, 100],
])('%s is cropped to its centre, on white, and never enlarged', async (type, width, height, side) => {
  expect(await coverOf(await picture(type, width, height))).toMatchObject({
    type: 'image/jpeg',
    size: [side, side],
    corners: ['fff', 'fff', '00f', '00f'],
  });
});

test('EXIF turns the picture, and is then left behind', async () => {
  const jpeg = await picture('image/jpeg', 200, 200);
  const turnedRight = '4d4d002a00000008000101120003000000010006000000000000';
  const exif = Buffer.concat([
    Buffer.from('Exif\0\0'),
    Buffer.from(turnedRight, 'hex'),
    Buffer.from('59.33N 18.07E'),
  ]);
  const segment = Buffer.concat([Buffer.from([0xff, 0xe1, 0, exif.length + 2]), exif]);
  const cover = await coverOf(Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]));
  expect(cover.corners).toEqual(['00f', '000', '00f', '000']);
  expect(cover.head).not.toMatch(/Exif|59\.33N/);
});

test('anything else is a bad image', async () => {
  const png = await picture('image/png', 300, 100);
  for (const bytes of [
    Buffer.alloc(0),
    Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'),
    png.subarray(0, 40),
  ]) {
    expect(await coverOf(bytes)).toEqual({ code: 'bad-image' });
  }
});

describe.skipIf(!hasCorpus)('the corpus', () => {
  test.for(corpus.filter(({ kind }) => kind !== 'audio'))(
    '$file',
    async ({ file, displayWidth, displayHeight }) => {
      const side = Math.min(1200, displayWidth, displayHeight);
      const cover = await coverOf(corpusBytes(file));
      expect(cover.size).toEqual([side, side]);
      expect(cover.head).not.toContain('Exif');
    },
  );
});

test('generated artwork depends on the seed alone', async () => {
  const seeds = [...'abcdefghijkl', 'a'];
  const digests = await site.page.evaluate(
    (seeds) =>
      Promise.all(
        seeds.map(async (seed) => {
          const cover = await media.generateCover(seed);
          return new Uint8Array(await crypto.subtle.digest('SHA-256', await cover.arrayBuffer())).join();
        }),
      ),
    seeds,
  );
  expect(new Set(digests).size).toBe(seeds.length - 1);
  expect(digests.at(-1)).toBe(digests[0]);
});
