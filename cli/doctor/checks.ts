import { identityToRecipient } from 'age-encryption';
import { createPublicClient, encodeFunctionData, http } from 'viem';
import { commitRegistryAbi, mediaRegistryAbi } from '../../contracts/artifacts.generated';
import type { Address, KeyholderInfo, Network } from '../../lib/1-base/network/types';
import type { Env } from '../../lib/1-base/settings/read';
import { setting } from '../../lib/1-base/settings/read';
import { plural } from '../../lib/1-base/text/format';
import { chainReader } from '../../lib/2-clients/chain/client';
import { isLensHealthy } from '../../lib/2-clients/lens/health';
import { openCatalogue } from '../../lib/5-server/catalogue/database';
import { buildStage } from '../../lib/5-server/catalogue/indexer/rebuild';
import { progress, tracks } from '../../lib/5-server/catalogue/schema';
import { readFarcasterSettings } from '../../lib/5-server/farcaster/settings';
import { readKeyholderKeys } from '../../lib/5-server/keyholder/keys';
import { ROOT } from '../project';

/** One thing that `stemma doctor` tries. `run` throws what is wrong, and may say what it found. */
export type Check = { part: string; setting: string; run(): Promise<string | undefined> };

async function get(url: string, isFine = (status: number): boolean => status === 200): Promise<Response> {
  const response = await fetch(url, { redirect: 'manual' });
  if (!isFine(response.status)) throw new Error(`it answered ${response.status}`);
  return response;
}

async function expectChain(url: string, chainId: number): Promise<string> {
  const client = createPublicClient({ transport: http(url, { retryCount: 0 }) });
  const found = await client.getChainId();
  if (found !== chainId) throw new Error(`it serves chain ${found}, not ${chainId}`);
  return `chain ${chainId}, at block ${await client.getBlockNumber()}`;
}

/** Calls the contract, since code of any kind may be at an address. */
async function expectContract(
  network: Network,
  address: Address,
  name: string,
  data: Address,
): Promise<undefined> {
  const reader = chainReader(network);
  if (!(await reader.getCode({ address }))) throw new Error(`there is no contract at ${address}`);
  const answer = await reader.call({ to: address, data }).catch(() => undefined);
  if (!answer?.data) throw new Error(`the contract at ${address} is not a ${name}`);
}

async function expectKeyholder({ url, recipient }: KeyholderInfo): Promise<undefined> {
  const keys = await (await get(url)).json();
  if (![keys.recipient, ...(keys.formerRecipients ?? [])].includes(recipient))
    throw new Error(`it does not hold the key of ${recipient}`);
}

async function expectCatalogue(url: string, network: Network): Promise<string> {
  const catalogue = openCatalogue(url, { root: ROOT });
  const [[state], stage, count] = await catalogue
    .use((db) => Promise.all([db.select().from(progress), buildStage(db, network), db.$count(tracks)]))
    .finally(catalogue.close);
  if ((state?.heldUntil?.getTime() ?? 0) < Date.now())
    return `${plural(count, 'track')}; no app is running to index`;
  const minutes = Math.floor((Date.now() - (state?.newestReadAt?.getTime() ?? Date.now())) / 60_000);
  if (minutes >= 2) throw new Error(`its indexer has not read Lens for ${minutes} minutes`);
  return `${plural(count, 'track')}${stage === 'whole' ? '' : ', still building'}`;
}

async function expectApp(origin: string, network: Network): Promise<undefined> {
  const theirs: Network = await (await get(new URL('/api/network', origin).href)).json();
  if (
    JSON.stringify([theirs.chainId, theirs.contracts]).toLowerCase() !==
    JSON.stringify([network.chainId, network.contracts]).toLowerCase()
  )
    throw new Error('the Stemma there runs with another chain or other registries');
}

/** One check for each service that `env` names. */
export function checksFor(env: Env, network: Network, databaseUrl: string | undefined): Check[] {
  const { commitRegistry, mediaRegistry } = network.contracts;
  const optional = (
    part: string,
    setting: string,
    value: string | undefined,
    run: (value: string) => Promise<string | undefined>,
  ): Check[] => (value?.trim() ? [{ part, setting, run: () => run(value.trim()) }] : []);
  return [
    { part: 'Chain', setting: 'STEMMA_RPC_URL', run: () => expectChain(network.rpcUrl, network.chainId) },
    {
      part: 'Commit registry',
      setting: 'STEMMA_COMMIT_REGISTRY',
      run: () =>
        expectContract(
          network,
          commitRegistry,
          'CommitRegistry',
          encodeFunctionData({ abi: commitRegistryAbi, functionName: 'getCommits', args: [''] }),
        ),
    },
    {
      part: 'Media registry',
      setting: 'STEMMA_MEDIA_REGISTRY',
      run: () =>
        expectContract(
          network,
          mediaRegistry,
          'MediaRegistry',
          encodeFunctionData({ abi: mediaRegistryAbi, functionName: 'getEntries', args: [[]] }),
        ),
    },
    {
      part: 'Lens API',
      setting: 'STEMMA_LENS_API_URL',
      run: async () =>
        (await isLensHealthy(network))
          ? undefined
          : Promise.reject(new Error('it says that it is not healthy')),
    },
    {
      part: 'Grove',
      setting: 'STEMMA_GROVE_URL',
      run: async () =>
        void (await get(`${network.groveUrl}/status/${'0'.repeat(64)}`, (status) => status < 500)),
    },
    ...network.keyholders.map((keyholder, index) => ({
      part: `Keyholder ${index + 1}`,
      setting: 'STEMMA_KEYHOLDERS',
      run: () => expectKeyholder(keyholder),
    })),
    ...optional('This keyholder', 'STEMMA_KEYHOLDER_KEYS', env.STEMMA_KEYHOLDER_KEYS, async (keys) => {
      const [newest = ''] = await readKeyholderKeys(keys, 'It');
      return `its public key is ${await identityToRecipient(newest)}`;
    }),
    ...Object.entries(setting('STEMMA_CHAIN_RPC_URLS', env) ?? {}).map(([chainId, url]) => ({
      part: `Chain ${chainId}`,
      setting: 'STEMMA_CHAIN_RPC_URLS',
      run: () => expectChain(url, Number(chainId)),
    })),
    ...optional('Catalogue', 'DATABASE_URL', databaseUrl, (url) => expectCatalogue(url, network)),
    ...optional(
      'Farcaster hub',
      'STEMMA_FARCASTER_HUB_URL',
      readFarcasterSettings(env).hubUrl,
      async (url) => void (await get(`${url}/v1/info`)),
    ),
    ...optional('Public address', 'STEMMA_PUBLIC_URL', env.STEMMA_PUBLIC_URL, (url) =>
      expectApp(url, network),
    ),
  ];
}
