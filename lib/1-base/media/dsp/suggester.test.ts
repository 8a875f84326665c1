import { expect, test } from 'vitest';
import { noise, song, tone } from '../testing/signals';
import { Suggester } from './suggester';

function suggest(samples, rate = 44100) {
  const suggester = new Suggester(rate);
  suggester.push([samples, samples]);
  return suggester.result();
}

test.each([
  [{ bpm: 120, root: 0 }, '8B'],
  [{ bpm: 128, root: 6, minor: true, rate: 48000 }, '11A'],
  [{ bpm: 93, root: 9, minor: true }, '8A'],
  [{ bpm: 140, root: 3.3 }, '5B'],
])('%j is heard in %s', (options, key) => {
  expect(suggest(song({ seconds: 24, ...options }), options.rate)).toEqual({ bpm: options.bpm, key });
});

test.each([
  ['a tone', tone(440, 20)],
  ['a low tone', tone(50, 20)],
  ['a sawtooth', new Float32Array(44100 * 20).map((_, i) => (((i * 110) / 44100) % 1) - 0.5)],
  ['noise', noise(44100 * 20)],
  ['two seconds of music', song({ seconds: 2 })],
])('%s suggests nothing', (_, samples) => expect(suggest(samples)).toEqual({}));
