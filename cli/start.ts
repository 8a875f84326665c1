import { setTimeout as sleep } from 'node:timers/promises';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { setting } from '../lib/1-base/settings/read';
import { messageOf, StartError } from '../lib/2-clients/system/errors';
import { assertPortFree, PortTakenError } from '../lib/2-clients/system/ports';
import { readKeyholderKeys } from '../lib/5-server/keyholder/keys';
import { ensureBuild } from './build';
import { startLocalNetwork } from './local-network';
import { CatalogueInUse, startEmbeddedCatalogue } from './postgres/start';
import { scriptOf } from './project';
import { appOrigin, readSettings, type Settings } from './settings';
import { findStage } from './stage';
import type { Supervisor } from './supervisor';

const START_TIMEOUT_MS = 180_000;
/** How long an app that answers gets for the parts that start with it. The first index takes a few seconds. */
const HEALTH_TIMEOUT_MS = 20_000;
const CATALOGUE_PORT_OFFSET = 7;

/** Runs the app, and on the local network all that it talks to, until something stops it. */
export async function start(supervisor: Supervisor, mode: 'start' | 'dev'): Promise<void> {
  // In development a route is compiled when it is first called, which takes longer than Lens waits.
  const settings = readSettings({
    ...(mode === 'dev' && { STEMMA_LOCAL_AUTHORIZATION_MS: '60000' }),
    ...process.env,
  });
  const { port, host } = settings;
  const keyholderKeys = setting('STEMMA_KEYHOLDER_KEYS');
  if (keyholderKeys) await readKeyholderKeys(keyholderKeys, 'STEMMA_KEYHOLDER_KEYS');
  await assertPortFree(port, 'the app', host);

  const [env, databaseUrl, stage] = await Promise.all([
    startLocalNetwork(supervisor, settings, { withApp: true }),
    settings.databaseUrl ?? startCatalogue(supervisor, settings),
    mode === 'start' ? ensureBuild(supervisor) : findStage(),
  ]);
  const args = [scriptOf('next', 'next'), mode, stage.folder, '--port', String(port), '--hostname', host];
  const app = supervisor.keepRunning('The app', process.execPath, args, {
    ...env,
    ...stage.env,
    STEMMA_APP_FOLDER: stage.folder,
    ...(mode === 'start' && { STEMMA_APP_LOOPBACK: appOrigin(settings) }),
    DATABASE_URL: databaseUrl ?? '',
    NODE_ENV: mode === 'start' ? 'production' : 'development',
  });
  void app.gaveUp.then(() => supervisor.fail(new StartError('The app stopped. Its output is above.')));

  await waitUntilReady(settings);
  if (settings.local) {
    const { subscribeLocally } = await import('./webhook');
    await subscribeLocally(readNetworkConfig(env), appOrigin(settings)).catch((error) =>
      console.warn(`The catalogue will get no webhooks: ${messageOf(error)}`),
    );
  }
  const { publicUrl } = settings;
  if (!settings.local && publicUrl && setting('STEMMA_BUILDER_KEY'))
    void import('./webhook').then(({ subscribeWhenReachable }) =>
      subscribeWhenReachable(publicUrl, process.env),
    );
  console.log(`Stemma is ready at ${appOrigin(settings)}`);
  await supervisor.failure;
}

/** Tracks play and publish without the catalogue, so one that cannot be opened does not stop the app. */
function startCatalogue(
  supervisor: Supervisor,
  { dataDir, port, local }: Settings,
): Promise<string | undefined> {
  return startEmbeddedCatalogue(supervisor, dataDir, local && port + CATALOGUE_PORT_OFFSET).catch((error) => {
    if (local && (error instanceof CatalogueInUse || error instanceof PortTakenError)) throw error;
    if (!supervisor.isExiting) console.warn(`Search, charts and play counts are off. ${messageOf(error)}`);
    return undefined;
  });
}

/** Waits for the app to answer. A service that is down only earns a warning: the app serves what it can meanwhile. */
async function waitUntilReady(settings: Settings): Promise<void> {
  const origin = appOrigin(settings);
  const deadline = AbortSignal.timeout(START_TIMEOUT_MS);
  let problem = 'no answer';
  let givesUpAt: number | undefined;
  while (!deadline.aborted) {
    try {
      const response = await fetch(`${origin}/api/health`, { signal: deadline });
      const body = await response.text();
      if (response.ok) return;
      problem = `${response.status} ${body.slice(0, 500)}`;
      const { failing }: { failing?: string[] } = JSON.parse(body);
      givesUpAt ??= Date.now() + HEALTH_TIMEOUT_MS;
      const mayBeStarting = settings.local || failing?.join() === 'catalogue';
      if (failing && (!mayBeStarting || Date.now() > givesUpAt))
        return console.warn(
          `Not answering yet: ${failing.join(', ')}. What needs them will work once they do.`,
        );
    } catch (error) {
      if (!deadline.aborted && !(error instanceof SyntaxError)) problem = messageOf(error);
    }
    // Each look at an app that answers is a request to every service.
    await sleep(givesUpAt ? 500 : 100);
  }
  throw new StartError(
    `The app is not answering after ${START_TIMEOUT_MS / 1000} seconds. ${origin}: ${problem}`,
  );
}
