import { isTransactionRequest, type OperationResult, type ResultAsync } from '@lens-protocol/client';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import type { Session } from './actor';
import { isRulePaidAt, type Unsigned } from './agreed-price';
import { unwrap } from './client';
import type { Charge } from './rule-config';
import { awaitIndexed, submit, type WriteOptions } from './transaction';

function paysOnly({ network }: Session, raw: Unsigned, charges: Charge[]): boolean {
  const prices = charges.map(({ asset, amount }) => ({ ...asset, amount: String(amount) }));
  return (prices.length > 0 ? prices : [null]).some((price) =>
    isRulePaidAt({ network, account: raw.to }, raw, price),
  );
}

/**
 * Completes a write that sets a value, and so is safe to repeat. Once mined it has happened,
 * so an indexer that lags is waited for but is no failure. Lens builds a payment at the price that stands
 * when it is asked, so one that is not for `pays` never reaches the wallet.
 */
export async function submitIdempotent<T extends string, E extends string>(
  session: Session,
  call: () => ResultAsync<OperationResult<T, E>, unknown>,
  { pays, ...options }: WriteOptions & { pays?: Charge[] } = {},
): Promise<void> {
  async function build(): Promise<OperationResult<T, E>> {
    const result = await unwrap(call());
    if (pays && isTransactionRequest(result) && !paysOnly(session, result.raw, pays))
      throw new StemmaError(
        'not-allowed',
        'The price has just changed, so nothing was paid. Check it and try again.',
      );
    return result;
  }
  const hash = await submit(session, build, options);
  await awaitIndexed(session.network, hash, async () => true, options).catch((error) => {
    if (!hasCode(error, 'still-pending')) throw error;
  });
}
