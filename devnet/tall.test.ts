// What Stemma asks of a chain that is millions of blocks tall and of services that ration requests.
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { chainReader } from '../lib/2-clients/chain/client';
import { fetchCommits } from '../lib/2-clients/chain/commit-registry';
import { createLens, unwrap } from '../lib/2-clients/lens/client';
import { fetchCreatedAt } from '../lib/2-clients/lens/created-at';
import { editProfile } from '../lib/3-domain/account/edit-profile';
import { openChains } from '../lib/3-domain/gate/chains';
import { checkRule } from '../lib/3-domain/gate/check';
import { only } from '../lib/3-domain/track/gate-rule';
import { fetchTrack } from '../lib/3-domain/track/read';
import { collectTrack } from '../lib/4-features/collect/collect';
import { fetchNumbersHeld } from '../lib/4-features/collect/editions';
import { fetchEarnings, searchEarnings } from '../lib/4-features/earnings/earnings';
import { fetchHistory } from '../lib/4-features/provenance/history';
import { openCatalogue } from '../lib/5-server/catalogue/database';
import { Indexer } from '../lib/5-server/catalogue/indexer/indexer';
import { requestRebuild } from '../lib/5-server/catalogue/indexer/rebuild';
import { browseTracks } from '../lib/5-server/catalogue/read/browse';
import { tallyTracks } from '../lib/5-server/catalogue/read/facts';
import { readPayments } from '../lib/5-server/catalogue/read/payments';
import { querySql, startEmbedded } from '../lib/5-server/catalogue/testing/databases';
import { wavFile } from '../lib/testing/audio';
import { startServer } from '../lib/testing/loopback';
import { newUser, release } from '../lib/testing/people';
import { payThreeTimes } from '../lib/testing/tall';
import { startTestDevnet, TALL } from './testing';
import { ANSWERS, startProxy } from './testing/proxy';
import { callAsAccount, plainWallet } from './testing/tokens';

const [devnet, database] = await Promise.all([
  startTestDevnet({ ...TALL, apiKey: 'server-key' }),
  startEmbedded(),
]);
const network = readNetworkConfig(devnet.env);
const catalogue = openCatalogue(database.url);
const indexer = new Indexer(catalogue, network);
const app = await startServer(async (request, response) => {
  const account = new URL(request.url, app.url).searchParams.get('account');
  const createdAt = await fetchCreatedAt(network, account);
  response.end(
    JSON.stringify(await catalogue.use((db) => readPayments(db, { account, createdAt })).catch(() => ({}))),
  );
});
const withApp = { ...network, paymentsUrl: app.url };
afterAll(async () => {
  app.stop();
  await catalogue.close();
  await Promise.all([database.stop(), devnet.stop()]);
});

const short = (options = {}) => ({ files: [wavFile({ seconds: 1 })], ...options });
async function settle() {
  const waiting = async () => (await querySql(database.url, 'select from catalogue.rereads')).rowCount > 0;
  while ((await indexer.pass()) === 'busy' || (await waiting()));
}
/** What `work` gives, and its cost: Lens's requests and the chain's calls, each call of a batch counted. */
async function costOf(work) {
  let result: unknown;
  const { lens, rpcCalls, getLogs } = await devnet.countRequests(async () => {
    result = await work();
  });
  return { result, cost: lens + rpcCalls, getLogs };
}

const veteran = await newUser(network);
const { track: first } = await release(veteran, short({ title: 'Before the index' }));
const firstBuild = await costOf(settle);
const paid = await payThreeTimes(veteran, devnet.addBlocks, 2_000_000);
// The account is older than the index, which goes back for it once it has asked.
await fetch(`${app.url}?account=${veteran.profile.address}`);
await settle();

describe('earnings', () => {
  test('a new account’s take a few requests, with the index or without', async () => {
    for (const reader of [withApp, network]) {
      const { profile } = await newUser(network);
      const { result, cost } = await costOf(() => fetchEarnings(reader, profile.address));
      expect(result).toEqual([]);
      expect(cost).toBeLessThanOrEqual(8);
    }
  });

  test('an account made 6 million blocks ago pays for its three payments, not for its age', async () => {
    const { result, cost, getLogs } = await costOf(() => fetchEarnings(withApp, veteran.profile.address));
    expect(result).toMatchObject(paid);
    expect(getLogs).toBe(1);
    expect(cost).toBeLessThanOrEqual(15);
  });

  test('a payment that the index has not seen yet is counted', async () => {
    const [artist, fan] = [await newUser(network), await newUser(network)];
    const { track } = await release(artist, short({ price: '1' }));
    await collectTrack(fan, track.id, track.sale.price);
    expect(await fetchEarnings(withApp, artist.profile.address)).toMatchObject([{ source: 'sales' }]);
  });

  test('without the index, a screen gets the newest and is told so, and a script gets all', async () => {
    const { address } = veteran.profile;
    const { result, cost } = await costOf(() => searchEarnings(network, address, { allowPartial: true }));
    expect(result).toMatchObject({ earnings: paid.slice(2), missingBefore: expect.any(Number) });
    expect(cost).toBeLessThanOrEqual(50);
    expect(await fetchEarnings(network, address)).toMatchObject(paid);
    expect((await costOf(() => fetchEarnings(network, address))).getLogs).toBe(1);
  });

  test('a rebuilt index goes back only when an older account asks, and only as far', async () => {
    await catalogue.use(requestRebuild);
    expect((await costOf(settle)).getLogs).toBeLessThan(20);
    const running = new Indexer(catalogue, network);
    await indexer.stop();
    running.start();
    expect(await fetchEarnings(withApp, veteran.profile.address).finally(() => running.stop())).toMatchObject(
      paid,
    );
    const [{ from }] = (
      await querySql(database.url, 'select payments_from_block as from from catalogue.progress')
    ).rows;
    expect(Number(from)).toBeGreaterThan(6_200_000);
  });
});

describe('the indexer', () => {
  const listed = async (author) =>
    (await catalogue.use((db) => browseTracks(db, { author: author.profile.address.toLowerCase() }))).items;

  test('first builds without searching the chain, and still finds older commits', async () => {
    expect(firstBuild.getLogs).toBe(1);
    expect(firstBuild.cost).toBeLessThanOrEqual(25);
    await settle();
    expect((await catalogue.use((db) => tallyTracks(db, [first]))).get(first.id).committed).toBe(true);
  });

  test('reads a changed post once, and not while Lens lags or nothing has changed', async () => {
    const artist = await newUser(network);
    const { track } = await release(artist, short());
    const fan = await newUser(network);
    await settle();
    await querySql(database.url, `update catalogue.progress set swept_at = now() - interval '30 days'`);
    expect(await devnet.countRequests(settle)).toMatchObject({ lens: 0, rpcCalls: 1 });
    await collectTrack(fan, track.id, null);
    expect((await devnet.countRequests(settle)).lens).toBe(2);
    expect(await listed(artist)).toMatchObject([{ track: { collects: 1 } }]);
  });

  test('learns of a new name from the chain', async () => {
    await editProfile(veteran, { name: 'Renamed', bio: '', links: [] });
    await settle();
    expect((await listed(veteran)).map(({ track }) => track.author.name)).toEqual(['Renamed', 'Renamed']);
  });

  test('goes on if Lens will not say which transactions it has indexed', async () => {
    const proxy = await startProxy(devnet.env);
    proxy.intercept = ({ body }) =>
      body.includes('StemmaStatuses') ? { answer: ANSWERS['an internal error'] } : undefined;
    await indexer.stop();
    const other = new Indexer(catalogue, { ...network, lensApiUrl: proxy.network.lensApiUrl });
    const artist = await newUser(network);
    await release(artist, short());
    await other
      .pass()
      .then(() => other.pass())
      .finally(() => other.stop().then(proxy.stop));
    expect(await listed(artist)).toHaveLength(1);
  });

  test('idles at under 30 requests a minute, and finds a new post with no webhook', async () => {
    await settle();
    await indexer.stop();
    const running = new Indexer(catalogue, network).start();
    onTestFinished(() => running.stop());
    const { cost } = await costOf(() => new Promise((resolve) => setTimeout(resolve, 8000)));
    expect(cost).toBeLessThanOrEqual(4);
    const artist = await newUser(network);
    await release(artist, short());
    await expect.poll(() => listed(artist), { timeout: 30_000 }).toHaveLength(1);
  });
});

describe('gates, editions and commits', () => {
  const chains = openChains(network);
  const verdictOf = (condition, { profile, walletAddress }, now = Date.now) =>
    costOf(async () => {
      const listener = { account: profile.address, owner: walletAddress };
      return (await checkRule({ network, chains, now }, first, only(condition), listener)).verdict;
    });

  test('a membership bought millions of blocks ago opens until it lapses or is passed on', async () => {
    const { track: membership } = await release(veteran, short());
    const [member, other] = [await newUser(network), await newUser(network)];
    await collectTrack(other, membership.id, null);
    await devnet.addBlocks(1_000_000);
    await collectTrack(member, membership.id, null);
    await devnet.addBlocks(3_000_000);
    const rule = { type: 'collected', post: membership.id, withinDays: 30 };

    const [once, again] = [await verdictOf(rule, member), await verdictOf(rule, member)];
    expect([once.result, again.result]).toEqual(['met', 'met']);
    expect(once.cost).toBeLessThanOrEqual(40);
    expect(again.getLogs).toBe(0);
    expect((await verdictOf(rule, member, () => Date.now() + 31 * 86_400_000)).result).toBe('unmet');

    const numbers = await costOf(() => fetchNumbersHeld(network, membership.sale, member.profile.address));
    expect(numbers).toMatchObject({ result: [2n], getLogs: 0 });

    const buyer = await newUser(network);
    const parties = [member.profile.address, buyer.profile.address];
    await callAsAccount(member, membership.sale.nft, 'transferFrom(address,address,uint256)', ...parties, 2n);
    for (const user of [member, buyer]) expect((await verdictOf(rule, user)).result).toBe('unmet');

    // The chain alone knows of this renewal.
    await devnet.holdIndexer(60);
    const renewing = collectTrack(member, membership.id, null);
    await expect.poll(async () => (await verdictOf(rule, member)).result, { timeout: 20_000 }).toBe('met');
    await devnet.holdIndexer(0);
    await renewing;
  });

  test.for([
    ['ERC-721', 'TestNft', 'unknown'],
    ['ERC-1155', 'TestEditions', 'unmet'],
  ])('an %s in a wide range is found without a search of the chain', async ([standard, name, outOfReach]) => {
    const [holder, late, stranger] = [await newUser(network), await newUser(network), await newUser(network)];
    const token = await plainWallet(network.rpcUrl, holder.privateKey).deploy(name);
    const rule = {
      type: 'nft',
      chainId: network.chainId,
      contract: token.address,
      standard,
      range: ['1', '9000000'],
    };
    await token.mint(holder.walletAddress, 700);
    await devnet.addBlocks(2_000_000);
    await token.mint(late.walletAddress, 8_000_000);
    await devnet.addBlocks(50_000);
    for (const [user, verdict] of [
      [holder, 'met'],
      [late, 'met'],
      [stranger, 'unmet'],
    ]) {
      const { result, cost } = await verdictOf(rule, user);
      expect(result).toBe(verdict);
      expect(cost).toBeLessThanOrEqual(70);
    }
    await devnet.addBlocks(1_000_000);
    expect((await verdictOf(rule, late)).result).toBe(outOfReach);
  });

  test('an old commit is read from its own block', async () => {
    const { cid } = first.extras.master;
    expect(await costOf(() => fetchCommits(network, cid))).toMatchObject({ result: [{}], cost: 3 });
    expect((await costOf(() => fetchHistory(network, [cid], 1))).getLogs).toBe(1);
  });
});

describe('under a rate limit', () => {
  test('a track is published and collected, once', async () => {
    const [artist, fan] = [await newUser(network), await newUser(network)];
    await devnet.setRateLimit({ requests: 4, perSeconds: 1 });
    onTestFinished(() => devnet.setRateLimit(null));
    const { refused } = await devnet.countRequests(async () => {
      const { track } = await release(artist, short({ price: '1' }));
      await collectTrack(fan, track.id, track.sale.price);
    });
    expect(refused).toBeGreaterThan(0);
    expect(await fetchEarnings(network, artist.profile.address)).toHaveLength(1);
  });

  test('the server’s key lifts Lens’s limit, a page never sends it, and a long wait is put into words', async () => {
    await devnet.setRateLimit({ requests: 0, perSeconds: 600 });
    vi.stubEnv('STEMMA_LENS_API_KEY', 'server-key');
    onTestFinished(() => void vi.unstubAllEnvs().unstubAllGlobals());
    const { fetchPost } = await import('@lens-protocol/client/actions');
    const read = () => unwrap(fetchPost(createLens(network), { post: first.id }));
    expect((await read()).id).toBe(first.id);
    expect(JSON.stringify(readNetworkConfig({ ...devnet.env, ...process.env }))).not.toContain('server-key');

    vi.stubGlobal('document', {});
    const wait = 'is getting too many requests. Try again in 10 minutes.';
    await expect(read()).rejects.toThrow(`Lens ${wait}`);
    await expect(fetchTrack(network, first.id)).rejects.toThrow(`Lens ${wait}`);
    await expect(fetchCommits(network, 'any')).rejects.toThrow(`The chain’s node ${wait}`);
    expect(await devnet.countRequests(() => chainReader(network).getChainId().catch(String))).toMatchObject({
      rpc: 0,
    });
  });
});
