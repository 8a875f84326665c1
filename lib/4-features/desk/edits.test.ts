import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryKeyValue } from '../../1-base/util/key-value';
import { MAX_SECONDS, MIN_PART_SECONDS, newLane, passesOf, spanOf } from './arrangement';
import { loadDraft, saveDraft } from './draft';
import { dragged } from './edits';
import { barAndBeat, stepSeconds } from './grid';

const SECONDS = 8;
const lane = (change = {}) => ({ ...newLane({ file: { id: 'a', name: 'a.wav' } }), ...change });

test.each([
  ['move', 1.1, { start: 3 }],
  ['move', -9, { start: 0 }],
  ['trimStart', 0.6, { start: 2.5, trimStart: 1.5 }],
  ['trimStart', -9, { start: 1, trimStart: 0 }],
  ['trimEnd', -0.9, { trimEnd: 4 }],
  ['trimEnd', 5, { trimEnd: 10 }],
  ['loop', 6.1, { repeats: 2.5 }],
  ['loop', -3, { repeats: 1 }],
  ['fadeIn', 0.3, { fadeIn: 0.3, fadeOut: 1 }],
  ['fadeIn', 9, { fadeIn: 3, fadeOut: 1 }],
  ['fadeOut', -0.25, { fadeIn: 0, fadeOut: 1.25 }],
])('dragging %s by %d s on a half-second grid', (handle, by, change) => {
  const before = lane({ start: 2, trimStart: 1, trimEnd: 5, fadeOut: 1 });
  expect(dragged(before, SECONDS, handle, by, 0.5)).toEqual(change);
});

test('no run of drags makes a lane that leaves the timeline, loses its sound or cannot be saved', () => {
  const drag = fc.tuple(
    fc.constantFrom('move', 'trimStart', 'trimEnd', 'loop', 'fadeIn', 'fadeOut'),
    fc.oneof(fc.integer({ min: -1000, max: 1000 }), fc.integer({ min: -200_000, max: 200_000 })),
    fc.constantFrom(0, 0.5, 60 / 97),
  );
  const property = fc.property(fc.array(drag, { maxLength: 20, size: 'max' }), (drags) => {
    let edited = lane();
    for (const [handle, hundredths, step] of drags) {
      edited = { ...edited, ...dragged(edited, SECONDS, handle, hundredths / 100, step) };
      const { start, from, part, length } = spanOf(edited, SECONDS);
      expect(start + length).toBeLessThan(MAX_SECONDS + 1e-6);
      expect(part).toBeGreaterThan(MIN_PART_SECONDS - 1e-6);
      expect(from).toBeLessThan(SECONDS);
      const store = memoryKeyValue();
      saveDraft(store, 'draft', { bpm: 120, lanes: [edited] });
      expect(loadDraft(store, 'draft', []).lanes).toHaveLength(1);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test('playback from the middle of a loop gets the rest of that pass and those after it', () => {
  expect(passesOf(spanOf(lane({ trimStart: 1, trimEnd: 3, repeats: 3.5 }), SECONDS), 2.5)).toEqual([
    { at: 2.5, from: 1.5, seconds: 1.5 },
    { at: 4, from: 1, seconds: 2 },
    { at: 6, from: 1, seconds: 1 },
  ]);
});

test('the grid counts bars of four beats, and gets finer with the zoom down to a sixteenth', () => {
  expect([0, 0.5, 2, 9.25].map((seconds) => barAndBeat(seconds, 120))).toEqual(['1.1', '1.2', '2.1', '5.3']);
  expect(barAndBeat(2.474, 97)).toBe('2.1');
  expect([2, 10, 30, 600].map((zoom) => stepSeconds(120, zoom, 12))).toEqual([8, 2, 0.5, 0.125]);
});
