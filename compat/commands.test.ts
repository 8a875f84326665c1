// `start`, `build`, `reindex`, `subscribe`, `backup` and `restore` run in e2e/compat.spec.ts, which has a build.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { expect, onTestFinished, test } from 'vitest';
import { outputOf, spawnStemma } from './command';
import { freePorts } from './ports';

const COMMANDS = 'start devnet build deploy doctor reindex subscribe backup restore keygen dev test';
const SCRIPTS = 'start test dev build keygen reindex';

async function keygen() {
  const output = await outputOf(['keygen']);
  const [, publicKey, secretKey] = /^# public key: (age1\w+)\n(AGE-SECRET-KEY-1\w+)\n$/.exec(output);
  return { publicKey, secretKey };
}

test('--help lists the released commands, and --version prints a version', async () => {
  const help = await outputOf(['--help']);
  for (const name of COMMANDS.split(' ')) expect(help).toMatch(new RegExp(`^ +${name} `, 'm'));
  expect(await outputOf(['--version'])).toMatch(/^\d+\.\d+\.\d+/);
});

test('wrong usage exits with 2', async () => {
  expect((await spawnStemma(['backup']).ended).status).toBe(2);
});

test('the npm scripts call their commands', async () => {
  const { scripts, bin } = JSON.parse(await readFile(join(import.meta.dirname, '..', 'package.json')));
  for (const name of SCRIPTS.split(' ')) expect(scripts[name]).toContain(`${bin.stemma} ${name}`);
});

test('devnet takes keys from keygen, and deploy and doctor work against it', async () => {
  const keys = await Promise.all([keygen(), keygen(), keygen()]);
  const folder = await mkdtemp(join(tmpdir(), 'stemma-compat-'));
  const port = await freePorts();
  const env = { STEMMA_DATA: folder };
  const devnet = spawnStemma(['devnet'], {
    ...env,
    PORT: String(port),
    STEMMA_DEMO: 'off',
    STEMMA_LOCAL_KEYHOLDER_1_KEYS: keys[0].secretKey,
    STEMMA_LOCAL_KEYHOLDER_2_KEYS: keys[1].secretKey,
    STEMMA_LOCAL_KEYHOLDER_3_KEYS: keys[2].secretKey,
  });
  onTestFinished(async () => {
    await devnet.stop();
    await rm(folder, { recursive: true });
  });
  await devnet.printed(/The local network is ready/);
  const settings = parseEnv(devnet.stdout.match(/^STEMMA_\w+=.*$/gm).join('\n'));
  const address = expect.stringMatching(/^0x[0-9a-f]{40}$/i);
  const rpcUrl = `http://127.0.0.1:${port + 1}`;
  expect(settings).toMatchObject({
    STEMMA_NETWORK: 'local',
    STEMMA_RPC_URL: rpcUrl,
    STEMMA_FAUCET_URL: `${rpcUrl}/faucet`,
    STEMMA_LENS_API_URL: `http://127.0.0.1:${port + 2}/graphql`,
    STEMMA_GROVE_URL: `http://127.0.0.1:${port + 3}`,
    STEMMA_KEYHOLDERS: keys.map(({ publicKey }, n) => `http://127.0.0.1:${port + 4 + n} ${publicKey}`).join(),
    STEMMA_IPFS_API_URL: `http://127.0.0.1:${port + 8}`,
    STEMMA_LENS_APP: address,
    STEMMA_COMMIT_REGISTRY: address,
    STEMMA_MEDIA_REGISTRY: address,
  });

  // Only the flags can rescue these two settings.
  const wrong = { STEMMA_NETWORK: 'nowhere', STEMMA_RPC_URL: 'nowhere' };
  const deploy = ['deploy', '--network', 'testnet', '--rpc-url', rpcUrl];
  expect(await outputOf([...deploy, '--check'], wrong)).toBe('');

  const deployerKey = generatePrivateKey();
  const body = JSON.stringify({ address: privateKeyToAddress(deployerKey) });
  const headers = { 'content-type': 'application/json' };
  expect((await fetch(settings.STEMMA_FAUCET_URL, { method: 'POST', headers, body })).status).toBe(200);
  expect(parseEnv(await outputOf(deploy, { ...wrong, STEMMA_DEPLOYER_KEY: deployerKey }))).toMatchObject({
    STEMMA_NETWORK: 'testnet',
    STEMMA_COMMIT_REGISTRY: address,
    STEMMA_MEDIA_REGISTRY: address,
    STEMMA_FIRST_BLOCK: expect.stringMatching(/^\d+$/),
  });

  const findings = await outputOf(['doctor'], { ...env, STEMMA_KEYHOLDER_KEYS: keys[0].secretKey });
  expect(findings).toMatch(/^ok +Chain/m);
  expect(findings).toContain(keys[0].publicKey);
  expect((await devnet.stop()).status).toBe(0);
}, 240_000);
