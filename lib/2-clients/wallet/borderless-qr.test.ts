import decodeQR from 'qr/decode.js';
import { expect, test } from 'vitest';
import { encodeQR } from './borderless-qr';

test('the code has no border, and another library reads the link from it', () => {
  const link = `wc:${'7f'.repeat(32)}@2?relay-protocol=irn&symKey=${'c4'.repeat(32)}`;
  const grid = encodeQR(link, 'raw', { border: 0, ecc: 'medium', scale: 1 });
  expect(grid[0].slice(0, 8)).toEqual([...Array(7).fill(true), false]);

  const [scale, margin] = [4, 4];
  const width = (grid.length + 2 * margin) * scale;
  const moduleAt = (pixel) => Math.floor(pixel / scale) - margin;
  const data = Uint8Array.from({ length: width * width * 3 }, (_, byte) => {
    const pixel = Math.floor(byte / 3);
    return grid[moduleAt(Math.floor(pixel / width))]?.[moduleAt(pixel % width)] ? 0 : 255;
  });
  expect(decodeQR({ width, height: width, data })).toBe(link);
});
