import { evmAddress, graphql } from '@lens-protocol/client';
import type { Address, Network } from '../../1-base/network/types';
import { queryLens } from './client';

const CreatedAtQuery = graphql(
  `query StemmaCreatedAt($address: EvmAddress!) { value: account(request: { address: $address }) { createdAt } }`,
);

/** When an account was made. Null if Lens knows no such account. */
export async function fetchCreatedAt(network: Network, address: Address): Promise<Date | null> {
  const account = await queryLens(network, CreatedAtQuery, { address: evmAddress(address) });
  return account && new Date(account.createdAt);
}
