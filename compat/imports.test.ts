import { join } from 'node:path';
import { expect, test } from 'vitest';
import imports from './released/imports.json';

test.each(Object.entries(imports))('%s keeps its released exports', async (path, names) => {
  const module = await import(join(import.meta.dirname, '..', path));
  expect(names.filter((name) => module[name] === undefined)).toEqual([]);
});
