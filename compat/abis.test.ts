import { describe, expect, test } from 'vitest';
import * as contracts from '../contracts/artifacts.generated';
import { RELEASES, readRecordedJson } from './recordings';

describe.each(RELEASES)('release %s', (commit) => {
  test.each(Object.entries(readRecordedJson(commit, 'abis.json')))('%s keeps its ABI', (name, abi) => {
    expect(abi.length).toBeGreaterThan(0);
    const today = new Map(Object.entries(contracts)).get(name).abi;
    for (const entry of abi) expect(today).toContainEqual(entry);
  });
});
