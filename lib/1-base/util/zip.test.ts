import { expect, test } from 'vitest';
import { safeFileName } from '../text/file-name';
import { zipFiles } from './zip';

test.each([
  ['Été (remix).wav', 'Été (remix).wav'],
  ['../AC/DC: live?.wav', 'AC DC live.wav'],
  ['con.wav', '_con.wav'],
  ['...', 'Untitled'],
  [`${'音'.repeat(200)}.flac`, `${'音'.repeat(66)}.flac`],
])('%s is saved as %s', (name, safe) => expect(safeFileName(name)).toBe(safe));

test('a zip holds each file whole, under a name of its own', async () => {
  const zip = await zipFiles([
    { name: 'Bass.wav', blob: new Blob(['first']) },
    { name: 'bass.wav', blob: new Blob(['second']) },
  ]);
  expect(await zip.text()).toMatch(/^PK.*Bass\.wavfirst.*bass \(2\)\.wavsecond/s);
});
