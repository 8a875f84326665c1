export type Address = `0x${string}`;
export type Hash = `0x${string}`;

export type NetworkName = 'local' | 'testnet' | 'mainnet';

/** Where everything is. Holds no secrets: it is sent to browsers and served at `/api/network`. */
export type Network = {
  name: NetworkName;
  chainId: number;
  coin: string;
  rpcUrl: string;
  lensApiUrl: string;
  lensApp: Address;
  lensFeed: Address;
  groveUrl: string;
  faucetUrl?: string;
  explorerUrl?: string;
  walletConnectProjectId?: string;
  contracts: { commitRegistry: Address; mediaRegistry: Address };
};
