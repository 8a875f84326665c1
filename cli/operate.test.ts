import { execFileSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { parseEnv } from 'node:util';
import ts from 'typescript';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startTestChain } from '../devnet/testing/chain';
import { newDataFolder, reservePorts } from '../devnet/testing/devnet';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { requestFunds } from '../lib/2-clients/chain/faucet';
import { fetchProvenance } from '../lib/4-features/provenance/verify';
import { fetchEntryOf } from '../lib/4-features/remix/works';
import { newUser, release } from '../lib/testing/people';
import { deploy } from './deploy/deploy';
import { CONTRACT_DEPLOYER } from './deploy/interpreter';
import { diagnose } from './doctor/doctor';
import { ROOT, VERSION } from './project';
import { runStemma, spawnStemma } from './testing/command';

const quietly = () => {};

describe('beside `stemma devnet`', () => {
  const local = { STEMMA_DEMO: 'off', STEMMA_DATA: '', PORT: '' };
  let devnet: ReturnType<typeof spawnStemma>;
  let printed: Record<string, string>;
  let ports: Awaited<ReturnType<typeof reservePorts>>;
  beforeAll(async () => {
    ports = await reservePorts();
    local.STEMMA_DATA = await newDataFolder();
    local.PORT = String(ports.basePort);
    devnet = await spawnStemma(['devnet'], local).printed(/is ready/);
    printed = parseEnv(devnet.stdout.match(/^STEMMA_.*$/gm).join('\n'));
  });
  afterAll(async () => {
    expect((await devnet.stop()).status).toBe(0);
    ports.release();
    await rm(local.STEMMA_DATA, { recursive: true });
  });

  test('deploy prints settings with which a track is published and verified', async () => {
    const STEMMA_DEPLOYER_KEY = generatePrivateKey();
    await expect(deploy(local, {}, quietly)).rejects.toThrow('STEMMA_DEPLOYER_KEY is not set');
    await expect(deploy({ ...local, STEMMA_DEPLOYER_KEY }, {}, quietly)).rejects.toThrow('has no GRASS');
    await requestFunds(printed.STEMMA_FAUCET_URL, privateKeyToAddress(STEMMA_DEPLOYER_KEY));

    const args = ['deploy', '--network', 'testnet', '--rpc-url', printed.STEMMA_RPC_URL];
    const { status, stdout, stderr } = await runStemma(args, { STEMMA_DEPLOYER_KEY });
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining(STEMMA_DEPLOYER_KEY.slice(2))]);
    const settings = parseEnv(stdout);
    expect(settings).toMatchObject({
      STEMMA_NETWORK: 'testnet',
      STEMMA_FIRST_BLOCK: expect.stringMatching(/^\d+$/),
    });
    expect(settings.STEMMA_MEDIA_REGISTRY).not.toBe(printed.STEMMA_MEDIA_REGISTRY);

    const network = readNetworkConfig({ ...printed, ...settings, STEMMA_NETWORK: 'local' });
    const { track } = await release(await newUser(network));
    expect((await fetchProvenance(network, track)).verdict).toBe('verified');
    expect(await fetchEntryOf(network, track)).toMatchObject({ id: 1 });

    const { STEMMA_FIRST_BLOCK: _, ...registries } = settings;
    expect(await deploy({ ...printed, ...registries, STEMMA_DEPLOYER_KEY }, {}, quietly)).toEqual(registries);
    await expect(
      deploy({}, { network: 'mainnet', 'rpc-url': printed.STEMMA_RPC_URL }, quietly),
    ).rejects.toThrow('serves chain 37111, and mainnet is chain 232');
  });

  test('doctor passes what works, and names each thing that does not without its secrets', async () => {
    expect(await runStemma(['doctor'], local)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^ok +Keyholder 3$/m),
    });

    const closed = `127.0.0.1:${ports.basePort + 7}`;
    const broken = {
      ...printed,
      STEMMA_NETWORK: 'testnet',
      STEMMA_COMMIT_REGISTRY: printed.STEMMA_MEDIA_REGISTRY,
      STEMMA_MEDIA_REGISTRY: `0x${'1'.repeat(40)}`,
      STEMMA_GROVE_URL: `http://${closed}`,
      STEMMA_KEYHOLDERS: printed.STEMMA_KEYHOLDERS.replace(
        `:${ports.basePort + 5}`,
        `:${ports.basePort + 4}`,
      ),
      STEMMA_CHAIN_RPC_URLS: `1=${printed.STEMMA_RPC_URL},10=http://${closed}/v2/hushhushhush`,
      STEMMA_STORAGE: 'ipfs',
      STEMMA_IPFS_API_AUTH: 'bearer:hushhushhush',
      STEMMA_GATEWAYS: `http://${closed}`,
      DATABASE_URL: `postgres://stemma:hushhushhush@${closed}/stemma`,
    };
    const { status, stdout, stderr } = await runStemma(['doctor'], broken);
    expect(status).toBe(1);
    expect(stderr).toContain(
      `Not working: Commit registry, Media registry, Grove, Keyholder 2, Chain 1, Chain 10, Catalogue, IPFS node, Gateway http://${closed}.`,
    );
    for (const words of [
      'is not a CommitRegistry',
      'no contract at',
      'ECONNREFUSED',
      'does not hold the key',
      'not 1.',
    ])
      expect(stdout).toContain(words);
    expect(stdout + stderr).not.toContain('hush');
    await expect(diagnose({ ...local, STEMMA_DATA: join(local.STEMMA_DATA, 'other') })).rejects.toThrow(
      'No local network is running',
    );
  });

  test('a second start says that the data folder is in use', async () => {
    const other = await reservePorts();
    onTestFinished(other.release);
    expect(await runStemma(['devnet'], { ...local, PORT: String(other.basePort) })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`is in use by process ${devnet.pid}`),
    });
  });
});

test('deploy sends nothing to a ZKsync chain whose EVM interpreter is off', async () => {
  const chain = await startTestChain();
  onTestFinished(chain.stop);
  const said = [];
  const check = (more) =>
    deploy({}, { network: 'testnet', 'rpc-url': chain.network.rpcUrl, ...more }, (line) => said.push(line));
  const returning = (word) => `0x60${word}60005260206000f3`;
  const REVERTING = '0x60006000fd';
  for (const code of [returning('00'), REVERTING]) {
    await chain.rpc('anvil_setCode', [CONTRACT_DEPLOYER, code]);
    await expect(check()).rejects.toThrow(/EVM interpreter off.*zksolc/);
  }
  await chain.rpc('anvil_setCode', [CONTRACT_DEPLOYER, returning('01')]);
  await check({ check: true });
  expect(said).toEqual(['Chain 37111 runs EVM bytecode, through its interpreter.']);
});

test('--version and --help answer, and a wrong option is named', async () => {
  const [version, help, wrong] = await Promise.all(
    [['--version'], ['deploy', '--help'], ['start', '--prot']].map((args) => runStemma(args)),
  );
  expect(version).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining('--rpc-url') });
  expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining("'--prot'") });
});

test('the package holds all that its sources import, and depends on the packages that they do', async () => {
  const [{ files }] = JSON.parse(
    execFileSync('npm', ['pack', '--dry-run', '--json'], { cwd: ROOT, encoding: 'utf8' }),
  );
  const packed = new Set(files.map(({ path }) => path));
  const { dependencies } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  const missing = [];
  for (const file of [...packed].filter((path) => /\.(tsx?|js)$/.test(path))) {
    const source = await readFile(join(ROOT, file), 'utf8');
    for (const { fileName: name } of ts.preProcessFile(source.replace(/^import type [^;]*;/gm, ''))
      .importedFiles) {
      const path = name.startsWith('@/')
        ? name.slice(2)
        : name.startsWith('.') && posix.join(posix.dirname(file), name);
      const isThere = path
        ? ['', '.ts', '.tsx'].some((ending) => packed.has(path + ending))
        : name.startsWith('node:') || /^(@[^/]+\/)?[^/]+/.exec(name)[0] in dependencies;
      if (!isThere) missing.push(`${file}: ${name}`);
    }
  }
  // `stemma test` is not offered by an installed package.
  expect(missing).toEqual(['cli/test-tools.ts: @playwright/test']);
  expect(packed).toContain('lib/5-server/catalogue/migrations/meta/_journal.json');
  expect([...packed].filter((path) => /\.test\.|testing\//.test(path))).toEqual([]);
});
