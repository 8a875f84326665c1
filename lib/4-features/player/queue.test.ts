import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryKeyValue } from '../../1-base/util/key-value';
import { evenGain, parseMoment } from '../../3-domain/track/playable';
import { afterEnd, currentOf, EMPTY_QUEUE, enqueue, reorder, shuffle, unshuffle, without } from './queue';
import { loadPlayer, playerStore, savePlayer } from './state';

const track = (id) => ({
  id: String(id),
  title: 't',
  artist: 'a',
  artistPath: '/u/a',
  streamUrl: 'http://localhost/a',
});
const queueOf = (count, index) => ({
  ...EMPTY_QUEUE,
  items: Array.from({ length: count }, (_, id) => track(id)),
  index,
});

test('no change to the rest of the queue moves the current track or repeats one', () => {
  const place = fc.nat(7);
  const change = fc.oneof(
    fc.constant((queue) => shuffle(queue, () => 0.5)),
    fc.constant(unshuffle),
    fc.tuple(place, place).map(
      ([from, to]) =>
        (queue) =>
          reorder(queue, from, to),
    ),
    fc.tuple(place, fc.constantFrom('next', 'last')).map(
      ([id, where]) =>
        (queue) =>
          enqueue(queue, track(id), where),
    ),
    place.filter((id) => id !== 2).map((id) => (queue) => without(queue, String(id))),
  );
  const holds = (changes) => {
    const queue = changes.reduce((before, apply) => apply(before), queueOf(5, 2));
    expect(currentOf(queue).id).toBe('2');
    expect(new Set(queue.items.map(({ id }) => id)).size).toBe(queue.items.length);
  };
  fc.assert(fc.property(fc.array(change), holds), { seed: 1 });
});

test('unshuffling restores the order', () => {
  const shuffled = shuffle(queueOf(20, 7));
  expect(shuffled.index).toBe(0);
  expect(unshuffle(shuffled)).toEqual(queueOf(20, 7));
});

test('the last track stops, wraps or repeats', () => {
  expect(['off', 'all', 'one'].map((repeat) => afterEnd({ ...queueOf(3, 2), repeat }))).toEqual([null, 0, 2]);
});

test('the saved player comes back, and a damaged one is ignored', () => {
  const store = memoryKeyValue();
  savePlayer(store, { ...playerStore.getState(), queue: queueOf(2, 1), seconds: 9 });
  expect(loadPlayer(store)).toMatchObject({ queue: queueOf(2, 1), seconds: 9 });
  for (const text of ['{', 'null', '{"version":1,"queue":{"items":[null]}}']) {
    store.setItem('stemma.player', text);
    expect(loadPlayer(store)).toBeNull();
  }
});

test('loud tracks come down to −14 LUFS, and quiet ones go up only as far as their peak allows', () => {
  const gain = (lufs, peak) => evenGain({ loudness: { lufs, peak } });
  expect(gain(-8, 1)).toBeCloseTo(0.501, 3);
  expect(gain(-20, 0.1)).toBeCloseTo(1.995, 3);
  expect([gain(-20, 0.8), gain(null, 0)]).toEqual([1.25, 1]);
});

test('moments are read as people write them', () => {
  expect(['83', '83s', '1:23', '1m23s', '1:00:00', '', '-4', 'soon'].map(parseMoment)).toEqual([
    83,
    83,
    83,
    83,
    3600,
    undefined,
    undefined,
    undefined,
  ]);
});

test('a current track that is removed gives way to the next, which is the first if the queue repeats', () => {
  expect(currentOf(without(queueOf(3, 1), '1')).id).toBe('2');
  expect(currentOf(without({ ...queueOf(3, 2), repeat: 'all' }, '2')).id).toBe('0');
});
