import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { pauseSponsorship } from '@lens-protocol/client/actions';
import { handleOperationWith } from '@lens-protocol/client/viem';
import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts';
import { afterAll, expect, test } from 'vitest';
import { startTestDevnet } from '../../devnet/testing';
import { ok } from '../../devnet/testing/lens';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import { chainReader } from '../../lib/2-clients/chain/client';
import { asBuilder } from '../../lib/2-clients/lens/builder';
import { connectKeyWallet } from '../../lib/2-clients/wallet/key-wallet';
import { signerClient } from '../../lib/2-clients/wallet/signer';
import { authorize } from '../../lib/5-server/sponsor/authorize';
import { readAuthorizationSettings } from '../../lib/5-server/sponsor/settings';
import { serveRoute } from '../../lib/5-server/sponsor/testing/site';
import { balanceOf, newUser } from '../../lib/testing/people';
import { diagnose } from '../doctor/doctor';
import { runStemma } from '../testing/command';
import { setup } from './setup';

const devnet = await startTestDevnet({ authorizationMs: 30_000 });
const folder = await mkdtemp(join(tmpdir(), 'stemma-setup-'));
const { STEMMA_RPC_URL, STEMMA_LENS_API_URL, STEMMA_GROVE_URL } = devnet.env;
const endpoints = { STEMMA_NETWORK: 'testnet', STEMMA_RPC_URL, STEMMA_LENS_API_URL, STEMMA_GROVE_URL };
const network = readNetworkConfig(devnet.env);

/** The settings that the site is running with, if it is. */
let running: Record<string, string> | undefined;
const site = await serveRoute(async (request) => {
  if (!running) return Response.json({}, { status: 502 });
  if (request.url.endsWith('/api/authorize')) return authorize(readAuthorizationSettings(running), request);
  return Response.json(readNetworkConfig(running));
});
afterAll(async () => {
  site.stop();
  await devnet.stop();
  await rm(folder, { recursive: true });
});

async function newOperator(name) {
  const STEMMA_DEPLOYER_KEY = generatePrivateKey();
  await devnet.fund(privateKeyToAddress(STEMMA_DEPLOYER_KEY));
  const [env, file] = [{ ...endpoints, STEMMA_DEPLOYER_KEY }, join(folder, name)];
  return {
    env,
    file,
    run: (options = {}, more = {}) =>
      setup({ ...env, ...more }, { url: site.url, file, ...options }, () => {}),
  };
}

const findings = async (settings) =>
  Object.fromEntries(
    (await diagnose({ ...endpoints, ...settings })).map(({ part, ok, detail }) => [part, ok ? 'ok' : detail]),
  );

test('one command makes a working site, and running it again sends nothing', async () => {
  const { env, file, run } = await newOperator('first.env');
  await writeFile(file, '# Mine\nSTEMMA_X_HANDLE=kept');
  const { status, stdout, stderr } = await runStemma(
    ['setup', '--url', site.url, '--file', file, '--fund', '2.5'],
    env,
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('will be subscribed when the site starts')]);
  const settings = parseEnv(stdout);
  const saved = await readFile(file, 'utf8');
  expect(saved).toMatch(/^# Mine\nSTEMMA_X_HANDLE=kept\n/);
  expect(parseEnv(saved)).toMatchObject(settings);
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  expect(saved + stdout + stderr).not.toContain(env.STEMMA_DEPLOYER_KEY.slice(2));
  expect(stderr).not.toContain(settings.STEMMA_SPONSOR_KEY.slice(2));
  expect(await balanceOf(network, settings.STEMMA_SPONSORSHIP)).toBe(parseEther('2.5'));
  expect((await findings(settings))['Authorization endpoint']).toContain(
    'it answered 502, so nobody can sign in',
  );

  running = { ...endpoints, ...settings };
  expect((await findings(settings)).Webhook).toContain('not subscribed to POST_CREATED');
  const head = await chainReader(network).getBlockNumber();
  expect(await run()).toEqual(settings);
  expect(await chainReader(network).getBlockNumber()).toBe(head);
  expect(await readFile(file, 'utf8')).toBe(saved);
  expect(await findings(settings)).toMatchObject({
    'Lens app': 'ok',
    Sponsorship: 'ok',
    Webhook: 'ok',
    'Edition factory': 'ok',
  });
  await newUser(readNetworkConfig(running), { funded: false });
  await expect(run({ network: 'mainnet' })).rejects.toThrow('holds settings for testnet, not mainnet');
});

test('doctor names each part that is wrong, and setup mends what it can', async () => {
  const { env, file, run } = await newOperator('second.env');
  const settings = await run({ fund: '0.05' });
  running = { ...endpoints, ...settings };
  expect((await findings(settings)).Sponsorship).toContain('it holds 0.05 GRASS; send more');

  const replaced = { STEMMA_SPONSOR_KEY: generatePrivateKey(), STEMMA_APP_SIGNER_KEY: generatePrivateKey() };
  expect(
    await findings({ ...settings, ...replaced, STEMMA_EDITION_FACTORY: settings.STEMMA_COMMIT_REGISTRY }),
  ).toMatchObject({
    'Lens app': expect.stringContaining('STEMMA_APP_SIGNER_KEY is not one of its signers'),
    Sponsorship: expect.stringContaining('STEMMA_SPONSOR_KEY is not one of its signers'),
    'Authorization endpoint': expect.stringContaining('gives another STEMMA_APP_SIGNER_KEY'),
    'Edition factory': expect.stringContaining('no EditionClaimFactory'),
  });

  // With the file lost, the app and its money are found again.
  await rm(file);
  const mended = await run({ fund: '3' }, replaced);
  const { STEMMA_LENS_APP, STEMMA_SPONSORSHIP } = settings;
  expect(mended).toMatchObject({ STEMMA_LENS_APP, STEMMA_SPONSORSHIP, ...replaced });
  expect(await balanceOf(network, STEMMA_SPONSORSHIP)).toBe(parseEther('3'));
  expect(await findings(mended)).toMatchObject({ 'Lens app': 'ok', Sponsorship: 'ok' });

  const wallet = await signerClient(await connectKeyWallet(network, env.STEMMA_DEPLOYER_KEY));
  await asBuilder(network, site.url, privateKeyToAccount(env.STEMMA_DEPLOYER_KEY), (lens) =>
    ok(pauseSponsorship(lens, { sponsorship: STEMMA_SPONSORSHIP }).andThen(handleOperationWith(wallet))),
  );
  expect((await findings(mended)).Sponsorship).toContain('it is paused');

  const stranger = await newOperator('third.env');
  await expect(stranger.run({}, { STEMMA_LENS_APP })).rejects.toThrow('not to the deployer');
});

test('a run that the deployer cannot afford says so, and the next carries on', async () => {
  const { file, run } = await newOperator('fourth.env');
  await expect(run({ fund: '1000' })).rejects.toThrow(/wallet has .* GRASS, not enough/);
  const interrupted = parseEnv(await readFile(file, 'utf8'));
  expect(await run()).toEqual(interrupted);
  expect(await balanceOf(network, interrupted.STEMMA_SPONSORSHIP)).toBe(parseEther('1'));
  await expect(run({ url: '' }, {})).rejects.toThrow('--url');
  await expect(run({ fund: 'lots' })).rejects.toThrow('--fund is "lots"');
});
