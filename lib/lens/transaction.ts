import {
  isTransactionRequest,
  type OperationResult,
  type ResultAsync,
  txHash as toTxHash,
} from '@lens-protocol/client';
import { transactionStatus } from '@lens-protocol/client/actions';
import { handleOperationWith } from '@lens-protocol/client/viem';
import { getAddress } from 'viem';
import { hasCode, StemmaError } from '../errors';
import type { Hash, Network } from '../network/types';
import { sleep } from '../sleep';
import { ensureChain, requireFunds, signerClient } from '../wallet/signer';
import type { Session } from './actor';
import { ask, lensReader, rejectedByLens } from './client';

/** What a slow write is waiting for, so that a screen can say so. */
export type Waiting = 'wallet' | 'chain' | 'indexer' | 'slow-indexer';
export type WriteOptions = { onWait?: (waiting: Waiting) => void; indexerPatienceMs?: number };

const SLOW_AFTER_MS = 5_000;
const INDEXER_PATIENCE_MS = 30_000;

/** Completes a Lens operation, whether it answered with a hash, a sponsored request or a self-funded one. */
export async function submit<T extends string, E extends string>(
  session: Session,
  result: OperationResult<T, E>,
  { onWait, onHash }: WriteOptions & { onHash?: (hash: Hash) => void } = {},
): Promise<Hash> {
  const sent = (hash: Hash): Hash => {
    onHash?.(hash);
    onWait?.('chain');
    return hash;
  };
  if ('hash' in result) return sent(result.hash as Hash);

  let request: OperationResult<T, E> = result;
  if (isTransactionRequest(result)) {
    const { raw } = result;
    if (result.__typename === 'SelfFundedTransactionRequest') {
      await requireFunds(session, {
        gas: BigInt(raw.gasLimit) * BigInt(raw.maxFeePerGas),
        value: BigInt(raw.value),
      });
    }
    onWait?.('wallet');
    await ensureChain(session);
    // The SDK compares this with the wallet's address as text, and wagmi's is checksummed.
    request = { ...result, raw: { ...raw, from: getAddress(raw.from) } } as typeof request;
  }
  const handled: ResultAsync<string, unknown> = handleOperationWith(await signerClient(session, sent))(
    request,
  );
  return (await ask(handled)) as Hash;
}

/**
 * Waits until Lens has indexed a mined transaction and `read` finds its result.
 * Running out of patience is not a failure of the transaction, and says so.
 */
export async function awaitIndexed<T>(
  network: Network,
  hash: Hash,
  read: () => Promise<T | null>,
  { onWait, indexerPatienceMs = INDEXER_PATIENCE_MS }: WriteOptions = {},
): Promise<T> {
  const startedAt = Date.now();
  for (let waited = 0; waited <= indexerPatienceMs; waited = Date.now() - startedAt) {
    onWait?.(waited < SLOW_AFTER_MS ? 'indexer' : 'slow-indexer');
    try {
      const status = await ask(transactionStatus(lensReader(network), { txHash: toTxHash(hash) }));
      if (status.__typename === 'FailedTransactionStatus') throw rejectedByLens(status.reason);
      const found = status.__typename === 'FinishedTransactionStatus' ? await read() : null;
      if (found !== null) return found;
    } catch (error) {
      if (!hasCode(error, 'unreachable')) throw error;
    }
    await sleep(Math.min(100 + waited / 10, 1_000));
  }
  throw new StemmaError(
    'still-pending',
    'This went through on chain, but Lens is slow to show it. Check again in a moment; it will not be sent twice.',
  );
}
