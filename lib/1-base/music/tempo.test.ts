import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTempo } from './tempo';

test.each([
  ['128', 128],
  ['128 BPM', 128],
  [' 90bpm ', 90],
  ['BPM: 174', 174],
  ['127,5', 127.5],
  ['127.50', 127.5],
  ['120.000000', 120],
  ['１２８', 128],
  ['1', 1],
  ['999', 999],
])('%j is %d', (text, value) => expect(parseTempo(text)).toEqual({ ok: true, value }));

test.each(['', 'fast', '0', '-120', '1000', '1,000', '1e2', '120-130', '1.2.3'])(
  '%j gets a message',
  (text) => expect(parseTempo(text)).toEqual({ ok: false, message: expect.stringMatching(/\.$/) }),
);

test('a comma and a point mean the same', () => {
  const tempo = fc.integer({ min: 100, max: 99_900 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(tempo, fc.constantFrom('.', ','), (value, mark) => {
      expect(parseTempo(`${value} bpm`.replace('.', mark))).toEqual({ ok: true, value });
    }),
    { seed: 1 },
  );
});
