import { expect, test } from 'vitest';
import { memoryKeyValue } from '../../1-base/util/key-value';
import { COMMENT_KEY, pinnedAt, pinnedWithin, readMoment, spreadOut, writeMoment } from './moment';
import { markSeen, readSeen } from './seen';

const read = (value) => readMoment([{ key: COMMENT_KEY, value }]);

test('a moment is stored with its version, and nonsense pins nothing', () => {
  expect(writeMoment(83.26)).toBe('{"version":1,"seconds":83.3}');
  expect([writeMoment(83.26), writeMoment(0)].map(read)).toEqual([83.3, 0]);
  for (const value of ['', 'null', '{"seconds":-1}', '{"seconds":"3"}', '{"seconds":1e999}', '['])
    expect(read(value)).toBeNull();
});

test('comments appear as the playhead passes, and share marks where they are close', () => {
  const comments = [50, null, 10, 12, 101, 100].map((moment) => ({ moment }));
  const pinned = pinnedWithin([...comments, { moment: 30, warning: 'SPOILER' }], 100);
  expect(pinned.map(({ moment }) => moment)).toEqual([10, 12, 50, 100]);
  expect([9.9, 10, 12.5, 16, 30, 53].map((seconds) => pinnedAt(pinned, seconds)?.moment)).toEqual([
    undefined,
    10,
    12,
    undefined,
    undefined,
    50,
  ]);
  expect(spreadOut(pinned, 100, 10).map(([slot, { moment }]) => [slot, moment])).toEqual([
    [1, 10],
    [5, 50],
    [9, 100],
  ]);
});

test('seen notifications are kept for each account, and a spoilt record counts as none', () => {
  const store = memoryKeyValue();
  markSeen(store, '0xAA', ['a']);
  markSeen(store, '0xaa', ['b']);
  expect(store.getItem('stemma.seen.0xaa')).toBe('{"version":1,"ids":["b","a"]}');
  store.setItem('stemma.seen.0xbb', 'null');
  expect([readSeen(store, '0xAA').size, readSeen(store, '0xbb').size]).toEqual([2, 0]);
});
