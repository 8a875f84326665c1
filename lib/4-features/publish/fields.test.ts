import { expect, test } from 'vitest';
import { emptyDraft, inTagOrder, readDraft, trackFieldsOf } from './draft';
import { parseReleaseDate, parseTags } from './fields';

test.each([
  ['2026', '2026'],
  ['2026/3', '2026-03'],
  ['25.12.2026', '2026-12-25'],
  ['12/25/2026', '2026-12-25'],
  ['4/4/2026', '2026-04-04'],
])('the date %s is %s', (typed, value) => {
  expect(parseReleaseDate(typed)).toEqual({ ok: true, value });
});

test.each([
  ['3/4/2026', 'day first or month first'],
  ['2026-02-30', 'Type a year'],
  ['soon', 'Type a year'],
])('the date %s is refused', (typed, message) => {
  expect(parseReleaseDate(typed).message).toContain(message);
});

test('tags split on commas and hashes, once each', () => {
  expect(parseTags('#Night #drive, night; C# major、夜').value).toEqual(['night', 'drive', 'c# major', '夜']);
  expect(parseTags('x'.repeat(51)).message).toContain('at most 50');
});

const draftOf = (track) => ({
  ...emptyDraft(),
  tracks: [{ id: 'a', fileName: 'a.wav', edits: {}, ...track }],
});

test('what was typed wins over tags, even when it is empty', () => {
  const draft = draftOf({ tags: { title: 'Tagged', bpm: 90 }, edits: { title: 'Typed', bpm: '' } });
  expect(trackFieldsOf(draft, draft.tracks[0])).toMatchObject({ title: 'Typed', bpm: '' });
});

test('a title of invisible characters is no title, and control characters are dropped', () => {
  const read = (title) => readDraft(draftOf({ edits: { title } }), { coin: 'GHO' }).tracks.get('a');
  expect(read(' \u200b\0').problems.title).toBe('Give the track a title.');
  expect(read('A\0B\ud800').details.title).toBe('AB\ufffd');
});

test('tracks sort by disc and number, then by name with numbers in order', () => {
  const tracks = [
    { fileName: '10.wav' },
    { fileName: '2.wav' },
    { fileName: 'b', tags: { discNumber: 2, trackNumber: 1 } },
    { fileName: 'c', tags: { trackNumber: 9 } },
  ];
  expect(inTagOrder(tracks).map(({ fileName }) => fileName)).toEqual(['c', 'b', '2.wav', '10.wav']);
});
