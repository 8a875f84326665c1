import type { Address } from 'viem';

export const CHAIN_ID = 37111;

/** The contracts' fixed addresses. Keep these equal to ../contracts/Addresses.sol. */
export const addresses = {
  // Lens's testnet addresses, because the GraphQL schema has them as default values.
  app: '0xC75A89145d765c396fd75CbD16380Eb184Bd2ca7',
  feed: '0x31232Cb7dE0dce17949ffA58E9E38EEeB367C871',
  graph: '0x4d97287FF1A0e030cA4604EcDa9be355dd8A8BaC',
  namespace: '0xFBEdC5C278cc01A843D161d5469202Fe4EDC99E4',
  actionHub: '0x4A92a97Ff3a3604410945ae8CA25df4fBB2fDC11',
  collectAction: '0x17d5B3917Eab14Ab4923DEc597B39EF64863C830',
  postTipping: '0x34EF0F5e41cB6c7ad9438079c179d70C7567ae00',
  wrappedCoin: '0xeee5a340Cdc9c179Db25dea45AcfD5FE8d4d3eB8',
  multicall: '0x8A44EDE8a6843a997bC0Cc4659e4dB1Da8f91116',
  /** Where most EVM chains have Multicall3. Lens Chain has it only at its own address above. */
  usualMulticall: '0xcA11bde05977b3631167028862bE2a173976CA11',
  nativeCoin: '0x000000000000000000000000000000000000800A',

  accountFactory: '0x0000000000000000000000000000000000010001',
  accountImplementation: '0x0000000000000000000000000000000000010002',
  collectionImplementation: '0x0000000000000000000000000000000000010003',
  treasury: '0x0000000000000000000000000000000000010004',
  paymaster: '0x0000000000000000000000000000000000010005',
  accountTipping: '0x0000000000000000000000000000000000010006',
  ruleBook: '0x0000000000000000000000000000000000010007',
  balances: '0x0000000000000000000000000000000000010008',
  namespaceFactory: '0x0000000000000000000000000000000000010009',
  appFactory: '0x0000000000000000000000000000000000010010',
  appImplementation: '0x0000000000000000000000000000000000010011',
  sponsorshipImplementation: '0x0000000000000000000000000000000000010012',
  /** A feed other than the global one, as another Lens app would have. */
  otherFeed: '0x0000000000000000000000000000000000010020',
  commitRegistry: '0x0000000000000000000000000000000000017053',
  mediaRegistry: '0x0000000000000000000000000000000000017054',
  editionFactory: '0x0000000000000000000000000000000000017055',
} as const satisfies Record<string, Address>;

export const isFeed = (address: Address | undefined): boolean =>
  address === addresses.feed || address === addresses.otherFeed;

export const GAS_PRICE = 1_000_000_000n;

/** The time of block 0, fixed so that replaying the journal gives the same chain. */
export const GENESIS_TIME = new Date('2025-01-01T00:00:00Z');
