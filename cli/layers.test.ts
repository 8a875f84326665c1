import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import released from '../compat/released/imports.json';
import { ROOT } from './project';

/** The map in CONTRIBUTING.md lists the folders from the bottom up, and is the order that this test enforces. */
const ORDER = [
  'contracts',
  ...[
    ...readFileSync(join(ROOT, 'CONTRIBUTING.md'), 'utf8').matchAll(
      /^- `((?:lib\/\d-\w+|components)\/)`(.*)$/gm,
    ),
  ].flatMap(([, layer, text]) => [...text.matchAll(/`([a-z-]+)`/g)].map(([, folder]) => layer + folder)),
  'app',
];

const folderOf = (path) => /^(lib\/\d-\w+\/[^/]+|components\/[^/]+|[^/]+)/.exec(path)[0];

const sources = ['app', 'cli', 'components', 'devnet', 'lib']
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((file) =>
      posix.join(top, file.replaceAll('\\', '/')),
    ),
  )
  .filter((file) => /\.(tsx?|js)$/.test(file) && !/\.test\.ts$|\/testing\//.test(file));

/** Type imports and dynamic imports count. A package keeps its name. */
const imports = sources.flatMap((file) =>
  ts.preProcessFile(readFileSync(join(ROOT, file), 'utf8')).importedFiles.map(({ fileName: name }) => ({
    file,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name.replace(/^@\//, ''),
    isPackage: !/^(\.|@\/)/.test(name),
  })),
);

const layered = (file) => /^(app|components|lib\/\d)/.test(file);
const list = (found) => found.map(({ file, target }) => `${file} → ${target}`);

test('the map names every folder, and no other', () => {
  expect([...new Set(sources.filter(layered).map(folderOf)), 'contracts'].sort()).toEqual(ORDER.toSorted());
});

test('a folder imports only itself and those below it', () => {
  const own = imports.filter(({ file, isPackage }) => layered(file) && !isPackage);
  expect(own.length).toBeGreaterThan(1000);
  const isBelow = ({ file, target }) =>
    ORDER.slice(0, ORDER.indexOf(folderOf(file)) + 1).includes(folderOf(target));
  expect(list(own.filter((each) => !isBelow(each)))).toEqual([]);
});

test('outside the layers, lib holds only released paths, and no source imports one', () => {
  const paths = sources
    .filter((file) => file.startsWith('lib/') && !layered(file))
    .map((file) => file.replace(/\.ts$/, ''));
  expect(paths.toSorted()).toEqual(
    Object.keys(released)
      .filter((path) => /^lib\/(?!.*testing)/.test(path))
      .sort(),
  );
  expect(list(imports.filter(({ target }) => paths.includes(target)))).toEqual([]);
});

test.for([
  ['@lens-protocol/client', /^(lib\/2-clients\/lens|devnet)\//],
  ['@lens-chain/storage-client', /^(lib\/2-clients\/storage|devnet)\//],
  ['react', /^(app|components)\//],
])('%s stays behind its doorway', ([name, allowed]) => {
  const users = imports.filter(({ target }) => target === name || target.startsWith(`${name}/`));
  expect(users.length).toBeGreaterThan(0);
  expect(list(users.filter(({ file }) => !allowed.test(file)))).toEqual([]);
});

test('only the command that starts the local network imports it', () => {
  const users = imports.filter(
    ({ file, target }) => target.startsWith('devnet/') && !file.startsWith('devnet/'),
  );
  expect([...new Set(users.map(({ file }) => file))]).toEqual(['cli/local-network.ts']);
  expect(readFileSync(join(ROOT, 'cli/local-network.ts'), 'utf8')).not.toMatch(/^import .*devnet/m);
});

test('the production image leaves out the packages that only the local network imports', () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const onlyLocal = Object.keys(dependencies).filter((name) => {
    const users = imports.filter(({ target }) => target === name || target.startsWith(`${name}/`));
    return users.length > 0 && users.every(({ file }) => file.startsWith('devnet/'));
  });
  const [, removed] = /npm uninstall(?: --\S+)* (.*)/.exec(readFileSync(join(ROOT, 'Dockerfile'), 'utf8'));
  expect(removed.split(' ')).toEqual([
    '@axe-core/playwright',
    '@playwright/test',
    '@foundry-rs/anvil',
    ...onlyLocal,
  ]);
});
