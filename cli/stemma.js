#!/usr/bin/env node
import { join, resolve } from 'node:path';
// Runs on a fresh clone, so nothing here may import a package until the packages are installed.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ensurePackages, isInstalled } from './packages.js';
import { findTestedRoot } from './tested-copy.js';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Stemma needs Node 20.19 or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}

const here = resolve(fileURLToPath(new URL('..', import.meta.url)));
const [command] = process.argv.slice(2);
// `--help` and `--version` need no copy, and an installed package offers neither `dev` nor `test`.
const isQuick = /^(-|dev$|test$)/.test(command ?? '');
const root = isInstalled(here) && !isQuick ? findTestedRoot(here) : here;
await ensurePackages(root, command === 'test').catch((error) => {
  console.error(error.message);
  process.exit(1);
});

if (root === here) {
  const { register } = await import('tsx/esm/api');
  // Not the tsconfig.json of whatever folder this is run in.
  register({ tsconfig: false });
  await import('./main.ts');
} else await import(pathToFileURL(join(root, 'cli', 'stemma.js')).href);
