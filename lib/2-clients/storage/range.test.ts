import { expect, test, vi } from 'vitest';
import { keepingStart, START_BYTES } from './range';

const file = Uint8Array.from({ length: START_BYTES + 100 }, (_, index) => index % 251);
const reader = (bytes = file) => vi.fn(async (from, to) => bytes.slice(from, to));

test('a file’s start is fetched once, and what lies past it every time', async () => {
  const stored = reader();
  const read = keepingStart(stored);
  (await read(0, 10)).fill(0);
  expect(await read(5, 20)).toEqual(file.slice(5, 20));
  expect(stored).toHaveBeenCalledTimes(1);
  const across = [START_BYTES - 5, START_BYTES + 5];
  expect(await read(...across)).toEqual(file.slice(...across));
  expect(stored).toHaveBeenCalledTimes(2);
});

test('a file shorter than the start is read whole', async () => {
  expect(await keepingStart(reader(file.slice(0, 30)))(0, START_BYTES)).toEqual(file.slice(0, 30));
});

test('a failed read of the start is not kept', async () => {
  const read = keepingStart(reader().mockRejectedValueOnce(new Error('offline')));
  await expect(read(0, 10)).rejects.toThrow('offline');
  expect(await read(0, 10)).toEqual(file.slice(0, 10));
});
