import { once } from 'node:events';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { createServer, request as forward } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { runStemma, spawnStemma } from '../cli/testing/command';
import { reservePorts } from '../devnet/testing/devnet';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { requestFunds } from '../lib/2-clients/chain/faucet';
import { collectTrack } from '../lib/4-features/collect/collect';
import { hasPostgres, querySql, startPostgres } from '../lib/5-server/catalogue/testing/databases';
import {
  balanceOf,
  button,
  connect,
  createAccount,
  dropFiles,
  expect,
  expectPlayheadToMove,
  field,
  newUser,
  newUsername,
  pressPlay,
  publishAndLand,
  release,
  TestWallet,
  test,
  wavFile,
} from './fixtures';

const logOf = (app) =>
  `${app.stdout}\n${app.stderr}`
    .split('\n')
    .flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
const indexerPid = (app) => logOf(app).find(({ message }) => message === 'This process is indexing.')?.pid;

/** Sends each request to the next of `ports`, as a load balancer does. */
async function startBalancer(port, ports) {
  const served = new Map();
  let turn = 0;
  const server = createServer((request, response) => {
    const target = ports[turn++ % ports.length];
    served.set(target, (served.get(target) ?? 0) + 1);
    const { method, url: path, headers } = request;
    const onward = forward({ host: '127.0.0.1', port: target, method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  }).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return { served, stop: () => server.close().closeAllConnections() };
}

test.skip(!hasPostgres, 'Postgres is not installed');

test('after `stemma setup`, two processes start in an outage, share one network and one Postgres, and index in turn', async ({
  context,
  page,
  request,
}) => {
  test.slow();
  const folder = await mkdtemp(join(tmpdir(), 'stemma-production-'));
  const [networkPorts, appPorts] = [await reservePorts(), await reservePorts()];
  const [front, ...ports] = [1, 2, 3].map((offset) => appPorts.basePort + offset);
  const origin = `http://localhost:${front}`;
  const started = [{ stop: networkPorts.release }, { stop: appPorts.release }];
  const own = (thing) => {
    started.push(thing);
    return thing;
  };
  try {
    const startNetwork = () =>
      own(
        spawnStemma(['devnet'], {
          PORT: `${networkPorts.basePort}`,
          STEMMA_DATA: join(folder, 'network'),
          STEMMA_DEMO: 'off',
          STEMMA_LOCAL_AUTHORIZATION_MS: '10000',
        }),
      );
    const devnet = startNetwork();
    const postgres = own(await startPostgres());
    const printed = parseEnv((await devnet.printed(/is ready/)).stdout.match(/^STEMMA_.*$/gm).join('\n'));
    const STEMMA_DEPLOYER_KEY = generatePrivateKey();
    await requestFunds(printed.STEMMA_FAUCET_URL, privateKeyToAddress(STEMMA_DEPLOYER_KEY));
    const { STEMMA_RPC_URL, STEMMA_LENS_API_URL, STEMMA_GROVE_URL, STEMMA_KEYHOLDERS } = printed;
    const services = { STEMMA_RPC_URL, STEMMA_LENS_API_URL, STEMMA_GROVE_URL, STEMMA_KEYHOLDERS };
    const setUp = await runStemma(
      ['setup', '--network=testnet', `--url=${origin}`, `--file=${join(folder, 'stemma.env')}`],
      {
        ...services,
        STEMMA_DEPLOYER_KEY,
      },
    );
    const env = {
      ...services,
      ...parseEnv(setUp.stdout),
      DATABASE_URL: postgres.url.replace('@', ':a-password-to-hide@'),
      STEMMA_HOST: '127.0.0.1',
      STEMMA_DATA: join(folder, 'app'),
    };

    // The processes start while Lens, the chain, storage and the keyholders are all down.
    await devnet.stop();
    const apps = ports.map((port) => own(spawnStemma([], { ...env, PORT: `${port}` })));
    for (const app of apps) await app.printed(/Stemma is ready/);
    const balancer = own(await startBalancer(front, ports));
    const get = async (path) => (await request.get(origin + path)).json();
    expect(await get('/api/network')).toMatchObject({ name: 'testnet' });
    expect(await get('/api/network')).not.toHaveProperty('faucetUrl');
    expect((await request.get(`${origin}/verify`)).status()).toBe(200);
    expect((await get('/api/health')).failing).toEqual(
      expect.arrayContaining(['lensApi', 'grove', 'keyholders']),
    );
    await startNetwork().printed(/is ready/);
    await expect.poll(() => get('/api/health'), { timeout: 90_000 }).toEqual({ ok: true, failing: [] });
    expect(apps.filter(indexerPid)).toHaveLength(1);

    const network = readNetworkConfig({ ...printed, ...env, STEMMA_NETWORK: 'local' });
    const wallet = new TestWallet(network);
    await wallet.install(context);
    await page.goto(`${origin}/publish`);
    await connect(page);
    await createAccount(page, newUsername());
    await dropFiles(page, wavFile({ seconds: 4 }));
    await field(page, 'Title').fill('Balanced');
    await field(page, 'Price (GRASS)').fill('2');
    const id = await publishAndLand(page);
    expect(await balanceOf(network, wallet.address)).toBe(0n);
    await pressPlay(page);
    await expectPlayheadToMove(page);
    await expect.poll(async () => (await get(`/api/tracks/${id}`)).plays).toBe(1);
    const plays = [];
    for (const _ of ports)
      plays.push(
        await (
          await request.post(`${origin}/api/tracks/${id}/plays`, { data: { listener: 'one-listener' } })
        ).json(),
      );
    expect(plays).toEqual([{ counted: true }, { counted: false }]);
    await page.getByRole('searchbox', { name: 'Search' }).fill('balnced');
    await expect(button(page.getByRole('region', { name: 'Tracks' }), 'Play')).toHaveCount(1);
    for (const port of ports) expect(balancer.served.get(port)).toBeGreaterThan(10);

    await expect
      .poll(() => apps.map(({ stdout }) => stdout).join(), { timeout: 90_000 })
      .toContain('webhook is subscribed');

    await page.goto('about:blank');
    const [leader, other] = indexerPid(apps[0]) ? apps : apps.toReversed();
    ports.splice(apps.indexOf(leader), 1);
    process.kill(indexerPid(leader), 'SIGKILL');
    await leader.stop('SIGKILL');
    const fan = await newUser(network);
    const { author, price } = await get(`/api/tracks/${id}`);
    await collectTrack(fan, id, price);
    expect(await balanceOf(network, author)).toBe(1_970_000_000_000_000_000n);
    await release(fan, { title: 'Successor', files: [wavFile({ seconds: 1 })] });
    await expect
      .poll(async () => (await get('/api/tracks?sort=collected')).items, { timeout: 60_000 })
      .toMatchObject([{ id, collects: 1, plays: 2, committed: true }, { title: 'Successor' }]);
    expect(indexerPid(other)).toBeDefined();

    await querySql(postgres.url, 'alter table catalogue.tracks rename to hidden');
    expect((await request.get(`${origin}/api/tracks?q=x`)).status()).toBe(503);
    await expect
      .poll(() => logOf(other))
      .toContainEqual(expect.objectContaining({ level: 'warn', part: 'catalogue' }));
    for (const app of apps)
      expect(app.stdout + app.stderr).not.toMatch(
        new RegExp(`a-password-to-hide|eyJ|${env.STEMMA_SPONSOR_KEY}`),
      );
    expect(await readdir(folder)).toEqual(['network', 'stemma.env']);
  } finally {
    for (const thing of started.reverse()) await thing.stop();
    await rm(folder, { recursive: true, force: true });
  }
});
