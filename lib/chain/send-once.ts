import {
  TransactionNotFoundError,
  type TransactionReceipt,
  WaitForTransactionReceiptTimeoutError,
} from 'viem';
import { hasCode, StemmaError } from '../errors';
import type { Hash, Network } from '../network/types';
import { sleep } from '../sleep';
import { chainReader } from './client';
import { chainError, onChain, revertedError } from './errors';

/** A transaction that may have left this device. Saved before it is sent. */
export type Attempt = { fromBlock: number; sentAt: number; hash?: Hash; mark?: string };

/** Where an attempt is kept between tries and across reloads. */
export type AttemptSlot = { read(): Attempt | undefined; write(attempt: Attempt | undefined): void };

export type BlockRange = { fromBlock: bigint; toBlock: bigint };

type Sender = {
  /** What this try's effect can be known by, where that may differ from one try to the next. */
  mark?: string;
  /** Calls `onHash` as soon as the hash is known. */
  send(onHash: (hash: Hash) => void): Promise<Hash>;
  /** Looks for the transaction's effect, for when its hash never reached us. */
  findOnChain(range: BlockRange, mark?: string): Promise<Hash | undefined>;
};

const RECEIPT_WAIT_MS = 45_000;
/** How long a transaction whose answer was lost gets to reach a block before it is sent again. */
const IN_FLIGHT_MS = 8_000;
const DROPPED_AFTER_MS = 180_000;
/** Within what public nodes allow for one log query. */
const SEARCH_BLOCKS = 1_000n;

/** These prove that nothing was sent. After any other failure, it may have been. */
const provesUnsent = (error: unknown): boolean =>
  hasCode(
    error,
    'bad-input',
    'not-allowed',
    'refused',
    'wrong-chain',
    'no-gas',
    'insufficient-funds',
    'signed-out',
    'rejected-by-lens',
    'reverted',
  );

async function recover(network: Network, attempt: Attempt, sender: Sender): Promise<Hash | undefined> {
  const fromBlock = BigInt(attempt.fromBlock);
  const giveUpAt = Math.min(attempt.sentAt, Date.now()) + IN_FLIGHT_MS;
  for (;;) {
    const head = await onChain(chainReader(network).getBlockNumber());
    if (head < fromBlock) {
      // A node that lags would not show the transaction. Only time tells that from a chain that went back.
      if (Date.now() - attempt.sentAt >= DROPPED_AFTER_MS) return undefined;
      throw new StemmaError(
        'still-pending',
        'The chain’s node is behind, so an earlier try cannot be checked yet. Check again in a moment; it will not be sent twice.',
      );
    }
    const toBlock = head < fromBlock + SEARCH_BLOCKS ? head : fromBlock + SEARCH_BLOCKS;
    const hash = await onChain(sender.findOnChain({ fromBlock, toBlock }, attempt.mark));
    if (hash || Date.now() >= giveUpAt) return hash;
    await sleep(500);
  }
}

async function wasDropped(network: Network, { hash, sentAt }: Attempt): Promise<boolean> {
  if (!hash || Date.now() - sentAt < DROPPED_AFTER_MS) return false;
  return chainReader(network)
    .getTransaction({ hash })
    .then(
      () => false,
      (error) => error instanceof TransactionNotFoundError,
    );
}

/** Waits for a successful receipt. The Lens SDK takes any receipt for success, reverts included. */
export async function confirm(network: Network, hash: Hash): Promise<TransactionReceipt> {
  const receipt = await chainReader(network)
    .waitForTransactionReceipt({ hash, timeout: RECEIPT_WAIT_MS, checkReplacement: false })
    .catch((error) => {
      if (!(error instanceof WaitForTransactionReceiptTimeoutError)) throw chainError(error);
      throw new StemmaError(
        'still-pending',
        'The transaction was sent and the chain has not confirmed it yet. Check again in a moment; it will not be sent twice.',
        { cause: error },
      );
    });
  if (receipt.status !== 'success') throw revertedError();
  return receipt;
}

/**
 * Sends a transaction and waits for it, unless an earlier try already sent it.
 * A timeout or a lost answer keeps the attempt, so the next call follows it up instead of repeating it.
 */
export async function sendOnce(network: Network, slot: AttemptSlot, sender: Sender): Promise<Hash> {
  const earlier = slot.read();
  let hash = earlier?.hash;
  if (earlier && (!hash || (await wasDropped(network, earlier)))) {
    hash = await recover(network, earlier, sender);
    if (hash) slot.write({ ...earlier, hash });
  }

  if (!hash) {
    const fromBlock = Number(await onChain(chainReader(network).getBlockNumber()));
    const save = (sent?: Hash): void =>
      slot.write({ fromBlock, sentAt: Date.now(), hash: sent, mark: sender.mark });
    save();
    try {
      hash = await sender.send(save);
      save(hash);
    } catch (error) {
      if (!slot.read()?.hash) provesUnsent(error) ? slot.write(undefined) : save();
      throw error;
    }
  }

  await confirm(network, hash).catch((error) => {
    if (hasCode(error, 'reverted')) slot.write(undefined);
    throw error;
  });
  return hash;
}

/** `earlier` means that an unfinished earlier try had gone through, so this one sent nothing. */
export type Outcome = 'sent' | 'earlier';

/** `sendOnce` for something that a person may mean to do again, such as a tip. The attempt ends with its receipt. */
export async function sendRepeatable(network: Network, slot: AttemptSlot, sender: Sender): Promise<Outcome> {
  let outcome: Outcome = 'earlier';
  await sendOnce(network, slot, {
    // The range's first block was mined before the attempt, so a match there is the previous, finished one.
    findOnChain: async ({ fromBlock, toBlock }) =>
      fromBlock < toBlock ? sender.findOnChain({ fromBlock: fromBlock + 1n, toBlock }) : undefined,
    send(onHash) {
      outcome = 'sent';
      return sender.send(onHash);
    },
  });
  slot.write(undefined);
  return outcome;
}
