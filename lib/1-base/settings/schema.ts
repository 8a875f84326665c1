import {
  address,
  anyText,
  baseUrl,
  chainRpcUrl,
  coins,
  type Format,
  farcasterAssociation,
  framingOrigins,
  integer,
  isWebUrl,
  keyholder,
  kuboCredential,
  listOf,
  mapped,
  matching,
  oneOf,
  origin,
  plainBaseUrl,
  privateKey,
  webUrl,
} from './formats';

/** One environment variable. No message quotes the value of a secret one. */
export type Definition = { format: Format<unknown>; about: string; default?: string; isSecret?: true };

const BILLION = 1_000_000_000;
const megabytes = mapped(integer(1, BILLION), (count) => count * 1e6);
// A paid gateway's URL often holds its key.
const gateways = (about: string) => ({ format: listOf(origin), about, isSecret: true }) as const;
const key = (about: string) => ({ format: privateKey, about, isSecret: true }) as const;
const ageKeys = (about: string) => ({ format: anyText, about, isSecret: true }) as const;

const PROCESS = {
  STEMMA_NETWORK: {
    format: oneOf('local', 'testnet', 'mainnet'),
    default: 'local',
    about: 'Which Lens network to use.',
  },
  PORT: {
    format: integer(1, 65_535),
    default: '3000',
    about: 'The app’s port. The local network keeps the next nine.',
  },
  STEMMA_HOST: {
    format: matching(
      /^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$|^[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*(%[\w.-]+)?$/i,
      'an IP address or a host name, such as 0.0.0.0',
    ),
    about: 'Where the app listens: loopback on local, and otherwise everywhere.',
  },
  STEMMA_DATA: {
    format: anyText,
    default: '.stemma',
    about: 'The folder for the local network and the embedded catalogue.',
  },
  STEMMA_PUBLIC_URL: {
    format: {
      ...origin,
      parse: (text: string) =>
        isWebUrl(text) && new URL(text).pathname === '/' ? new URL(text).origin : undefined,
    },
    about: 'The origin in links, feeds and frames.',
  },
  DATABASE_URL: {
    format: matching(/^postgres(ql)?:\/\//, 'a URL that starts with postgres://'),
    isSecret: true,
    about: 'A Postgres server for the catalogue, in place of the embedded one.',
  },
  STEMMA_RATE_LIMIT: { format: integer(1, BILLION), about: 'Requests a minute from one caller.' },
} satisfies Record<string, Definition>;

const LENS = {
  STEMMA_RPC_URL: {
    format: baseUrl,
    about: 'Another RPC node. Browsers use it too, so it must hold no secret.',
  },
  STEMMA_LENS_API_URL: { format: baseUrl, about: 'Another Lens API.' },
  STEMMA_LENS_APP: { format: address, about: 'Your Lens app. Required on mainnet.' },
  STEMMA_LENS_NAMESPACE: { format: address, about: 'The namespace for usernames.' },
  STEMMA_GROVE_URL: { format: baseUrl, about: 'Another Grove.' },
  STEMMA_COMMIT_REGISTRY: {
    format: address,
    about: 'A deployed CommitRegistry. Required on testnet and mainnet.',
  },
  STEMMA_MEDIA_REGISTRY: {
    format: address,
    about: 'A deployed MediaRegistry. Required on testnet and mainnet.',
  },
  STEMMA_EDITION_FACTORY: { format: address, about: 'The factory whose edition claims artists may approve.' },
  STEMMA_FIRST_BLOCK: {
    format: integer(0, 1e15),
    about: 'The block back to which the catalogue indexes payments.',
  },
  STEMMA_LENS_API_KEY: { format: anyText, isSecret: true, about: 'Your Lens app’s server API key.' },
  STEMMA_LENS_ISSUERS: { format: listOf(anyText), about: 'The issuers that an ID token may name.' },
  STEMMA_WALLETCONNECT_PROJECT_ID: { format: anyText, about: 'Adds WalletConnect to the wallet chooser.' },
  STEMMA_SNS_TOPICS: {
    format: listOf(
      matching(
        /^arn:aws[a-z-]*:sns:[a-z0-9-]+:\d{12}:([\w-]+\*?|\*)$/,
        'arn:aws:sns:REGION:ACCOUNT:NAME, where the name may end in *',
      ),
    ),
    about: 'The topics that the webhook accepts.',
  },
  STEMMA_DEPLOYER_KEY: key('A wallet that can pay for gas. Only `setup` and `deploy` read it.'),
  STEMMA_BUILDER_KEY: key('Owns the webhook’s subscriptions, and needs no funds.'),
} satisfies Record<string, Definition>;

const GAS = {
  STEMMA_SPONSORSHIP: { format: address, about: 'The Lens sponsorship that STEMMA_SPONSOR_KEY signs for.' },
  STEMMA_SPONSOR_KEY: key('A signer of STEMMA_SPONSORSHIP.'),
  STEMMA_SPONSOR_MAX_GAS: {
    format: mapped(integer(1, 1e12), BigInt),
    default: '60000000',
    about: 'The most gas for one transaction.',
  },
  STEMMA_SPONSOR_USER_DAILY: { format: coins, default: '1', about: 'Coins for each user in a UTC day.' },
  STEMMA_SPONSOR_SITE_DAILY: { format: coins, default: '25', about: 'Coins for everyone in a UTC day.' },
  STEMMA_AUTHORIZATION_SECRET: {
    format: matching(/^[\w.~+/=-]{64,4096}$/, '64 to 4,096 letters, digits or - _ . ~ + / ='),
    isSecret: true,
    about: 'The bearer secret that Lens sends to the authorization endpoint.',
  },
  STEMMA_APP_SIGNER_KEY: key('A signer of your Lens app, for app verification.'),
  STEMMA_TOP_UP_URL: { format: webUrl, about: 'Where people get coins. {address} stands for their wallet.' },
} satisfies Record<string, Definition>;

const GATES = {
  STEMMA_KEYHOLDERS: {
    format: listOf(keyholder, /,/),
    isSecret: true,
    about: 'Two to nine keyholders. Without them there is no gating.',
  },
  STEMMA_KEYHOLDER_THRESHOLD: {
    format: anyText,
    about: 'How many of them a new track needs, in place of a majority.',
  },
  STEMMA_KEYHOLDER_KEYS: ageKeys('Secret keys, newest first. They make this deployment a keyholder.'),
  STEMMA_CHAIN_RPC_URLS: {
    format: mapped(listOf(chainRpcUrl, /,/), (pairs): Record<number, string> => Object.fromEntries(pairs)),
    isSecret: true,
    about: 'Other chains that a gate’s conditions may name.',
  },
} satisfies Record<string, Definition>;

const STORAGE = {
  STEMMA_STORAGE: { format: oneOf('grove', 'ipfs'), default: 'grove', about: 'Where new files go.' },
  STEMMA_IPFS_GATEWAYS: gateways('Origins that serve /ipfs/CID. Required with ipfs.'),
  STEMMA_ARWEAVE_GATEWAYS: gateways('Origins that serve ar:// files.'),
  STEMMA_GROVE_GATEWAYS: gateways('Origins that serve lens:// files, after Grove itself.'),
  STEMMA_GATEWAYS: { format: listOf(origin), about: 'Further origins that the server may fetch from.' },
  STEMMA_IPFS_API_URL: {
    format: mapped(plainBaseUrl, (url) => url.replace(/\/api\/v0$/, '')),
    isSecret: true,
    about: 'Kubo’s RPC API. Required with ipfs.',
  },
  STEMMA_IPFS_API_AUTH: { format: kuboCredential, isSecret: true, about: 'The credential for that API.' },
  STEMMA_IPFS_PINNING_URL: {
    format: plainBaseUrl,
    isSecret: true,
    about: 'A Pinning Service API, without /pins.',
  },
  STEMMA_IPFS_PINNING_TOKEN: {
    format: matching(/^[!-~]+$/, 'the token alone, with no spaces'),
    isSecret: true,
    about: 'The token for that service.',
  },
  STEMMA_IPFS_FILE_MB: {
    format: megabytes,
    default: '2150',
    about: 'The largest file. The default fits a 2 GiB master, encrypted.',
  },
  STEMMA_IPFS_DAILY_MB: {
    format: megabytes,
    default: '10000',
    about: 'What one account may upload in a UTC day.',
  },
} satisfies Record<string, Definition>;

const SHARING = {
  STEMMA_X_HANDLE: {
    format: mapped(anyText, (handle) => handle.replace(/^@?/, '@')),
    about: 'Your site’s handle on X.',
  },
  STEMMA_FARCASTER_ASSOCIATION: {
    format: farcasterAssociation,
    isSecret: true,
    about: 'Your Farcaster account’s signature over the domain.',
  },
  STEMMA_FARCASTER_CLIENTS: {
    format: framingOrigins,
    default: 'https://farcaster.xyz, https://*.farcaster.xyz',
    about: 'The origins that may frame Mini App pages.',
  },
  STEMMA_FARCASTER_HUB_URL: {
    format: mapped(plainBaseUrl, (url) => url.replace(/\/v1$/, '')),
    isSecret: true,
    about: 'A hub’s HTTP API, for showing a track’s casts.',
  },
  STEMMA_FARCASTER_USERNAME: {
    format: mapped(matching(/^@?[a-z0-9][a-z0-9.-]{0,31}$/, 'a Farcaster username, in lower case'), (name) =>
      name.replace('@', ''),
    ),
    about: 'The account that casts made here mention.',
  },
} satisfies Record<string, Definition>;

const LOCAL = {
  STEMMA_DEMO: { format: oneOf('on', 'off'), default: 'on', about: 'Whether to publish the demo content.' },
  STEMMA_FAUCET_URL: { format: baseUrl, about: 'The faucet. A start sets it.' },
  STEMMA_LOCAL_TOKEN_SECONDS: {
    format: integer(1, 604_800),
    default: '600',
    about: 'The life of access and ID tokens.',
  },
  STEMMA_LOCAL_AUTHORIZATION_MS: {
    format: integer(1, 600_000),
    default: '500',
    about: 'How long the Lens API waits for an authorization endpoint.',
  },
  STEMMA_LOCAL_BLOCKS: {
    format: integer(0, BILLION),
    about: 'A shorter chain is made this tall at the start.',
  },
  STEMMA_LOCAL_LOG_CAP: {
    format: integer(1, BILLION),
    about: 'The most blocks, and the most results, of one eth_getLogs.',
  },
  STEMMA_LOCAL_LATENCY_MS: {
    format: integer(0, 60_000),
    default: '0',
    about: 'A delay on every answer of the Lens API and the RPC.',
  },
  STEMMA_LOCAL_REQUESTS_PER_SECOND: {
    format: integer(1, 1_000_000),
    about: 'A rate limit on each of the two.',
  },
  STEMMA_LOCAL_SPONSORED_PER_HOUR: {
    format: integer(0, BILLION),
    default: '1000',
    about: 'Transactions that Lens sponsors for each user in an hour.',
  },
  STEMMA_LOCAL_KEYHOLDER_1_KEYS: ageKeys('The first keyholder’s keys, in place of its file.'),
  STEMMA_LOCAL_KEYHOLDER_2_KEYS: ageKeys('The second keyholder’s keys.'),
  STEMMA_LOCAL_KEYHOLDER_3_KEYS: ageKeys('The third keyholder’s keys.'),
} satisfies Record<string, Definition>;

/** The settings under the headings that `.env.example` gives them. */
export const SETTING_GROUPS = {
  'The process': PROCESS,
  'Lens and the chain': LENS,
  Gas: GAS,
  Gates: GATES,
  Storage: STORAGE,
  'Sharing and Farcaster': SHARING,
  'The local network': LOCAL,
};

/** Every setting. Tests hold `.env.example` and docs/reference.md to this list. */
export const SETTINGS = { ...PROCESS, ...LENS, ...GAS, ...GATES, ...STORAGE, ...SHARING, ...LOCAL };
