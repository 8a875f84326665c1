import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { type Catalogue, openCatalogue } from '../lib/5-server/catalogue/database';
import { Indexer } from '../lib/5-server/catalogue/indexer/indexer';
import { browseTracks } from '../lib/5-server/catalogue/read/browse';
import { tallyTracks } from '../lib/5-server/catalogue/read/facts';
import { querySql } from '../lib/5-server/catalogue/testing/databases';
import { recordPlay } from '../lib/5-server/plays/record';
import { newDataFolder, reservePorts } from './testing/devnet';
import { type Call, type FaultyProxy, startProxy } from './testing/proxy';
import { prepareSale } from './testing/sale';
import { seededRandom, seeds } from './testing/seeds';
import { type Process, processAt, type Stack, startStack } from './testing/stack';

const isWatchdog = ({ command }: Process): boolean => command.includes('watchdog.js');
const running = (text: string, watched: boolean) => (each: Process) =>
  each.command.includes(text) && isWatchdog(each) === watched;

const VICTIMS: [name: string, isVictim: (each: Process, index: number) => boolean][] = [
  ['Anvil', running('--no-mining', false)],
  ['Anvil’s watchdog', running('--no-mining', true)],
  ['the catalogue’s database', running('postgres/main.ts', false)],
  ['the network’s process', (_, index) => index === 0],
  ['every Node process', ({ command }) => command.startsWith(process.execPath)],
  ['everything', () => true],
  ['the database’s watchdog', running('postgres/main.ts', true)],
];
const PATIENT = { timeout: 90_000, interval: 100 };

const isLinux = process.platform === 'linux';
if (!isLinux) console.warn('The kill tests find processes in /proc, so they are skipped on this system.');

describe.runIf(isLinux)('kill -9 during a release and a collect', () => {
  let dataDir: string;
  let ports: Awaited<ReturnType<typeof reservePorts>>;
  let stack: Stack;
  let proxy: FaultyProxy;
  let catalogue: Catalogue;
  let indexer: Indexer;
  /** The requests of an undisturbed run, among which a seed picks its moment. */
  const usual: Call[] = [];

  beforeAll(async () => {
    dataDir = await newDataFolder();
    ports = await reservePorts();
    stack = await startStack(dataDir, ports.basePort);
    proxy = await startProxy(stack.env);
    catalogue = openCatalogue(stack.databaseUrl);
    indexer = new Indexer(catalogue, readNetworkConfig(stack.env)).start();
    const sale = await prepareSale(proxy.network);
    proxy.intercept = (call) => void usual.push(call);
    await sale.finish();
  });
  beforeEach(() => {
    proxy.intercept = undefined;
  });
  afterAll(async () => {
    await indexer.stop();
    await catalogue.close();
    proxy.stop();
    await stack.stop();
    ports.release();
    await rm(dataDir, { recursive: true });
  });

  async function kill(isVictim: (typeof VICTIMS)[number][1], before: Process[]): Promise<void> {
    const victims = before.filter(isVictim);
    expect(victims).not.toEqual([]);
    for (const { pid } of victims) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has followed an earlier victim already.
      }
    }
    const doomed = [...victims];
    for (const { pid } of doomed) doomed.push(...before.filter(({ parent }) => parent === pid));
    await expect.poll(() => doomed.flatMap(({ pid }) => processAt(pid) ?? []), PATIENT).toEqual([]);
    if (victims.includes(before[0])) stack = await startStack(dataDir, ports.basePort);
    else await expect.poll(stack.output, PATIENT).toContain('stopped. Starting it again.');
    await expect.poll(() => querySql(stack.databaseUrl, 'select 1'), PATIENT).toBeDefined();
  }

  /** Counts plays until told to stop, and then checks that none that was acknowledged is missing. */
  function keepPlaying(): () => Promise<void> {
    const trackId = randomUUID();
    const count = { acknowledged: 0, unanswered: 0, isOver: false };
    const playing = (async () => {
      do {
        const play = { trackId, listener: randomUUID(), address: randomUUID() };
        const isCounted = await catalogue
          .use((db) => recordPlay(db, play))
          .catch(() => void count.unanswered++);
        if (isCounted) count.acknowledged++;
        await sleep(isCounted ? 30 : 200);
      } while (!count.isOver || count.acknowledged === 0);
    })();
    return async () => {
      count.isOver = true;
      await playing;
      const plays = async (table: string): Promise<number> =>
        (
          await querySql(
            stack.databaseUrl,
            `select sum(plays)::integer from catalogue.${table} where track_id = $1`,
            [trackId],
          )
        ).rows[0].sum;
      const total = await plays('play_totals');
      expect(await plays('play_hours')).toBe(total);
      // One play at a time is under way, so at most one was counted without its answer arriving.
      expect([0, Math.min(1, count.unanswered)]).toContain(total - count.acknowledged);
    };
  }

  const cases = seeds(VICTIMS.length).map((seed) => [VICTIMS[seed % VICTIMS.length][0], seed] as const);
  test.for(cases)(
    'of %s loses nothing and repeats nothing (seed %i)',
    { timeout: 300_000 },
    async ([, seed]) => {
      const random = seededRandom(seed);
      const sale = await prepareSale(proxy.network);
      const checkPlays = keepPlaying();
      const before = stack.processes();
      // Most moments fall within a write. The number of reads varies, so those stay short of the end.
      const counts = random(4) === 0 ? () => true : ({ isWrite }: Call) => isWrite;
      const moments = usual.filter(counts).length;
      let callsLeft = random(moments > 20 ? Math.floor(moments * 0.7) : moments);
      let recovery: Promise<void> | undefined;
      proxy.intercept = (call) => {
        if (!counts(call) || callsLeft-- !== 0) return;
        recovery = sleep(random(40)).then(() => kill(VICTIMS[seed % VICTIMS.length][1], before));
        recovery.catch(() => undefined);
      };

      await sale.finish(async () => recovery);
      expect(recovery).toBeDefined();
      await recovery;
      await checkPlays();
      const [track] = await sale.expectExactlyOnce();
      const author = track.author.address.toLowerCase();
      const listed = () =>
        catalogue.use(async (db) => ({
          items: (await browseTracks(db, { author })).items,
          tally: (await tallyTracks(db, [track])).get(track.id),
        }));
      await expect
        .poll(listed, PATIENT)
        .toMatchObject({ items: [{ track: { id: track.id, collects: 1 } }], tally: { committed: true } });
    },
  );
});
