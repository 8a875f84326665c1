import { noteOwnWrite } from '../../1-base/util/own-write';
import { type Wallet, walletAddress } from './signer';

const lastInQueue = new Map<string, Promise<unknown>>();

/**
 * Runs `work` once this wallet's earlier transactions, from any tab, are mined. A transaction takes the
 * wallet's next nonce when it is built, so two built together would share one, and the second would fail.
 */
export function inNonceQueue<T>(wallet: Wallet, work: () => Promise<T>): Promise<T> {
  const send = (): Promise<T> => work().finally(noteOwnWrite);
  const name = `stemma.nonce.${wallet.network.chainId}.${walletAddress(wallet)}`;
  // Web Locks are missing in Node 20 and on plain-HTTP origins.
  const locks: LockManager | undefined = globalThis.navigator?.locks;
  if (locks) return locks.request(name, send) as Promise<T>;

  const sent = (lastInQueue.get(name) ?? Promise.resolve()).then(send);
  const settled: Promise<unknown> = sent
    .catch(() => {})
    .then(() => lastInQueue.get(name) === settled && lastInQueue.delete(name));
  lastInQueue.set(name, settled);
  return sent;
}
