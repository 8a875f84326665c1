import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { reservePorts } from '../devnet/testing/devnet';
import { hashSources } from './build';
import { packagesAreCurrent } from './packages.js';
import { ROOT } from './project';
import { readSettings } from './settings';
import { loggedStep } from './steps.js';
import { findTestedRoot } from './tested-copy.js';

function project() {
  const root = mkdtempSync(join(tmpdir(), 'stemma-cli-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  return { root, write };
}

describe('settings', () => {
  test('default to the local network, on loopback', () => {
    expect(readSettings({ PORT: ' ' })).toMatchObject({
      port: 3000,
      host: '127.0.0.1',
      local: { hasDemo: true },
    });
  });

  test('start no local network for testnet', () => {
    const env = {
      STEMMA_NETWORK: 'testnet',
      STEMMA_COMMIT_REGISTRY: `0x${'1'.repeat(40)}`,
      STEMMA_MEDIA_REGISTRY: `0x${'2'.repeat(40)}`,
      PORT: '65535',
    };
    expect(readSettings(env)).toMatchObject({ port: 65_535, host: '0.0.0.0' });
    expect(readSettings(env).local).toBeUndefined();
  });

  test.each([
    ['PORT', 'abc'],
    ['PORT', '0'],
    ['PORT', '65530'],
    ['STEMMA_HOST', 'http://localhost'],
    ['STEMMA_NETWORK', 'goerli'],
    ['STEMMA_DEMO', 'no'],
    ['STEMMA_RATE_LIMIT', '0'],
    ['STEMMA_FIRST_BLOCK', 'latest'],
    ['STEMMA_PUBLIC_URL', 'music.example'],
    ['STEMMA_LOCAL_TOKEN_SECONDS', '1.5'],
    ['STEMMA_LOCAL_SPONSORED_PER_HOUR', '-1'],
  ])('refuse %s=%s by name', (name, value) => {
    expect(() => readSettings({ [name]: value })).toThrow(`${name} is "${value}"`);
  });
});

describe('the command', () => {
  const stemma = (args, env = {}) =>
    spawnSync(process.execPath, [join(ROOT, 'cli', 'stemma.js'), ...args], { env, encoding: 'utf8' });

  test('stops on a missing setting before it does anything', () => {
    const { status, stdout, stderr } = stemma(['start'], { STEMMA_NETWORK: 'mainnet' });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^STEMMA_LENS_APP is not set/);
  });

  test('names a taken port', async () => {
    const { basePort, release } = await reservePorts();
    onTestFinished(release);
    const { status, stderr } = stemma(['start'], { PORT: String(basePort) });
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`Port ${basePort}, which the app needs, is in use`),
    ]);
  });

  test('answers an unknown command with its usage', () => {
    expect(stemma(['constructor'])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
  });
});

test('a build goes stale with its sources, but not with tests or docs', async () => {
  const { root, write } = project();
  write('app/page.tsx', 'one');
  const hashes = [await hashSources(root)];
  for (const path of ['lib/a.test.ts', 'lib/testing/b.ts', 'docs/c.md', 'devnet/d.ts']) write(path, 'x');
  expect(await hashSources(root)).toBe(hashes[0]);

  for (const path of ['app/page.tsx', 'lib/deep/e.ts', 'next.config.js', 'package-lock.json']) {
    write(path, 'two');
    hashes.push(await hashSources(root));
  }
  expect(new Set(hashes).size).toBe(5);
});

test('packages are installed when missing or different from the lock file', () => {
  const { root, write } = project();
  const lock = (version) => ({ 'node_modules/a': { version } });
  write(
    'package-lock.json',
    JSON.stringify({ packages: { '': {}, ...lock('2.0.0'), 'node_modules/b': { optional: true } } }),
  );
  expect(packagesAreCurrent(root)).toBe(false);
  write('node_modules/.package-lock.json', JSON.stringify({ packages: lock('1.0.0') }));
  expect(packagesAreCurrent(root)).toBe(false);
  write('node_modules/.package-lock.json', JSON.stringify({ packages: lock('2.0.0') }));
  expect(packagesAreCurrent(root)).toBe(true);
});

test('a step that fails shows the end of its log, and keeps the whole', async () => {
  const lines = Array.from({ length: 100 }, (_, index) => `line ${index}`).join('\n');
  const { message } = await loggedStep('Trying', async (log) => writeFileSync(log, lines) ?? 1).catch(
    (error) => error,
  );
  expect(message).toMatch(/^line 70\n.*line 99\n\nTrying failed/s);
  const file = /log is in (.*)\.$/.exec(message)[1];
  expect(readFileSync(file, 'utf8')).toBe(lines);
  rmSync(dirname(file), { recursive: true });
});

test('an installed package runs from a copy with its lock file, unless npm chose the tested versions', () => {
  const { root, write } = project();
  const json = (path, value) => write(path, JSON.stringify(value));
  const packages = {
    '': { dependencies: { a: '1' } },
    'node_modules/a': { version: '1.0.0', dependencies: { b: '^1' } },
    'node_modules/a/node_modules/b': { version: '1.0.0' },
  };
  json('package.json', {});
  json('node_modules/stemma/package.json', { files: ['cli', '!**/testing'] });
  json('node_modules/stemma/cli/tested-packages.json', { packages });
  json('node_modules/a/package.json', { version: '1.0.0' });
  json('node_modules/b/package.json', { version: '1.0.0' });
  const installed = join(root, 'node_modules', 'stemma');
  expect(findTestedRoot(installed)).toBe(installed);

  json('node_modules/b/package.json', { version: '1.1.0' });
  const copy = findTestedRoot(installed);
  expect(copy).toBe(join(root, '.stemma-app', 'tested'));
  expect(JSON.parse(readFileSync(join(copy, 'package-lock.json'), 'utf8'))).toEqual({ packages });
  write('node_modules/stemma/cli/new.js', 'upgraded');
  expect(readFileSync(join(findTestedRoot(installed), 'cli', 'new.js'), 'utf8')).toBe('upgraded');
});
