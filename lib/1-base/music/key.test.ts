import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyName, parseKey } from './key';

const ROOTS = 'C C# D Eb E F F# G Ab A Bb B'.split(' ');
const TABLES = [
  ['minor', '5A 12A 7A 2A 9A 4A 11A 6A 1A 8A 3A 10A', '10m 5m 12m 7m 2m 9m 4m 11m 6m 1m 8m 3m'],
  ['major', '8B 3B 10B 5B 12B 7B 2B 9B 4B 11B 6B 1B', '1d 8d 3d 10d 5d 12d 7d 2d 9d 4d 11d 6d'],
];

test.each(TABLES)('every %s key agrees in all three notations', (mode, camelot, openKey) => {
  camelot.split(' ').forEach((value, i) => {
    for (const text of [`${ROOTS[i]} ${mode}`, value.toLowerCase(), openKey.split(' ')[i], keyName(value)]) {
      expect(parseKey(text), text).toEqual({ ok: true, value });
    }
  });
});

test.each([
  ['F#m', '11A'],
  ['Gb minor', '11A'],
  ['F♯ min', '11A'],
  ['f-sharp minor', '11A'],
  ['Db', '3B'],
  ['bb', '6B'],
  ['bbm', '3A'],
  ['bm', '10A'],
  ['Cb', '1B'],
  ['CM', '8B'],
  ['A MINOR', '8A'],
  ['08A', '8A'],
  ['E♭ maj.', '5B'],
])('%j is %s', (text, value) => expect(parseKey(text)).toEqual({ ok: true, value }));

test.each(['', 'H', '13A', '0B', '4', 'C dorian', 'C##'])('%j gets a message', (text) =>
  expect(parseKey(text)).toEqual({ ok: false, message: expect.stringContaining('Type a key such as') }),
);

test('names a key', () => expect(['11A', '3B', '?'].map(keyName)).toEqual(['F♯ minor', 'D♭ major', '?']));

test('whatever is accepted is Camelot', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'AbBdm#♭ 012M'), maxLength: 4 }), (text) => {
      const key = parseKey(text);
      if (key.ok) expect(key.value).toMatch(/^([1-9]|1[0-2])[AB]$/);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
