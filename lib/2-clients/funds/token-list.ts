import { z } from 'zod';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import { type KeyValue, readJson } from '../../1-base/util/key-value';

const KEY = 'stemma.tokens';
const MAX_TOKENS = 50;
const MAX_HIDDEN = 1_000;

const Tokens = z.array(z.custom<Address>((value) => /^0x[0-9a-f]{40}$/i.test(String(value))));
const Stored = z.object({ version: z.literal(1), tokens: Tokens, hidden: Tokens.default([]) });

const read = (store: KeyValue): z.infer<typeof Stored> =>
  Stored.safeParse(readJson(store, KEY)).data ?? { version: 1, tokens: [], hidden: [] };

/** The tokens that were added to the wallet page on this device. */
export const addedTokens = (store: KeyValue): Address[] => read(store).tokens;

/** The tokens that were removed from it, which stay off it even if the account is paid in them. */
export const hiddenTokens = (store: KeyValue): Address[] => read(store).hidden;

/** Adds a token to the wallet page on this device, or hides it. */
export function setTokenAdded(store: KeyValue, token: Address, isAdded: boolean): void {
  const stored = read(store);
  const without = (list: Address[]): Address[] => list.filter((other) => !sameAddress(other, token));
  const tokens = without(stored.tokens)
    .concat(isAdded ? token : [])
    .slice(-MAX_TOKENS);
  const hidden = without(stored.hidden)
    .concat(isAdded ? [] : token)
    .slice(-MAX_HIDDEN);
  store.setItem(KEY, JSON.stringify({ version: 1, tokens, hidden }));
}
