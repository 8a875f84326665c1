import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { coalesceReads } from './coalesce-reads';

test('a crowd costs two readings, and nobody gets one that began before they asked', async () => {
  let value = 'old';
  let readings = 0;
  const read = coalesceReads(async (key) => {
    readings++;
    const seen = `${key} ${value}`;
    await tick();
    return seen;
  });
  const first = read('a');
  value = 'new';
  const crowd = Array.from({ length: 50 }, () => read('a'));
  expect(await Promise.all([first, read('b'), ...crowd])).toEqual([
    'a old',
    'b new',
    ...Array(50).fill('a new'),
  ]);
  expect(readings).toBe(3);
  value = 'newest';
  expect(await read('a')).toBe('a newest');
});

test('a failure is not passed on to those who came after it', async () => {
  let readings = 0;
  const read = coalesceReads(async () => (++readings === 1 ? Promise.reject(new Error('down')) : 'up'));
  expect(await Promise.allSettled([read(), read()])).toMatchObject([
    { reason: { message: 'down' } },
    { value: 'up' },
  ]);
});
