import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './project';
import { describeRun, skippedInPlaywright, skippedInVitest } from './skipped';

test('a run names each suite that it skipped, and only a whole run says that all passed', () => {
  const result = (status, title) => ({
    status,
    title,
    ancestorTitles: [status === 'passed' ? 'fine' : 'the corpus'],
  });
  const assertionResults = [result('passed', 'a'), result('skipped', 'b'), result('pending', 'c')];
  const spec = (status, title) => ({ file: 'intake.spec.ts', title, tests: [{ status }] });
  const skipped = [
    ...skippedInVitest({ testResults: [{ name: join(ROOT, 'a.test.ts'), assertionResults }] }),
    ...skippedInPlaywright({
      suites: [{ specs: [spec('expected', 'a WAV'), spec('skipped', 'real files')] }],
    }),
  ];
  expect(describeRun(skipped, ['ffmpeg']).split('\n')).toEqual([
    'Nothing failed, but not every test ran.',
    'This machine lacks ffmpeg.',
    '  skipped  a.test.ts: the corpus',
    '  skipped  e2e/intake.spec.ts: real files',
  ]);
  expect(describeRun([], [])).toBe('All checks passed.');
});
