import 'server-only';
import { readPayments } from '../catalogue/read/payments';
import type { PaymentsPage } from '../earnings/payments-page';
import { fetchCreatedAt } from '../lens/created-at';
import type { Address } from '../network/types';
import { withCatalogue } from './catalogue';
import { sharedRead } from './network';

const createdAtOf = sharedRead(fetchCreatedAt);

export async function serverPayments(account: Address, cursor?: string): Promise<PaymentsPage> {
  const createdAt = await createdAtOf(account);
  return withCatalogue((db) => readPayments(db, { account, createdAt, cursor }));
}
