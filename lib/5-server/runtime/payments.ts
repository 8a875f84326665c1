import { coalesceReads } from './coalesce-reads';
import { serverNetwork } from './network';
import 'server-only';
import type { Address } from '../../1-base/network/types';
import { fetchCreatedAt } from '../../2-clients/lens/created-at';
import type { PaymentsPage } from '../../4-features/earnings/payments-page';
import { readPayments } from '../catalogue/read/payments';
import { withCatalogue } from './catalogue';

const createdAtOf = coalesceReads((account: Address) => fetchCreatedAt(serverNetwork(), account));

/** A page of the transactions that paid an account, from this process's catalogue. */
export async function serverPayments(account: Address, cursor?: string): Promise<PaymentsPage> {
  const createdAt = await createdAtOf(account);
  return withCatalogue((db) => readPayments(db, { account, createdAt, cursor }));
}
