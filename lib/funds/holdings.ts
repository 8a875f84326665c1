import { fetchIncomes } from '../earnings/incomes';
import type { Actor } from '../lens/actor';
import { type Asset, isForeign, nativeAsset, wrappedAsset } from '../money/asset';
import type { Address } from '../network/types';
import { type Balances, fetchBalances } from './balances';
import { fetchAsset, NATIVE_LOGGER } from './tokens';

export type Holding = { asset: Asset; balances: Balances };

/** One currency in both places. `token` is null for the native coin. */
export async function fetchHolding(actor: Actor, token: Address | null): Promise<Holding> {
  const { network } = actor;
  const known = token ? wrappedAsset(network) : nativeAsset(network);
  const [asset, balances] = await Promise.all([
    token && isForeign(network, { token }) ? fetchAsset(network, token) : known,
    fetchBalances(actor, { token }),
  ]);
  return { asset, balances };
}

/** Other tokens in which the account has been paid. Ones that were merely sent to it are often spam, and left out. */
export async function fetchEarnedTokens({ network, profile }: Actor): Promise<Address[]> {
  const tokens = new Set((await fetchIncomes(network, profile.address)).map(({ token }) => token));
  return [...tokens].filter(
    (token) => token.toLowerCase() !== NATIVE_LOGGER.toLowerCase() && isForeign(network, { token }),
  );
}
