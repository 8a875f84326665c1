import type { Address } from '../../1-base/network/types';
import { type KeyValue, readJson } from '../../1-base/util/key-value';

/** Several pages' worth, so that an old notification does not come back as new when later ones are undone. */
const MAX_KEPT = 500;

const keyOf = (account: Address): string => `stemma.seen.${account.toLowerCase()}`;

/** The notifications seen on this device. Lens keeps no such record, and ids need no agreement on the time. */
export function readSeen(store: KeyValue, account: Address): Set<string> {
  const stored = readJson(store, keyOf(account)) as { ids?: unknown } | null | undefined;
  return new Set(Array.isArray(stored?.ids) ? stored.ids : []);
}

export function markSeen(store: KeyValue, account: Address, ids: string[]): void {
  const all = [...new Set([...ids, ...readSeen(store, account)])].slice(0, MAX_KEPT);
  store.setItem(keyOf(account), JSON.stringify({ version: 1, ids: all }));
}
