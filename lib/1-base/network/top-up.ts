import type { Address, Network } from './types';

/** The page where the owner of this wallet can get coins, if the site names one. */
export const topUpLink = ({ topUpUrl }: Network, wallet: Address): string | undefined =>
  topUpUrl?.replaceAll('{address}', wallet);
