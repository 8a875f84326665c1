import { fetchIncomes } from '../earnings/incomes';
import type { Actor } from '../lens/actor';
import { type Asset, isForeign, nativeAsset } from '../money/asset';
import type { Address } from '../network/types';
import { addBalances, type Balances, fetchForms } from './balances';
import { fetchAsset, NATIVE_LOGGER } from './tokens';

/** `balances` has the coin's two forms added together, and `wrapped` how much of that is wrapped. */
export type Holding = { asset: Asset; balances: Balances; wrapped?: Balances };

/** One currency in both places. `token` is null for the coin. */
export async function fetchHolding(actor: Actor, token: Address | null): Promise<Holding> {
  const [asset, { balances, convertible }] = await Promise.all([
    token ? fetchAsset(actor.network, token) : nativeAsset(actor.network),
    fetchForms(actor, { token }),
  ]);
  return token
    ? { asset, balances }
    : { asset, balances: addBalances(balances, convertible), wrapped: convertible };
}

/** Other tokens in which the account has been paid. Ones that were merely sent to it are often spam, and left out. */
export async function fetchEarnedTokens({ network, profile }: Actor): Promise<Address[]> {
  const { incomes } = await fetchIncomes(network, profile.address, { allowPartial: true });
  const tokens = new Set(incomes.map(({ token }) => token));
  return [...tokens].filter(
    (token) => token.toLowerCase() !== NATIVE_LOGGER.toLowerCase() && isForeign(network, { token }),
  );
}
