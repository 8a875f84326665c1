import { readNetworkConfig } from '../lib/1-base/network/config';
import { StartError } from '../lib/2-clients/system/errors';
import { formatEnv, publishLocalEnv } from './local-env';
import { appOrigin, readSettings, type Settings } from './settings';
import { step } from './steps.js';
import type { Supervisor } from './supervisor';

/**
 * Starts the local network.
 * Returns the environment that points the app at the network; nothing for testnet and mainnet.
 */
export async function startLocalNetwork(
  supervisor: Supervisor,
  settings: Settings,
  { withApp = false } = {},
): Promise<Record<string, string>> {
  if (!settings.local) return {};
  const { hasDemo, ...options } = settings.local;
  console.log(`Starting the local network, with its data in ${options.dataDir}.`);
  const { settingsToEnv, startDevnet } = await import('../devnet/start');
  const devnet = await supervisor.own(
    startDevnet({
      ...options,
      basePort: settings.port,
      appOrigins: [appOrigin(settings), ...(settings.publicUrl ? [settings.publicUrl] : [])],
      onCrash: (error) => supervisor.fail(new StartError(error.message)),
    }),
  );
  const bare = settingsToEnv(devnet.settings);
  const ownApp = withApp && (await import('./setup/local-app'));
  const env = {
    ...bare,
    ...(ownApp &&
      (await ownApp.setUpLocalApp(readNetworkConfig(bare), options.dataDir, appOrigin(settings)))),
  };
  await supervisor.own(publishLocalEnv(options.dataDir, env));
  // Under Lens's test app, since nobody can sign in to ours until its authorization endpoint is up.
  if (hasDemo) await ensureDemo(bare, options.dataDir);
  return env;
}

async function ensureDemo(env: Record<string, string>, dataDir: string): Promise<void> {
  const { DEMO_VERSION } = await import('../devnet/demo/catalogue');
  const { openSeedLog } = await import('../devnet/demo/seed-log');
  const seedLog = openSeedLog(dataDir);
  await seedLog.once(`edition/${DEMO_VERSION}`, () =>
    step('Composing and publishing the demo music', async () => {
      const { seedDemo } = await import('../devnet/demo/seed');
      await seedDemo(readNetworkConfig(env), seedLog);
    }),
  );
}

/** The local network without the app, for QA and for other Lens apps. */
export async function runDevnet(supervisor: Supervisor): Promise<void> {
  const env = await startLocalNetwork(supervisor, readSettings({ ...process.env, STEMMA_NETWORK: 'local' }));
  console.log(`\n${formatEnv(env)}\nThe local network is ready, as chain ${readNetworkConfig(env).chainId}.`);
  await supervisor.failure;
}
