import { expect, test } from 'vitest';
import { playCounter } from './play-count';

function listener(duration) {
  const counted = [];
  const follow = playCounter((id) => counted.push(id));
  let nowMs = 0;
  const hear = (from, to, { id = 'a', stepMs = 250 } = {}) => {
    for (let seconds = from; seconds <= to; seconds += 0.25) {
      nowMs += stepMs;
      follow({ id, seconds, duration }, nowMs);
    }
    return counted;
  };
  return hear;
}

test('a play counts once, after 30 seconds', () => {
  const hear = listener(200);
  expect(hear(0, 29.75)).toEqual([]);
  expect(hear(30, 30)).toEqual(['a']);
  expect(hear(30, 200)).toEqual(['a']);
});

test('a short track counts when most of it is heard, and again when it repeats', () => {
  const hear = listener(10);
  expect(hear(0, 7.75)).toEqual([]);
  expect(hear(8, 10)).toEqual(['a']);
  expect(hear(0, 10)).toEqual(['a', 'a']);
});

test('seeking and scrubbing are not listening', () => {
  const hear = listener(200);
  hear(0, 10);
  expect(hear(150, 160)).toEqual([]);
  expect(hear(20, 120, { stepMs: 1 })).toEqual([]);
  expect(hear(120, 130)).toEqual(['a']);
});

test('time on one track does not count for the next, and an unknown length needs the 30 seconds', () => {
  const hear = listener(Number.NaN);
  hear(0, 20);
  expect(hear(0, 29, { id: 'b' })).toEqual([]);
  expect(hear(29, 30, { id: 'b' })).toEqual(['b']);
});
