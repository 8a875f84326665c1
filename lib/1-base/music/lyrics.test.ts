import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLyrics } from './lyrics';

const pairs = (text) => parseLyrics(text).map(({ seconds, text }) => [seconds, text]);

test('plain lyrics keep their verses and headings', () => {
  expect(pairs('\n[Chorus: Ana]\r\nOne\r\n\r\nTwo\n\n')).toEqual([
    [null, '[Chorus: Ana]'],
    [null, 'One'],
    [null, ''],
    [null, 'Two'],
  ]);
  expect(pairs(' \n')).toEqual([]);
});

test('LRC loses its headers and word times, and repeats a line for each stamp', () => {
  const lrc =
    '[ar:Ana]\n[offset:+500]\n[00:10.5][01:00.250]Chorus\n[00:20]<00:20.00> Slow <00:21.00> verse\nuntimed';
  expect(pairs(lrc)).toEqual([
    [10, 'Chorus'],
    [19.5, 'Slow verse'],
    [null, 'untimed'],
    [59.75, 'Chorus'],
  ]);
});

test('times never run backwards', () => {
  const unit = fc.constantFrom('[00:01]', '[12:59.99]', '[0:5]', '[offset:9000]', '\n', 'la', '[', ':');
  let mostTimes = 0;
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
      const times = parseLyrics(text).flatMap(({ seconds }) => seconds ?? []);
      expect(times).toEqual([...times].sort((a, b) => a - b));
      expect(times.every((seconds) => seconds >= 0)).toBe(true);
      mostTimes = Math.max(mostTimes, times.length);
    }),
    { seed: 1 },
  );
  expect(mostTimes).toBeGreaterThan(1);
});
