import { join, resolve } from 'node:path';
import type { Address } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { readNetworkConfig } from '../lib/1-base/network/config';
import { keyholdersSetting } from '../lib/1-base/network/gate-config';
import type { KeyholderInfo } from '../lib/1-base/network/types';
import { claimDataFolder, prepareSubfolder } from '../lib/2-clients/system/data-folder';
import { assertPortFree, LOOPBACK } from '../lib/2-clients/system/ports';
import { openChains } from '../lib/3-domain/gate/chains';
import { createKeyholder } from '../lib/5-server/keyholder/handler';
import { Challenges } from './api/auth/challenges';
import { Tokens } from './api/auth/tokens';
import { createLensApi } from './api/handler';
import { addresses } from './chain/addresses';
import { installContracts } from './chain/install';
import { Ledger } from './chain/ledger';
import { Paymaster } from './chain/paymaster';
import { openDatabase } from './db/database';
import { type ConditionOptions, Conditions } from './gateway/conditions';
import { createGateway } from './gateway/handler';
import { createGrove } from './grove/handler';
import { GroveStore } from './grove/store';
import { createJsonReader } from './indexer/content';
import { Indexer } from './indexer/indexer';
import { ipfsEnv } from './ipfs/credentials';
import { createIpfs } from './ipfs/handler';
import { IpfsStore } from './ipfs/store';
import { asNodeHandler, loadKeyholder } from './keyholders';
import { Sns } from './sns/sns';
import { serve } from './system/http';
import { loadKeys } from './system/keys';

export interface DevnetOptions extends ConditionOptions {
  dataDir: string;
  /** The app's port. The network uses some of the next nine. */
  basePort: number;
  /** Origins that may ask for a sign-in challenge, besides every loopback origin. */
  appOrigins?: readonly string[];
  /** The life of access and ID tokens. Default 600, as on Lens. */
  accessTokenSeconds?: number;
  /** How long a sign-in challenge waits for its signature. Default 600. */
  challengeSeconds?: number;
  /** Transactions that the app pays for, for each user. Default 1,000. */
  sponsoredPerHour?: number;
  /** How long an app's authorization endpoint gets to answer. Default 500, as on Lens. */
  authorizationMs?: number;
  /** Empty blocks are added to a chain that is shorter than this. */
  minHeight?: number;
  /** Keys for the keyholders, in order, in place of those in the data folder. */
  keyholderKeys?: readonly (string | undefined)[];
  /** RPC URLs by chain id, for gates that name other chains. */
  otherRpcUrls?: Record<number, string>;
  /** A real node's gateway, from which Lens then reads `ipfs://` in place of the local node. */
  ipfsGatewayUrl?: string;
  /** Sees every SQL statement. */
  onQuery?(sql: string): void;
  /** Called if the chain's process dies. The network is then of no use until it is started again. */
  onCrash?(error: Error): void;
}

export interface DevnetSettings {
  rpcUrl: string;
  lensApiUrl: string;
  groveUrl: string;
  /** The RPC API, the gateway and the pinning service. */
  ipfsUrl: string;
  faucetUrl: string;
  keyholders: KeyholderInfo[];
  lensApp: Address;
  commitRegistry: Address;
  mediaRegistry: Address;
  editionFactory: Address;
}

export interface Devnet {
  settings: DevnetSettings;
  stop(): Promise<void>;
}

type Cleanup = () => Promise<void>;

const SERVICES = {
  rpc: { offset: 1, name: 'the RPC gateway' },
  api: { offset: 2, name: 'the Lens API' },
  grove: { offset: 3, name: 'Grove' },
  keyholder1: { offset: 4, name: 'keyholder 1' },
  keyholder2: { offset: 5, name: 'keyholder 2' },
  keyholder3: { offset: 6, name: 'keyholder 3' },
  ipfs: { offset: 8, name: 'the IPFS node' },
  anvil: { offset: 9, name: 'the local chain' },
} as const;

const KEYHOLDERS = ['keyholder1', 'keyholder2', 'keyholder3'] as const;

/** Starts a chain, a Lens API, a Grove, an IPFS node and three keyholders on loopback, picking up whatever state `dataDir` holds. */
export async function startDevnet(options: DevnetOptions): Promise<Devnet> {
  const cleanups: Cleanup[] = [];
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= runInReverse(cleanups);
    return stopping;
  };
  const onCrash = (error: Error): void => {
    if (!stopping) (options.onCrash ?? console.error)(error);
  };
  try {
    return { settings: await assemble({ ...options, onCrash }, cleanups), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The settings as the environment variables that the app reads. */
export function settingsToEnv(settings: DevnetSettings): Record<string, string> {
  return {
    STEMMA_NETWORK: 'local',
    STEMMA_RPC_URL: settings.rpcUrl,
    STEMMA_LENS_API_URL: settings.lensApiUrl,
    STEMMA_GROVE_URL: settings.groveUrl,
    ...ipfsEnv(settings.ipfsUrl),
    STEMMA_FAUCET_URL: settings.faucetUrl,
    STEMMA_KEYHOLDERS: keyholdersSetting(settings.keyholders),
    STEMMA_LENS_APP: settings.lensApp,
    STEMMA_COMMIT_REGISTRY: settings.commitRegistry,
    STEMMA_MEDIA_REGISTRY: settings.mediaRegistry,
    STEMMA_EDITION_FACTORY: settings.editionFactory,
  };
}

async function assemble(options: DevnetOptions, cleanups: Cleanup[]): Promise<DevnetSettings> {
  const {
    appOrigins = [],
    accessTokenSeconds = 600,
    challengeSeconds = 600,
    sponsoredPerHour = 1000,
    authorizationMs = 500,
  } = options;
  const dataDir = resolve(options.dataDir);
  const port = (service: keyof typeof SERVICES): number => options.basePort + SERVICES[service].offset;
  const url = (service: keyof typeof SERVICES): string => `http://${LOOPBACK}:${port(service)}`;

  cleanups.push(await claimDataFolder(dataDir));
  for (const { offset, name } of Object.values(SERVICES))
    await assertPortFree(options.basePort + offset, name);

  const keys = await loadKeys(dataDir);
  const faucet = privateKeyToAccount(keys.faucet);
  const relayer = privateKeyToAccount(keys.relayer);

  const ledger = await Ledger.open(join(dataDir, 'chain'), port('anvil'));
  cleanups.push(() => ledger.close());
  void ledger.exited.then((output) =>
    options.onCrash?.(new Error(`The local chain stopped. ${output}`.trim())),
  );
  const { minHeight = 0 } = options;
  if (ledger.head < minHeight) await ledger.skip(minHeight - ledger.head);
  await installContracts(ledger, [faucet.address, relayer.address]);

  const { db, close } = await openDatabase(join(dataDir, 'lens-db'), options.onQuery);
  cleanups.push(close);
  const store = await GroveStore.open(join(dataDir, 'grove'));
  const ipfs = await IpfsStore.open(join(dataDir, 'ipfs'));
  const sns = await Sns.open(db, url('api'), appOrigins);
  cleanups.push(() => sns.stop());
  const indexer = await Indexer.start(
    ledger,
    db,
    createJsonReader(store, port('grove'), ipfs, options.ipfsGatewayUrl),
  );
  cleanups.push(() => indexer.stop());

  const paymaster = new Paymaster(sponsoredPerHour);
  const conditions = new Conditions(options);
  const gateway = createGateway({ ledger, paymaster, indexer, conditions, faucet, appOrigins });
  const api = createLensApi({
    db,
    ledger,
    indexer,
    sns,
    paymaster,
    relayer,
    appOrigins,
    authorizationMs,
    groveUrl: url('grove'),
    ipfsUrl: options.ipfsGatewayUrl ?? url('ipfs'),
    tokens: new Tokens(keys.tokens, url('api'), accessTokenSeconds),
    challenges: new Challenges(challengeSeconds),
  });
  cleanups.push(await serve(port('rpc'), SERVICES.rpc.name, conditions.apply('rpc', gateway)));
  cleanups.push(await serve(port('api'), SERVICES.api.name, conditions.apply('lens', api)));
  cleanups.push(await serve(port('grove'), SERVICES.grove.name, createGrove(store, ledger.client)));
  cleanups.push(await serve(port('ipfs'), SERVICES.ipfs.name, createIpfs(ipfs)));
  // Only now can a webhook fetch the certificate.
  indexer.onChange((change) => sns.publish(change));
  sns.askToConfirm();

  const keysFolder = await prepareSubfolder(join(dataDir, 'keyholders'));
  const keyholders = await Promise.all(
    KEYHOLDERS.map(async (service, index) => ({
      service,
      ...(await loadKeyholder(keysFolder, index + 1, url(service), options.keyholderKeys?.[index])),
    })),
  );
  const settings = {
    keyholders: keyholders.map(({ info }) => info),
    rpcUrl: url('rpc'),
    lensApiUrl: `${url('api')}/graphql`,
    groveUrl: url('grove'),
    ipfsUrl: url('ipfs'),
    faucetUrl: `${url('rpc')}/faucet`,
    lensApp: addresses.app,
    commitRegistry: addresses.commitRegistry,
    mediaRegistry: addresses.mediaRegistry,
    editionFactory: addresses.editionFactory,
  };
  const network = readNetworkConfig(settingsToEnv(settings));
  for (const { service, identities } of keyholders) {
    const handler = await createKeyholder({
      network,
      chains: openChains(network, options.otherRpcUrls),
      identities,
    });
    cleanups.push(await serve(port(service), SERVICES[service].name, asNodeHandler(handler)));
  }
  return settings;
}

/** Runs every cleanup even if one fails, so that a failure never leaves the chain running or the lock held. */
async function runInReverse([first, ...rest]: Cleanup[]): Promise<void> {
  if (!first) return;
  try {
    await runInReverse(rest);
  } finally {
    await first();
  }
}
