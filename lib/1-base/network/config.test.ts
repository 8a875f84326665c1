import { chains } from '@lens-chain/sdk/viem';
import { production } from '@lens-chain/storage-client';
import { mainnet, testnet } from '@lens-protocol/client';
import { expect, test } from 'vitest';
import { readNetworkConfig } from './config';

const address = `0x${'1'.repeat(40)}`;

test.each([
  ['testnet', testnet],
  ['mainnet', mainnet],
])('%s has the endpoints that Lens’s own packages name, and no faucet', (name, environment) => {
  expect(
    readNetworkConfig({
      STEMMA_NETWORK: name,
      STEMMA_LENS_APP: address,
      STEMMA_COMMIT_REGISTRY: address,
      STEMMA_MEDIA_REGISTRY: address,
      STEMMA_FAUCET_URL: 'http://localhost',
    }),
  ).toMatchObject({
    chainId: chains[name].id,
    coin: chains[name].nativeCurrency.symbol,
    lensApiUrl: String(environment.backend),
    groveUrl: production.backend,
    faucetUrl: undefined,
  });
});

test('every missing or malformed setting is named at once', () => {
  expect(() => readNetworkConfig({ STEMMA_NETWORK: 'mainnet', STEMMA_RPC_URL: 'rpc.lens.xyz' })).toThrow(
    /STEMMA_RPC_URL is "rpc.lens.xyz".*\nSTEMMA_LENS_APP is not set.*\nSTEMMA_COMMIT_REGISTRY is not set.*\nSTEMMA_MEDIA_REGISTRY is not set/,
  );
});
