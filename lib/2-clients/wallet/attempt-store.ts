import { z } from 'zod';
import type { Hash } from '../../1-base/network/types';
import { type KeyValue, readJson } from '../../1-base/util/key-value';
import type { AttemptSlot } from './send-once';

const StoredAttempt = z.object({
  version: z.literal(1),
  fromBlock: z.number().int(),
  sentAt: z.number(),
  mark: z.string().optional(),
  mayBeRelayed: z.boolean().optional(),
  hash: z.custom<Hash>((value) => /^0x[0-9a-f]{64}$/i.test(String(value))).optional(),
});

/** The named place in a store where `sendOnce` keeps a transaction attempt. */
export function attemptSlot(store: KeyValue, name: string): AttemptSlot {
  const key = `stemma.attempt.${name}`;
  return {
    read: () => StoredAttempt.safeParse(readJson(store, key)).data,
    write: (attempt) =>
      attempt ? store.setItem(key, JSON.stringify({ version: 1, ...attempt })) : store.removeItem(key),
  };
}
