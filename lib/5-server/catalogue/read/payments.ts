import { and, eq, max, sql } from 'drizzle-orm';
import type { Address } from '../../../1-base/network/types';
import type { PaymentsPage } from '../../../4-features/earnings/payments-page';
import { catalogueDown, type Database } from '../database';
import { checkpoints, payments, progress } from '../schema';

const PAGE_SIZE = 5_000;

/**
 * The transactions in which an action or a follow sent an account anything. If the index starts after
 * `createdAt`, the indexer is asked to go back that far.
 */
export async function readPayments(
  db: Database,
  { account, createdAt, cursor }: { account: Address; createdAt: Date | null; cursor?: string },
): Promise<PaymentsPage> {
  // Before the rows, which are then at least as complete as these say.
  const [[state], [latest]] = await Promise.all([
    db.select().from(progress),
    db.select({ block: max(checkpoints.block) }).from(checkpoints),
  ]);
  const toBlock = latest?.block ?? null;
  if (!state?.paymentsFromTime || state.paymentsFromBlock === null || toBlock === null) throw catalogueDown();
  const isPartial = createdAt !== null && createdAt <= state.paymentsFromTime;
  if (isPartial)
    await db
      .update(progress)
      .set({ paymentsWantedFrom: sql`least(${progress.paymentsWantedFrom}, ${createdAt.toISOString()})` });

  const [block = '0', transaction = ''] = cursor?.split('-') ?? [];
  const isAfterCursor = sql`(${payments.block}, ${payments.transaction}) > (${block}, ${transaction})`;
  const rows = await db
    .select()
    .from(payments)
    .where(and(eq(payments.account, account.toLowerCase()), isAfterCursor))
    .orderBy(payments.block, payments.transaction)
    .limit(PAGE_SIZE);
  const last = rows[PAGE_SIZE - 1];
  return {
    transactions: rows.map((row) => row.transaction),
    next: last ? `${last.block}-${last.transaction}` : null,
    fromBlock: state.paymentsFromBlock,
    toBlock,
    missingBefore: isPartial ? state.paymentsFromTime.toISOString() : null,
  };
}
