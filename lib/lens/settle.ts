import type { OperationResult, ResultAsync } from '@lens-protocol/client';
import { confirm } from '../chain/send-once';
import { hasCode } from '../errors';
import type { Session } from './actor';
import { ask } from './client';
import { awaitIndexed, submit, type WriteOptions } from './transaction';

/**
 * Completes a write that sets a value, and so is safe to repeat. Once mined it has happened,
 * so an indexer that lags is waited for but is no failure.
 */
export async function settleWrite<T extends string, E extends string>(
  session: Session,
  call: ResultAsync<OperationResult<T, E>, unknown>,
  options: WriteOptions = {},
): Promise<void> {
  const hash = await submit(session, await ask(call), options);
  await confirm(session.network, hash);
  await awaitIndexed(session.network, hash, async () => true, options).catch((error) => {
    if (!hasCode(error, 'still-pending')) throw error;
  });
}
