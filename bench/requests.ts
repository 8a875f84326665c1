import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { networkControls } from '../devnet/testing/controls';
import { reservePorts } from '../devnet/testing/devnet';
import { countPageRequests } from '../e2e/fixtures/requests';
import { signedInContext } from '../e2e/fixtures/signed-in';
import { openChains } from '../lib/3-domain/gate/chains';
import { checkRule } from '../lib/3-domain/gate/check';
import { only } from '../lib/3-domain/track/gate-rule';
import { collectTrack } from '../lib/4-features/collect/collect';
import { fetchNumbersHeld } from '../lib/4-features/collect/editions';
import { fetchEarnings } from '../lib/4-features/earnings/earnings';
import { newUser, release } from '../lib/testing/people';
import { payThreeTimes } from '../lib/testing/tall';
import { startApp } from './app';
import type { Row } from './report';

const TALL = { STEMMA_LOCAL_BLOCKS: '6500000', STEMMA_LOCAL_LOG_CAP: '10000', STEMMA_DEMO: 'off' };

const row = (measure: string, count: number, max?: number): Row => ({
  measure,
  value: String(count),
  ...(max && { limit: String(max), ok: count <= max }),
});

async function measure(browser: Browser, appUrl: string): Promise<Row[]> {
  const network = await (await fetch(`${appUrl}/api/network`)).json();
  const { addBlocks, countRequests } = networkControls(network.rpcUrl);
  async function costOf(work: () => Promise<unknown>): Promise<number> {
    const { lens, rpcCalls } = await countRequests(work);
    return lens + rpcCalls;
  }
  async function pageCost(user, path: string, text: string): Promise<number> {
    const { context } = await signedInContext(browser, appUrl, user);
    const page = await context.newPage();
    const count = countPageRequests(page, network);
    await page.goto(appUrl + path);
    await page.getByText(text).first().waitFor();
    await page.waitForLoadState('networkidle');
    await context.close();
    return count();
  }

  const [artist, member] = [await newUser(network), await newUser(network)];
  const { address } = artist.profile;
  const rows = [
    row('Earnings page of a new account', await pageCost(artist, '/earnings', 'Nothing yet'), 40),
  ];
  const { track } = await release(artist);
  await collectTrack(member, track.id, null);
  const following = await countRequests(async () => {
    await payThreeTimes(artist, addBlocks, 2_000_000);
    await fetchEarnings(network, address);
  });
  await sleep(5000);
  const rule = only({ type: 'collected', withinDays: 30 });
  const checker = { network, chains: openChains(network) };
  const check = () => checkRule(checker, track, rule, { account: member.profile.address });
  return [
    ...rows,
    row(
      'Earnings page, 6 million blocks old with three payments',
      await pageCost(artist, '/earnings', '7.88'),
      40,
    ),
    row('Wallet page of that account', await pageCost(artist, '/wallet', '7.88'), 40),
    row('A membership bought 6 million blocks ago: first check', await costOf(check), 50),
    row('The same: later checks', await costOf(check), 10),
    row(
      'The number of a copy bought then',
      await costOf(() => fetchNumbersHeld(network, track.sale, member.profile.address)),
      5,
    ),
    row('An idle app process, in a minute', await costOf(() => sleep(60_000)), 30),
    row('Log queries of the indexer while the chain grew by those blocks', following.getLogs),
    row(
      'The old account’s earnings from a script with no app',
      await costOf(() => fetchEarnings({ ...network, paymentsUrl: undefined }, address)),
    ),
  ];
}

/** Requests to Lens and calls to the chain, on a Stemma of the bench's own whose chain is tall and capped. */
export async function benchRequests(browser: Browser): Promise<Row[]> {
  const ports = await reservePorts();
  ports.release();
  const dataDir = await mkdtemp(join(tmpdir(), 'stemma-bench-'));
  const app = await startApp(ports.basePort, dataDir, TALL);
  try {
    return await measure(browser, app.url);
  } finally {
    await app.stop();
    await rm(dataDir, { recursive: true, force: true });
  }
}
