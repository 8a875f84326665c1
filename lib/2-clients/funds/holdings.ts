import { type Asset, nativeAsset } from '../../1-base/money/asset';
import type { Address } from '../../1-base/network/types';
import { fetchAsset } from '../chain/tokens';
import type { Actor } from '../lens/actor';
import { addBalances, type Balances, fetchAssetBalances } from './balances';

/**
 * One currency on the wallet page.
 * `balances` has the coin's two forms added together, and `wrapped` how much of that is wrapped.
 */
export type Holding = { asset: Asset; balances: Balances; wrapped?: Balances };

/** One currency in both places. `token` is null for the coin. */
export async function fetchHolding(actor: Actor, token: Address | null): Promise<Holding> {
  const [asset, { balances, convertible }] = await Promise.all([
    token ? fetchAsset(actor.network, token) : nativeAsset(actor.network),
    fetchAssetBalances(actor, { token }),
  ]);
  return token
    ? { asset, balances }
    : { asset, balances: addBalances(balances, convertible), wrapped: convertible };
}
