import { eq, lt, sql } from 'drizzle-orm';
import type { Address } from '../../1-base/network/types';
import type { Database } from '../catalogue/database';
import { sponsoredFees as fees } from '../catalogue/schema';
import type { SponsorSettings } from './settings';

const DAY_MS = 86_400_000;
const ALLOWANCE_LOCK = 0x5733_4741;

/** The most that one approved transaction can cost. */
export type Fee = { account: Address; wallet: Address; nonce: number; wei: bigint };

/**
 * Counts a fee against the UTC day's allowances, or names the one that it would pass. A wallet can use a
 * nonce only once, so approvals for the same nonce, as after a declined prompt, count once.
 */
export function reserveFee(
  db: Database,
  daily: SponsorSettings['daily'],
  { account, wallet, nonce, wei }: Fee,
  { dryRun = false, now = Date.now() } = {},
): Promise<'reserved' | 'user' | 'site'> {
  const day = Math.floor(now / DAY_MS);
  const isUsers = sql`${fees.account} = ${account} or ${fees.wallet} = ${wallet}`;
  const isThis = sql`${fees.account} = ${account} and ${fees.wallet} = ${wallet} and ${fees.nonce} = ${nonce}`;
  const total = (where = sql`true`) =>
    sql`coalesce(sum(${fees.wei}) filter (where ${where}), 0)`.mapWith(BigInt);

  return db.transaction(async (tx) => {
    // Every process takes its turn here, so approvals made together cannot overdraw.
    await tx.execute(sql`select pg_advisory_xact_lock(${ALLOWANCE_LOCK})`);
    const [used = { site: 0n, user: 0n, earlier: 0n }] = await tx
      .select({ site: total(), user: total(isUsers), earlier: total(isThis) })
      .from(fees)
      .where(eq(fees.day, day));
    const extra = wei - used.earlier;
    if (extra <= 0n) return 'reserved';
    if (used.user + extra > daily.user) return 'user';
    if (used.site + extra > daily.site) return 'site';
    if (dryRun) return 'reserved';
    await tx.delete(fees).where(lt(fees.day, day - 1));
    await tx
      .insert(fees)
      .values({ day, account, wallet, nonce, wei })
      .onConflictDoUpdate({ target: [fees.day, fees.account, fees.wallet, fees.nonce], set: { wei } });
    return 'reserved';
  });
}
