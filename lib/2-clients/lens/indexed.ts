import { gql } from '@urql/core';
import type { Hash, Network } from '../../1-base/network/types';
import { lensError, lensReader } from './client';

const WAITING = ['NotIndexedYetStatus', 'PendingTransactionStatus'];

/** Those of some transactions that Lens's API has yet to take in, from one request. Null if Lens will not say. */
export async function fetchUnindexed(network: Network, hashes: Hash[]): Promise<Set<Hash> | null> {
  if (hashes.length === 0) return new Set();
  const parameters = hashes.map((_, n) => `$t${n}: TxHash!`);
  const fields = hashes.map((_, n) => `t${n}: transactionStatus(request: { txHash: $t${n} }) { __typename }`);
  const query = gql(`query StemmaStatuses(${parameters.join(', ')}) { ${fields.join(' ')} }`);
  const variables = Object.fromEntries(hashes.map((hash, n) => [`t${n}`, hash]));
  const { data, error } = await lensReader(network).urql.query(query, variables).toPromise();
  if (!data && error?.graphQLErrors.length) return null;
  if (!data) throw lensError(error);
  return new Set(hashes.filter((_, n) => !data[`t${n}`] || WAITING.includes(data[`t${n}`].__typename)));
}
