export type Address = `0x${string}`;
export type Hash = `0x${string}`;

export type NetworkName = 'local' | 'testnet' | 'mainnet';

/** A keyholder's URL and public key. `formerRecipients` are keys that it has retired and can still open. */
export type KeyholderInfo = { url: string; recipient: string; formerRecipients?: string[] };

/** Origins that serve `ipfs://`, `ar://` and, after Grove itself, `lens://`. Each list is tried in order. */
export type Gateways = { ipfs: string[]; ar: string[]; lens: string[] };

/** Where everything is. Holds no secrets: it is sent to browsers and served at `/api/network`. */
export type Network = {
  name: NetworkName;
  chainId: number;
  coin: string;
  rpcUrl: string;
  lensApiUrl: string;
  lensApp: Address;
  lensFeed: Address;
  lensGraph: Address;
  /** Where usernames are made and looked up. */
  lensNamespace: Address;
  lensActions: { hub: Address; collect: Address; tipping: Address };
  /** The coin as an ERC-20. */
  wrappedCoin: Address;
  groveUrl: string;
  /** Where new files go. Both are always read. */
  storage: 'grove' | 'ipfs';
  /** The app's route for uploads to IPFS. A path within the app, and absolute at `/api/network`. */
  uploadUrl?: string;
  /** The app's index of payments, which spares a script a search of the chain. Only at `/api/network`. */
  paymentsUrl?: string;
  gateways: Gateways;
  /** The app's route that pays for gas. A path within the app, and absolute at `/api/network`. */
  sponsorUrl?: string;
  /** Where people get coins. `{address}` stands for their wallet's address. */
  topUpUrl?: string;
  faucetUrl?: string;
  explorerUrl?: string;
  walletConnectProjectId?: string;
  /** Empty where tracks cannot be gated. */
  keyholders: KeyholderInfo[];
  keyholderThreshold: number;
  /** The chains that a gate's conditions may name. */
  gateChainIds: number[];
  /** Makes the edition claims that this site trusts with an artist's tokens. */
  editionFactory?: Address;
  contracts: { commitRegistry: Address; mediaRegistry: Address };
};

export const MAX_KEYHOLDERS = 9;
