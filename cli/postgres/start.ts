import { once } from 'node:events';
import { mkdir, rm } from 'node:fs/promises';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, StartError } from '../../lib/2-clients/system/errors';
import { readIfPresent, writeAtomically } from '../../lib/2-clients/system/files';
import { tryLock } from '../../lib/2-clients/system/lock';
import { assertRoomForPglite } from '../../lib/2-clients/system/pglite';
import { assertPortFree, LOOPBACK } from '../../lib/2-clients/system/ports';
import { openCatalogue } from '../../lib/5-server/catalogue/database';
import { ROOT } from '../project';
import type { Supervisor } from '../supervisor';

const folderIn = (dataDir: string): string => join(dataDir, 'catalogue');

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, LOOPBACK);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** The data folder is in use, and `url` is where its catalogue answers if it has got that far. */
export class CatalogueInUse extends StartError {
  constructor(
    dataDir: string,
    holder: number,
    readonly url: string | undefined,
  ) {
    super(
      `The data folder ${dataDir} is in use by process ${holder}. Stop that process, or set STEMMA_DATA to another folder.`,
    );
  }
}

/** Starts the embedded Postgres in a process of its own, and returns its URL once it answers. */
export async function startEmbeddedCatalogue(
  supervisor: Supervisor,
  dataDir: string,
  wanted?: number,
): Promise<string> {
  const folder = folderIn(dataDir);
  const urlFile = join(folder, 'url');
  await mkdir(folder, { recursive: true }).catch((cause) => {
    throw new StartError(`Cannot use ${dataDir} as the data folder (STEMMA_DATA): ${messageOf(cause)}`);
  });
  const lock = await tryLock(join(folder, 'lock'));
  if ('holder' in lock) throw new CatalogueInUse(dataDir, lock.holder, await readIfPresent(urlFile));
  await supervisor.own(Promise.resolve({ stop: () => rm(urlFile, { force: true }).then(lock.release) }));

  await assertRoomForPglite(join(folder, 'postgres'));
  const port = wanted ?? (await freePort());
  await assertPortFree(port, 'the catalogue');
  const args = [
    '--import',
    import.meta.resolve('tsx/esm'),
    join(ROOT, 'cli', 'postgres', 'main.ts'),
    folder,
    String(port),
  ];
  const service = supervisor.keepRunning('The catalogue’s database', process.execPath, args);
  while (!(await isListening(port))) {
    if (service.hasGivenUp)
      throw new StartError(`The catalogue in ${folder} could not be opened. The reason is above.`);
    await sleep(50);
  }
  const url = `postgres://postgres@${LOOPBACK}:${port}/postgres`;
  // Here and now, because the lock by which migrations take turns means nothing in a shared session.
  const catalogue = openCatalogue(url, { root: ROOT });
  await catalogue.use(async () => {}).finally(catalogue.close);
  await writeAtomically(urlFile, url);
  return url;
}
