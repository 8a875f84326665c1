import { setTimeout as sleep } from 'node:timers/promises';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { plural } from '../lib/1-base/text/format';
import { reasonOf } from '../lib/1-base/util/errors';
import { StartError } from '../lib/2-clients/system/errors';
import { openCatalogue } from '../lib/5-server/catalogue/database';
import { Indexer } from '../lib/5-server/catalogue/indexer/indexer';
import { requestRebuild } from '../lib/5-server/catalogue/indexer/rebuild';
import { playTotals, progress, tracks, uncheckedCids } from '../lib/5-server/catalogue/schema';
import { CatalogueInUse, startEmbeddedCatalogue } from './postgres/start';
import { ROOT } from './project';
import { readSettings } from './settings';
import type { Supervisor } from './supervisor';

/** Has the catalogue built again from Lens and the chain, by the running app if there is one, and waits for it. */
export async function reindex(supervisor: Supervisor): Promise<void> {
  const settings = readSettings(process.env);
  const url =
    settings.databaseUrl ??
    (await startEmbeddedCatalogue(supervisor, settings.dataDir).catch((error): string => {
      if (error instanceof CatalogueInUse && error.url) return error.url;
      throw error;
    }));
  const catalogue = openCatalogue(url, { root: ROOT });
  await supervisor.own(Promise.resolve({ stop: catalogue.close }));
  const [before] = await catalogue
    .use((db) => db.select().from(progress))
    .catch((error) =>
      Promise.reject(new StartError(`The catalogue's database cannot be reached: ${reasonOf(error)}`)),
    );
  await catalogue.use(requestRebuild);

  const isBeingIndexed = (before?.heldUntil?.getTime() ?? 0) > Date.now();
  if (!settings.local) {
    const report = (level: string, message: string): void => void (level === 'warn' && console.warn(message));
    const indexer = new Indexer(catalogue, readNetworkConfig(process.env), {
      firstBlock: settings.firstBlock,
      report,
    });
    await supervisor.own(Promise.resolve(indexer.start()));
  } else if (!isBeingIndexed) {
    console.log('The local network is not running. The catalogue will be rebuilt at the next start.');
    return;
  }
  console.log('Rebuilding the catalogue. Play counts are kept.');
  for (;;) {
    const [state] = await catalogue.use((db) => db.select().from(progress));
    if (
      /:./.test(state?.edition ?? '') &&
      state?.sweptAt &&
      (await catalogue.use((db) => db.$count(uncheckedCids))) === 0
    )
      break;
    await sleep(250);
  }
  const [count, played] = await catalogue.use((db) =>
    Promise.all([db.$count(tracks), db.$count(playTotals)]),
  );
  console.log(`The catalogue has ${plural(count, 'track')}, and play counts for ${played}.`);
}
