import type { ParseArgsConfig } from 'node:util';
import type { Env } from '../lib/1-base/settings/read';
import { StartError } from '../lib/2-clients/system/errors';
import { IS_INSTALLED } from './project';
import type { Supervisor } from './supervisor';

export interface Command {
  summary: string;
  /** The name of its one argument, if it takes one. */
  operand?: string;
  options?: Record<string, { value?: string; summary: string }>;
  /** A server is meant to be stopped, whereas any other command that is interrupted has not succeeded. */
  isServer?: boolean;
  needsClone?: boolean;
  run(supervisor: Supervisor, operand: string, options: Record<string, unknown>): Promise<void>;
}

const NETWORK_OPTIONS = {
  network: { value: 'NAME', summary: 'local, testnet or mainnet; by default STEMMA_NETWORK' },
  'rpc-url': { value: 'URL', summary: 'Another RPC node than the network’s own' },
};

/** A command's steps go to standard error, so that standard output can be saved as a settings file. */
async function printSettings(settings: Promise<Env>): Promise<void> {
  const env = await settings;
  process.stdout.write((await import('./local-env')).formatEnv(env));
}

// Each is loaded on demand: the local network's modules alone take a second or two.
const ALL: Record<string, Command> = {
  start: {
    summary:
      'Build if needed, then run the app and, on the local network, all that it talks to (the default)',
    isServer: true,
    run: async (supervisor) => (await import('./start')).start(supervisor, 'start'),
  },
  devnet: {
    summary: 'Run the local network alone, and print its settings',
    isServer: true,
    run: async (supervisor) => (await import('./local-network')).runDevnet(supervisor),
  },
  build: {
    summary: 'Build the app, unless the build is current',
    run: async (supervisor) => void (await (await import('./build')).ensureBuild(supervisor)),
  },
  setup: {
    summary: 'Make all that a site needs on Lens with STEMMA_DEPLOYER_KEY, and print its settings',
    options: {
      ...NETWORK_OPTIONS,
      url: { value: 'ORIGIN', summary: 'The site’s address; by default STEMMA_PUBLIC_URL' },
      name: { value: 'TEXT', summary: 'What other Lens apps call the site (Stemma)' },
      fund: { value: 'COINS', summary: 'Top the sponsorship up to this much (1, if it is empty)' },
      file: { value: 'FILE', summary: 'Where the settings are kept between runs (stemma.env)' },
    },
    run: async (_, __, options) =>
      printSettings((await import('./setup/setup')).setup(process.env, options, console.error)),
  },
  deploy: {
    summary: 'Deploy only the two registries, and print their settings',
    options: {
      ...NETWORK_OPTIONS,
      check: { summary: 'Only say whether the chain can run the contracts' },
    },
    run: async (_, __, options) =>
      printSettings((await import('./deploy/deploy')).deploy(process.env, options, console.error)),
  },
  doctor: {
    summary: 'Check every configured service, and name what is wrong',
    async run() {
      const { diagnose, formatFinding } = await import('./doctor/doctor');
      const findings = await diagnose(process.env);
      console.log(findings.map(formatFinding).join('\n'));
      const failed = findings.filter(({ ok }) => !ok).map(({ part }) => part);
      if (failed.length > 0) throw new StartError(`\nNot working: ${failed.join(', ')}.`);
    },
  },
  reindex: {
    summary: 'Build the catalogue again from Lens and the chain, keeping play counts',
    run: async (supervisor) => (await import('./reindex')).reindex(supervisor),
  },
  subscribe: {
    summary: 'Have Lens send its webhooks to STEMMA_PUBLIC_URL',
    run: async () => (await import('./webhook')).subscribe(),
  },
  backup: {
    summary: 'Save the data folder, which must not be in use, to a new file',
    operand: 'FILE',
    run: async (_, file) => (await import('./backup')).backup(file),
  },
  restore: {
    summary: 'Fill a new or empty data folder from a backup',
    operand: 'FILE',
    run: async (_, file) => (await import('./backup')).restore(file),
  },
  keygen: {
    summary: 'Print a new key for a keyholder, and its public half',
    async run() {
      const { generateX25519Identity, identityToRecipient } = await import('age-encryption');
      const identity = await generateX25519Identity();
      console.log(`# public key: ${await identityToRecipient(identity)}\n${identity}`);
    },
  },
  dev: {
    summary: 'As start, reloading the app as its sources change',
    isServer: true,
    needsClone: true,
    run: async (supervisor) => (await import('./start')).start(supervisor, 'dev'),
  },
  test: {
    summary: 'Run the linter, the type checker, and the unit, contract and browser tests',
    needsClone: true,
    run: async (supervisor) => (await import('./check')).check(supervisor),
  },
};

/** The `stemma` commands by name. An installed package lacks those that need a clone. */
export const COMMANDS = new Map(
  Object.entries(ALL).filter(([, { needsClone }]) => !(needsClone && IS_INSTALLED)),
);

/** A command's flags, in the form that `parseArgs` takes. */
export function optionsOf(command: Command | undefined): ParseArgsConfig['options'] {
  const own = Object.entries(command?.options ?? {}).map(([name, { value }]) => [
    name,
    { type: value ? 'string' : 'boolean' },
  ]);
  return {
    help: { type: 'boolean', short: 'h' },
    version: { type: 'boolean', short: 'v' },
    ...Object.fromEntries(own),
  };
}

const row = (name: string, summary: string): string => `  ${name.padEnd(18)}${summary}`;

export const USAGE = [
  'Usage: stemma [COMMAND] [--help] [--version]\n',
  ...[...COMMANDS].flatMap(([name, { operand = '', summary, options = {} }]) => [
    row(`${name} ${operand}`, summary),
    ...Object.entries(options).map(([option, about]) =>
      row(`  --${option} ${about.value ?? ''}`, about.summary),
    ),
  ]),
  '\nSettings are environment variables. docs/reference.md lists them all.\n',
  row('PORT', 'The app’s port (3000). The local network takes the next nine'),
  row('STEMMA_DATA', 'The folder for all local state (.stemma)'),
  row('STEMMA_NETWORK', 'local (the default), testnet or mainnet'),
].join('\n');
