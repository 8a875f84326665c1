import { relative } from 'node:path';
import { ROOT } from './project';

/** A test that did not run, by its file and its outermost title. */
type Skipped = { file: string; title: string };

type VitestReport = {
  testResults: {
    name: string;
    assertionResults: { status: string; title: string; ancestorTitles: string[] }[];
  }[];
};

type PlaywrightSuite = {
  specs?: { file: string; title: string; tests: { status: string }[] }[];
  suites?: PlaywrightSuite[];
};

/** The tests in a Vitest report that did not run. */
export const skippedInVitest = ({ testResults }: VitestReport): Skipped[] =>
  testResults.flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status !== 'passed')
      .map(({ title, ancestorTitles }) => ({
        file: relative(ROOT, name),
        title: ancestorTitles[0] ?? title,
      })),
  );

/** The tests in a Playwright report that did not run. */
export const skippedInPlaywright = ({ specs = [], suites = [] }: PlaywrightSuite): Skipped[] => [
  ...specs
    .filter(({ tests }) => tests.some(({ status }) => status === 'skipped'))
    .map(({ file, title }) => ({ file: `e2e/${file}`, title })),
  ...suites.flatMap(skippedInPlaywright),
];

/** The last words of a run in which nothing failed. `missing` names what this machine lacks. */
export function describeRun(skipped: Skipped[], missing: string[]): string {
  if (skipped.length + missing.length === 0) return 'All checks passed.';
  return [
    'Nothing failed, but not every test ran.',
    ...(missing.length > 0 ? [`This machine lacks ${missing.join(', ')}.`] : []),
    ...new Set(skipped.map(({ file, title }) => `  skipped  ${file}: ${title}`)),
  ].join('\n');
}
