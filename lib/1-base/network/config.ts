import { StemmaError } from '../util/errors';
import { isWebUrl, readGateConfig } from './gate-config';
import { readStorageConfig } from './storage-config';
import type { Address, Network, NetworkName } from './types';

type Env = Record<string, string | undefined>;
type Preset = Pick<
  Network,
  'chainId' | 'coin' | 'lensFeed' | 'lensGraph' | 'lensNamespace' | 'lensActions' | 'wrappedCoin'
> &
  Partial<Network>;

const GROVE_URL = 'https://api.grove.storage';
const TESTNET_CHAIN = {
  chainId: 37111,
  coin: 'GRASS',
  lensFeed: '0x31232Cb7dE0dce17949ffA58E9E38EEeB367C871',
  lensGraph: '0x4d97287FF1A0e030cA4604EcDa9be355dd8A8BaC',
  lensNamespace: '0xFBEdC5C278cc01A843D161d5469202Fe4EDC99E4',
  lensActions: {
    hub: '0x4A92a97Ff3a3604410945ae8CA25df4fBB2fDC11',
    collect: '0x17d5B3917Eab14Ab4923DEc597B39EF64863C830',
    tipping: '0x34EF0F5e41cB6c7ad9438079c179d70C7567ae00',
  },
  wrappedCoin: '0xeee5a340Cdc9c179Db25dea45AcfD5FE8d4d3eB8',
} as const;

const TESTNET_APP = '0xC75A89145d765c396fd75CbD16380Eb184Bd2ca7';

/** The apps that Lens shares for trying things out, on testnet and mainnet. */
export const TEST_APPS: Address[] = [TESTNET_APP, '0x8A5Cc31180c37078e1EbA2A23c861Acf351a97cE'];

const PRESETS: Record<NetworkName, Preset> = {
  local: TESTNET_CHAIN,
  testnet: {
    ...TESTNET_CHAIN,
    rpcUrl: 'https://rpc.testnet.lens.xyz',
    lensApiUrl: 'https://api.testnet.lens.xyz/graphql',
    lensApp: TESTNET_APP,
    groveUrl: GROVE_URL,
    explorerUrl: 'https://explorer.testnet.lens.xyz',
    topUpUrl: 'https://www.alchemy.com/faucets/lens-sepolia',
  },
  // No default app: Lens's shared test app has no place in production.
  mainnet: {
    chainId: 232,
    coin: 'GHO',
    lensFeed: '0xcB5E109FFC0E15565082d78E68dDDf2573703580',
    lensGraph: '0x433025d9718302E7B2e1853D712d96F00764513F',
    lensNamespace: '0x1aA55B9042f08f45825dC4b651B64c9F98Af4615',
    lensActions: {
      hub: '0xc6D57Ee750Ef2ee017a9E985A0C4198bEd16A802',
      collect: '0x1cEE1cd464C4E44e80aCDB0B0e33f88849070F6E',
      tipping: '0x4984Ec4FfD17E64c8F91691D829BD5aeA287E47b',
    },
    wrappedCoin: '0x6bDc36E20D267Ff0dd6097799f82e78907105e2F',
    rpcUrl: 'https://rpc.lens.xyz',
    lensApiUrl: 'https://api.lens.xyz/graphql',
    groveUrl: GROVE_URL,
    explorerUrl: 'https://explorer.lens.xyz',
    topUpUrl: 'https://lens.xyz/bridge',
  },
};

const isAddress = (value: string): boolean => /^0x[0-9a-f]{40}$/i.test(value) && BigInt(value) !== 0n;

export function readNetworkName(env: Env): NetworkName {
  const name = env.STEMMA_NETWORK?.trim() || 'local';
  if (Object.hasOwn(PRESETS, name)) return name as NetworkName;
  throw new StemmaError('bad-setting', `STEMMA_NETWORK is "${name}". Use local, testnet or mainnet.`);
}

/** Reads the network's settings, reporting every missing or malformed one at once. */
export function readNetworkConfig(env: Env): Network {
  const name = readNetworkName(env);
  const preset = PRESETS[name];
  const problems: string[] = [];

  function read(key: string, meaning: string, valid: (value: string) => boolean, fallback?: string): string {
    const value = env[key]?.trim() || fallback;
    if (!value) problems.push(`${key} is not set. On ${name} it must be ${meaning}.`);
    else if (!valid(value)) problems.push(`${key} is "${value}". It must be ${meaning}.`);
    return value ?? '';
  }
  const isSet = (key: string): boolean => Boolean(env[key]?.trim());
  const url = (key: string, service: string, fallback?: string): string =>
    read(key, `the http(s) URL of ${service}`, isWebUrl, fallback).replace(/\/+$/, '');
  const address = (key: string, contract: string, fallback?: string): Address =>
    read(key, `the address of ${contract}`, isAddress, fallback) as Address;

  const network: Network = {
    name,
    chainId: preset.chainId,
    coin: preset.coin,
    rpcUrl: url('STEMMA_RPC_URL', 'an RPC node', preset.rpcUrl),
    lensApiUrl: url('STEMMA_LENS_API_URL', 'the Lens API', preset.lensApiUrl),
    lensApp: address('STEMMA_LENS_APP', 'your Lens app', preset.lensApp),
    lensFeed: preset.lensFeed,
    lensGraph: preset.lensGraph,
    lensNamespace: address('STEMMA_LENS_NAMESPACE', 'a Lens username namespace', preset.lensNamespace),
    lensActions: preset.lensActions,
    wrappedCoin: preset.wrappedCoin,
    ...readGateConfig(env, preset.chainId, problems),
    groveUrl: url('STEMMA_GROVE_URL', 'Grove', preset.groveUrl),
    ...readStorageConfig(env, problems),
    sponsorUrl: isSet('STEMMA_SPONSOR_KEY') ? '/api/sponsor' : undefined,
    topUpUrl: isSet('STEMMA_TOP_UP_URL')
      ? read('STEMMA_TOP_UP_URL', 'the http(s) URL of a page where people get coins', isWebUrl)
      : preset.topUpUrl,
    faucetUrl: name === 'local' ? url('STEMMA_FAUCET_URL', 'the faucet') : undefined,
    explorerUrl: preset.explorerUrl,
    walletConnectProjectId: env.STEMMA_WALLETCONNECT_PROJECT_ID?.trim() || undefined,
    editionFactory: isSet('STEMMA_EDITION_FACTORY')
      ? address('STEMMA_EDITION_FACTORY', 'a deployed EditionClaimFactory')
      : undefined,
    contracts: {
      commitRegistry: address('STEMMA_COMMIT_REGISTRY', 'a deployed CommitRegistry'),
      mediaRegistry: address('STEMMA_MEDIA_REGISTRY', 'a deployed MediaRegistry'),
    },
  };
  if (problems.length > 0) throw new StemmaError('bad-setting', problems.join('\n'));
  return network;
}
