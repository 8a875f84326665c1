import {
  isTransactionRequest,
  type OperationResult,
  type ResultAsync,
  txHash as toTxHash,
} from '@lens-protocol/client';
import { transactionStatus } from '@lens-protocol/client/actions';
import { handleOperationWith } from '@lens-protocol/client/viem';
import { getAddress } from 'viem';
import type { Hash, Network } from '../../1-base/network/types';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import { sleep } from '../../1-base/util/sleep';
import { inNonceQueue } from '../wallet/nonce-queue';
import { confirm, type Tracking } from '../wallet/send-once';
import { ensureChain, requireFunds, signerClient } from '../wallet/signer';
import type { Session } from './actor';
import { lensReader, rejectedByLens, unwrap } from './client';

/** What a slow write is waiting for, so that a screen can say so. */
export type Waiting = 'earlier-try' | 'wallet' | 'chain' | 'indexer' | 'slow-indexer';
/** How a write reports what it is waiting for, and how long it waits for Lens's indexer. */
export type WriteOptions = { onWait?: (waiting: Waiting) => void; indexerTimeoutMs?: number };

const SLOW_AFTER_MS = 5_000;
const INDEXER_TIMEOUT_MS = 30_000;

/** Asks Lens for a write. It runs in the wallet's turn, because Lens's response takes the wallet's next nonce. */
export type Build<T extends string, E extends string> = () => Promise<OperationResult<T, E>>;

export type SubmitOptions = WriteOptions & Partial<Tracking>;

async function signAndSend<T extends string, E extends string>(
  session: Session,
  result: OperationResult<T, E>,
  onWait: WriteOptions['onWait'],
  onSent: (hash: Hash) => void,
): Promise<Hash> {
  let request = result;
  if (isTransactionRequest(result)) {
    const { raw } = result;
    if (result.__typename === 'SelfFundedTransactionRequest') {
      const cost = { gas: BigInt(raw.gasLimit) * BigInt(raw.maxFeePerGas), value: BigInt(raw.value) };
      await requireFunds(session, cost, 'This site is not paying the gas for this.');
    }
    onWait?.('wallet');
    await ensureChain(session);
    // The SDK compares this with the wallet's address as text, and wagmi's is checksummed.
    request = { ...result, raw: { ...raw, from: getAddress(raw.from) } } as typeof request;
  }
  const handled: ResultAsync<string, unknown> = handleOperationWith(await signerClient(session, onSent))(
    request,
  );
  return (await unwrap(handled)) as Hash;
}

/** Makes a Lens write and waits until it is mined, whether Lens relays it, sponsors it or leaves it to the wallet. */
export function submit<T extends string, E extends string>(
  session: Session,
  build: Build<T, E>,
  { onWait, onHash, onRelay }: SubmitOptions = {},
): Promise<Hash> {
  const sent = (hash: Hash): Hash => {
    onHash?.(hash);
    onWait?.('chain');
    return hash;
  };
  return inNonceQueue(session, async () => {
    onRelay?.(true);
    const result = await build();
    if (!('hash' in result)) onRelay?.(false);
    const hash =
      'hash' in result ? sent(result.hash as Hash) : await signAndSend(session, result, onWait, sent);
    await confirm(session.network, hash);
    return hash;
  });
}

/** `submit`, then waits until Lens has indexed the write. */
export async function submitAndIndex<T extends string, E extends string>(
  session: Session,
  build: Build<T, E>,
  options: WriteOptions = {},
): Promise<void> {
  await awaitIndexed(session.network, await submit(session, build, options), async () => true, options);
}

/**
 * Waits until Lens has indexed a mined transaction and `read` finds its result.
 * Timing out is not a failure of the transaction, and says so.
 */
export async function awaitIndexed<T>(
  network: Network,
  hash: Hash,
  read: () => Promise<T | null>,
  { onWait, indexerTimeoutMs = INDEXER_TIMEOUT_MS }: WriteOptions = {},
): Promise<T> {
  const startedAt = Date.now();
  for (let waited = 0; waited <= indexerTimeoutMs; waited = Date.now() - startedAt) {
    onWait?.(waited < SLOW_AFTER_MS ? 'indexer' : 'slow-indexer');
    try {
      const status = await unwrap(transactionStatus(lensReader(network), { txHash: toTxHash(hash) }));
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
