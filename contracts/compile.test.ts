import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileFolder, solidityFolders } from './compile';

test.each(solidityFolders)('$artifactFile is current', { timeout: 180_000 }, ({ folder, artifactFile }) => {
  const isCurrent = readFileSync(artifactFile, 'utf8').replaceAll('\r\n', '\n') === compileFolder(folder);
  expect(isCurrent, 'run `npm run contracts`').toBe(true);
});
