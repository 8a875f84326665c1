import type { Address, Network } from '../network/types';
import { bounded, shortAddress } from '../text/format';
import type { Currency } from './amount';

/** Something to pay in. `token` is null for the native coin. */
export type Asset = Currency & { token: Address | null };

/** A network's native coin and its wrapped token. */
export type Coins = Pick<Network, 'coin' | 'wrappedCoin'>;

export const nativeAsset = ({ coin }: Pick<Network, 'coin'>): Asset => ({
  symbol: coin,
  decimals: 18,
  token: null,
});

export const wrappedAsset = ({ coin, wrappedCoin }: Coins): Asset => ({
  symbol: `W${coin}`,
  decimals: 18,
  token: wrappedCoin,
  wraps: coin,
});

/** The wrapped coin for the native one, and the other way round. */
export const otherFormOf = (network: Coins, { token }: Pick<Asset, 'token'>): Asset =>
  token ? nativeAsset(network) : wrappedAsset(network);

/** Identifies an asset, telling the coin from its wrapped form. */
export const assetKey = ({ token }: Pick<Asset, 'token'>): string => token?.toLowerCase() ?? 'native';

const sameAsset = (a: Pick<Asset, 'token'>, b: Pick<Asset, 'token'>): boolean => assetKey(a) === assetKey(b);

/** Identifies a currency. It is the same for the coin and its wrapped form. */
export const currencyKey = (asset: Asset): string => assetKey(asset.wraps ? { token: null } : asset);

export const sameCurrency = (a: Asset, b: Asset): boolean =>
  sameAsset(a, b) || currencyKey(a) === currencyKey(b);

/** Any token but the wrapped coin: a stranger's contract, with whatever name they gave it. */
export const isForeign = (network: Coins, asset: Pick<Asset, 'token'>): boolean =>
  asset.token !== null && !sameAsset(asset, wrappedAsset(network));

/** An ERC-20 as an asset. A token that has no name, or takes the coin's, is shown with its address. */
export function tokenAsset(network: Coins, token: Address, claimedSymbol: string, decimals: number): Asset {
  if (!isForeign(network, { token })) return wrappedAsset(network);
  // Without direction marks, a symbol cannot reorder the digits beside it.
  const symbol = bounded(claimedSymbol.normalize('NFKC').replace(/\p{C}/gu, ''), 12);
  const isDoubtful = ['', network.coin, `W${network.coin}`].includes(symbol.toUpperCase());
  return { token, decimals, symbol: isDoubtful ? `${symbol || 'token'} (${shortAddress(token)})` : symbol };
}

/** An amount of an asset, in its smallest unit, as decimal text. */
export type Price = Asset & {
  /** In the smallest unit, as text so that it survives JSON. */
  amount: string;
};
