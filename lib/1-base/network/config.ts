import { checkSettings, type Env, requireSetting, type SettingName, setting } from '../settings/read';
import { readGateConfig } from './gate-config';
import { needsOwnIpfs, readStorageConfig } from './storage-config';
import type { Address, Network, NetworkName } from './types';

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
    explorerUrl: 'https://explorer.testnet.lens.xyz',
    topUpUrl: 'https://www.alchemy.com/faucets/lens-sepolia',
  },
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
    explorerUrl: 'https://explorer.lens.xyz',
    topUpUrl: 'https://lens.xyz/bridge',
  },
};

const NETWORK_SETTINGS: SettingName[] = [
  'STEMMA_RPC_URL',
  'STEMMA_LENS_API_URL',
  'STEMMA_LENS_APP',
  'STEMMA_LENS_NAMESPACE',
  'STEMMA_GROVE_URL',
  'STEMMA_EDITION_FACTORY',
  'STEMMA_TOP_UP_URL',
  'STEMMA_KEYHOLDERS',
  'STEMMA_CHAIN_RPC_URLS',
  'STEMMA_STORAGE',
  'STEMMA_IPFS_GATEWAYS',
  'STEMMA_ARWEAVE_GATEWAYS',
  'STEMMA_GROVE_GATEWAYS',
];

function requiredOn(name: NetworkName, env: Env): SettingName[] {
  const required: SettingName[] = ['STEMMA_COMMIT_REGISTRY', 'STEMMA_MEDIA_REGISTRY'];
  if (name === 'local')
    return [
      ...required,
      'STEMMA_RPC_URL',
      'STEMMA_LENS_API_URL',
      'STEMMA_LENS_APP',
      'STEMMA_GROVE_URL',
      'STEMMA_FAUCET_URL',
    ];
  // Lens's shared test app has no place in production.
  if (name === 'mainnet') required.push('STEMMA_LENS_APP');
  return needsOwnIpfs(env) ? [...required, 'STEMMA_IPFS_GATEWAYS'] : required;
}

/** Reads the network's settings, reporting every missing or malformed one at once. */
export function readNetworkConfig(env: Env): Network {
  const name = setting('STEMMA_NETWORK', env);
  checkSettings(env, NETWORK_SETTINGS, requiredOn(name, env));
  const preset = PRESETS[name];
  return {
    name,
    chainId: preset.chainId,
    coin: preset.coin,
    rpcUrl: setting('STEMMA_RPC_URL', env) ?? preset.rpcUrl ?? '',
    lensApiUrl: setting('STEMMA_LENS_API_URL', env) ?? preset.lensApiUrl ?? '',
    lensApp: setting('STEMMA_LENS_APP', env) ?? TESTNET_APP,
    lensFeed: preset.lensFeed,
    lensGraph: preset.lensGraph,
    lensNamespace: setting('STEMMA_LENS_NAMESPACE', env) ?? preset.lensNamespace,
    lensActions: preset.lensActions,
    wrappedCoin: preset.wrappedCoin,
    ...readGateConfig(env, preset.chainId),
    groveUrl: setting('STEMMA_GROVE_URL', env) ?? GROVE_URL,
    ...readStorageConfig(env),
    sponsorUrl: setting('STEMMA_SPONSOR_KEY', env) && '/api/sponsor',
    topUpUrl: setting('STEMMA_TOP_UP_URL', env) ?? preset.topUpUrl,
    faucetUrl: name === 'local' ? setting('STEMMA_FAUCET_URL', env) : undefined,
    explorerUrl: preset.explorerUrl,
    walletConnectProjectId: setting('STEMMA_WALLETCONNECT_PROJECT_ID', env),
    editionFactory: setting('STEMMA_EDITION_FACTORY', env),
    contracts: {
      commitRegistry: requireSetting('STEMMA_COMMIT_REGISTRY', env),
      mediaRegistry: requireSetting('STEMMA_MEDIA_REGISTRY', env),
    },
  };
}
