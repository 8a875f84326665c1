import { expect, test } from 'vitest';
import { peaksOf, waveformPath } from './peaks';

test('the drawing follows the trim and the loop, and shows a rest as a line', () => {
  const left = new Float32Array(96_000).fill(0.25, 48_000);
  const right = new Float32Array(96_000).fill(-1, 0, 48_000);
  const heights = (span, columns) =>
    [...waveformPath(peaksOf([left, right]), span, columns).matchAll(/ -(\d+)/g)].map(([, top]) =>
      Number(top),
    );
  expect(heights({ from: 0, part: 2, length: 2 }, 2)).toEqual([100, 50]);
  expect(heights({ from: 1, part: 2, length: 4 }, 4)).toEqual([50, 1, 50, 1]);
});
