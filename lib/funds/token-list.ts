import { z } from 'zod';
import { type KeyValue, readJson } from '../key-value';
import { sameAddress } from '../lens/profile';
import type { Address } from '../network/types';

const KEY = 'stemma.tokens';
const MOST_TOKENS = 50;

const Stored = z.object({
  version: z.literal(1),
  tokens: z.array(z.custom<Address>((value) => /^0x[0-9a-f]{40}$/i.test(String(value)))),
});

/** The tokens that were added to the wallet page on this device. */
export const addedTokens = (store: KeyValue): Address[] =>
  Stored.safeParse(readJson(store, KEY)).data?.tokens ?? [];

export function setTokenAdded(store: KeyValue, token: Address, isAdded: boolean): void {
  const others = addedTokens(store).filter((other) => !sameAddress(other, token));
  const tokens = isAdded ? [...others, token].slice(-MOST_TOKENS) : others;
  store.setItem(KEY, JSON.stringify({ version: 1, tokens }));
}
