import { randomUUID } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { StemmaError } from '../../1-base/util/errors';
import { deviceKeyValue } from '../../1-base/util/key-value';
import { MAX_PARENTS } from '../../3-domain/track/remix-types';
import { MAX_LANES, nameOf, parentTrackIds } from './arrangement';
import { Desk } from './desk';
import { renderRemix } from './finish';

const sound = (name, trackId = name) => ({
  id: name,
  trackId,
  name,
  trackTitle: `Track ${trackId}`,
  artist: 'Ana',
  kind: 'stem',
  bpm: 96,
  gated: false,
});
const STEMS = [sound('drums', '1'), sound('bass', '1'), sound('voice', '2')];

/** Its sounds never arrive unless `load` says otherwise: decoding needs a browser. */
const deskOf = (options = {}) =>
  new Desk({ draftId: randomUUID(), initial: STEMS, load: () => new Promise(() => {}), ...options });
const names = (desk) => desk.arrangement.lanes.map(nameOf);
const idOf = (desk, index) => desk.arrangement.lanes[index].id;

afterEach(() => vi.restoreAllMocks());

test('a gesture undoes as one step, and a new edit ends redo', () => {
  const desk = deskOf();
  const start = () => desk.arrangement.lanes[0].start;
  for (const to of [1, 2, 3]) desk.editLane(idOf(desk, 0), { start: to }, 'drag');
  desk.endGesture();
  for (const to of [4, 5]) desk.editLane(idOf(desk, 0), { start: to }, 'drag');
  const after = (step) => {
    desk[step]();
    return start();
  };
  expect(['undo', 'undo', 'undo', 'redo'].map(after)).toEqual([3, 0, 0, 3]);
  desk.editLane(idOf(desk, 0), { start: 9 });
  desk.editLane(idOf(desk, 0), { start: 9 });
  expect(['redo', 'undo'].map(after)).toEqual([9, 3]);
});

test('removing the selected lane selects its neighbour, and starting over can be undone', () => {
  const desk = deskOf();
  desk.select(idOf(desk, 1));
  desk.remove(desk.arrangement.lanes[1]);
  expect(desk.store.getState().selectedId).toBe(idOf(desk, 1));
  desk.startOver();
  expect(names(desk)).toEqual(['drums', 'bass', 'voice']);
  desk.undo();
  expect(names(desk)).toEqual(['drums', 'voice']);
});

test('the parents are the tracks that can be heard, each once', () => {
  const desk = deskOf();
  const after = (index, change) => {
    desk.editLane(idOf(desk, index), change);
    return parentTrackIds(desk.arrangement).value;
  };
  expect(after(0, { muted: true })).toEqual(['1', '2']);
  expect(after(1, { muted: true })).toEqual(['2']);
  expect(after(1, { muted: false, solo: true })).toEqual(['1']);
});

test('too many lanes and too many parents are refused with the way out', async () => {
  const desk = deskOf({ initial: [] });
  for (let index = 0; index <= MAX_LANES; index++) desk.addSound(sound(`sound ${index}`));
  expect(names(desk)).toHaveLength(MAX_LANES);
  expect(desk.store.getState().refusal).toMatch(/Remove one/);
  await expect(renderRemix(desk.store.getState(), {})).rejects.toThrow(`at most ${MAX_PARENTS} tracks`);
});

test('rendering never leaves out a lane that is loading or has failed', async () => {
  const desk = deskOf({ load: () => Promise.reject(new StemmaError('download-failed', 'No access.')) });
  desk.open();
  await expect(renderRemix(desk.store.getState(), {})).rejects.toThrow('“drums” is still loading');
  await expect
    .poll(() => desk.store.getState().audio['sound:drums'])
    .toEqual({ status: 'failed', message: 'No access.', canRetry: true });
  await expect(renderRemix(desk.store.getState(), {})).rejects.toThrow('“drums” could not be loaded');
});

test('a draft comes back as it was left, with its sounds’ current details', () => {
  const draftId = randomUUID();
  const desk = deskOf({ draftId });
  desk.setTempo(140);
  desk.editLane(idOf(desk, 2), { pan: -0.5, trimEnd: 3, repeats: 2.5 });
  expect(deskOf({ draftId }).arrangement).toEqual(desk.arrangement);
  const gated = { ...STEMS[0], gated: true };
  expect(deskOf({ draftId, initial: [gated] }).arrangement.lanes[0].source).toEqual({ sound: gated });
  expect(deskOf().arrangement.bpm).toBe(96);
});

test('a damaged lane costs only itself, and an unreadable or unknown draft gives a fresh desk', () => {
  const [lane] = deskOf().arrangement.lanes;
  const opened = (text) => {
    deviceKeyValue().setItem('stemma.desk.stored', text);
    return names(deskOf({ draftId: 'stored' }));
  };
  const draft = { version: 1, bpm: 120, lanes: [{ ...lane, start: -1 }, null, lane] };
  expect(opened(JSON.stringify(draft))).toEqual(['drums']);
  expect(opened(JSON.stringify({ ...draft, version: 2 }))).toEqual(['drums', 'bass', 'voice']);
  expect(opened('{"version":')).toEqual(['drums', 'bass', 'voice']);
});

test('a full browser keeps the edit on screen and says that it is not saved', () => {
  const desk = deskOf();
  vi.spyOn(deviceKeyValue(), 'setItem').mockImplementationOnce(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
  desk.setTempo(100);
  expect(desk.store.getState()).toMatchObject({ saved: false, history: { present: { bpm: 100 } } });
  desk.setTempo(101);
  expect(desk.store.getState().saved).toBe(true);
});
