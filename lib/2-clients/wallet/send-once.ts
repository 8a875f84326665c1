import {
  TransactionNotFoundError,
  type TransactionReceipt,
  WaitForTransactionReceiptTimeoutError,
} from 'viem';
import type { Hash, Network } from '../../1-base/network/types';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import { sleep } from '../../1-base/util/sleep';
import { chainReader } from '../chain/client';
import { chainError, revertedError, withChainErrors } from '../chain/errors';
import { type BlockRange, readLogs } from '../chain/logs';
import { type Wallet, walletAddress } from './signer';

/** A transaction that may have left this device. Saved before it is sent. */
type Attempt = {
  fromBlock: number;
  sentAt: number;
  hash?: Hash;
  mark?: string;
  mayBeRelayed?: boolean;
};

/** Where an attempt is kept between tries and across reloads. */
export type AttemptSlot = { read(): Attempt | undefined; write(attempt: Attempt | undefined): void };

/** How a sender reports on its try. */
export type Tracking = {
  /** As soon as the hash is known. */
  onHash(hash: Hash): void;
  /** True while Lens's relayer may have been handed the write, and false once it is known not to have been. */
  onRelay(mayBeRelayed: boolean): void;
};

type Sender = {
  /** What this try's effect can be known by, where that may differ from one try to the next. */
  mark?: string;
  send(tracking: Tracking): Promise<Hash>;
  /** Looks for the transaction's effect in one log query, for when its hash never reached us. */
  findOnChain(range: BlockRange, mark?: string): Promise<Hash | undefined>;
  /** Called when an earlier try has to be waited out. */
  onWait?(waiting: 'earlier-try'): void;
};

const RECEIPT_WAIT_MS = 45_000;
/** How long a signed transaction whose answer was lost gets to reach a node. Later, its nonce guards it. */
const IN_FLIGHT_MS = 8_000;
/** The same for a write that Lens's relayer may hold. No nonce guards that one, so only time can. */
const RELAYER_MS = 120_000;
const DROPPED_AFTER_MS = 180_000;
const REREAD_BLOCKS = 100n;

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

const stillPending = (why: string): StemmaError =>
  new StemmaError('still-pending', `${why} Check again in a moment; it will not be sent twice.`);

/** A transaction that waits in a node's pool has no logs yet, and a second would take the next nonce. */
async function hasUnminedTransaction(wallet: Wallet): Promise<boolean> {
  const count = (blockTag: 'latest' | 'pending'): Promise<number> =>
    withChainErrors(
      chainReader(wallet.network).getTransactionCount({ address: walletAddress(wallet), blockTag }),
    );
  return (await count('pending')) > (await count('latest'));
}

/** Searches every block since an attempt, for as long as it could still be mined. */
async function recover(wallet: Wallet, attempt: Attempt, sender: Sender): Promise<Hash | undefined> {
  const { sentAt, mark, mayBeRelayed } = attempt;
  const giveUpAt = Math.min(sentAt, Date.now()) + (mayBeRelayed ? RELAYER_MS : IN_FLIGHT_MS);
  const find = async (range: BlockRange): Promise<Hash[]> =>
    [(await sender.findOnChain(range, mark)) ?? []].flat();
  // The attempt's own block was mined before it, so a match there would be an earlier, finished one.
  const first = BigInt(attempt.fromBlock) + 1n;
  for (let fromBlock = first, pause = 500; ; pause = Math.min(pause * 1.2, 3_000)) {
    const isLastLook = Date.now() >= giveUpAt;
    const isUnmined = isLastLook && (await hasUnminedTransaction(wallet));
    const toBlock = await withChainErrors(chainReader(wallet.network).getBlockNumber());
    if (toBlock < attempt.fromBlock) {
      // A node that lags would not show the transaction. Only time tells that from a chain that went back.
      if (Date.now() - sentAt >= DROPPED_AFTER_MS) return undefined;
      throw stillPending('The chain’s node is behind, so an earlier try cannot be checked yet.');
    }
    const [hash] = fromBlock <= toBlock ? await withChainErrors(readLogs(find, { fromBlock, toBlock })) : [];
    if (hash) return hash;
    if (isUnmined) throw stillPending('A transaction from your wallet is still waiting to be mined.');
    if (isLastLook) return undefined;
    // Nodes behind one address differ by a few blocks, so the newest are read again.
    if (toBlock - REREAD_BLOCKS > fromBlock) fromBlock = toBlock - REREAD_BLOCKS;
    if (mayBeRelayed) sender.onWait?.('earlier-try');
    await sleep(pause);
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
 * A timeout or a lost response keeps the attempt, so the next call follows it up instead of repeating it.
 */
export async function sendOnce(wallet: Wallet, slot: AttemptSlot, sender: Sender): Promise<Hash> {
  const { network } = wallet;
  const earlier = slot.read();
  let hash = earlier?.hash;
  if (earlier && (!hash || (await wasDropped(network, earlier)))) {
    hash = await recover(wallet, earlier, sender);
    if (hash) slot.write({ ...earlier, hash });
  }

  try {
    if (!hash) return await sendNoted(network, slot, sender);
    await confirm(network, hash);
    return hash;
  } catch (error) {
    if (hasCode(error, 'reverted')) slot.write(undefined);
    throw error;
  }
}

/** Notes the attempt before sending, and keeps the note up to date. `send` resolves once it is mined. */
async function sendNoted(network: Network, slot: AttemptSlot, { mark, send }: Sender): Promise<Hash> {
  const attempt = { fromBlock: Number(await withChainErrors(chainReader(network).getBlockNumber())), mark };
  const save = (changes: Partial<Attempt> = {}): void =>
    slot.write({ ...Object.assign(attempt, changes), sentAt: Date.now() });
  save();
  try {
    return await send({
      onHash: (hash) => save({ hash }),
      onRelay: (mayBeRelayed) => save({ mayBeRelayed }),
    });
  } catch (error) {
    if (!slot.read()?.hash) provesUnsent(error) ? slot.write(undefined) : save();
    throw error;
  }
}

/**
 * Whether a transaction was sent.
 * `earlier` means that an unfinished earlier try had gone through, so this one sent nothing.
 */
export type Outcome = 'sent' | 'earlier';

/** `sendOnce` for something that a person may mean to do again, such as a tip. The attempt ends with its receipt. */
export async function sendRepeatable(wallet: Wallet, slot: AttemptSlot, sender: Sender): Promise<Outcome> {
  let outcome: Outcome = 'earlier';
  await sendOnce(wallet, slot, {
    ...sender,
    send(tracking) {
      outcome = 'sent';
      return sender.send(tracking);
    },
  });
  slot.write(undefined);
  return outcome;
}
