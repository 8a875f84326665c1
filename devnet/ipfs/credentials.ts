/**
 * The local IPFS node's credentials.
 * No secrets: like the local Grove, the node serves only this machine. They catch a client that sends none.
 */
export const RPC_TOKEN = 'stemma-local-rpc';
export const PINNING_TOKEN = 'stemma-local-pinning';

/** The app's settings for the local node at `url`. `STEMMA_STORAGE` decides whether it uploads there. */
export const ipfsEnv = (url: string): Record<string, string> => ({
  STEMMA_IPFS_API_URL: url,
  STEMMA_IPFS_API_AUTH: `bearer:${RPC_TOKEN}`,
  STEMMA_IPFS_GATEWAYS: url,
  STEMMA_IPFS_PINNING_URL: url,
  STEMMA_IPFS_PINNING_TOKEN: PINNING_TOKEN,
});
