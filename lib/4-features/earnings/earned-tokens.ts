import { isForeign } from '../../1-base/money/asset';
import type { Address } from '../../1-base/network/types';
import { NATIVE_LOGGER } from '../../2-clients/chain/tokens';
import type { Actor } from '../../2-clients/lens/actor';
import { fetchIncomes } from './incomes';

/** Other tokens in which the account has been paid. Ones that were merely sent to it are often spam, and left out. */
export async function fetchEarnedTokens({ network, profile }: Actor): Promise<Address[]> {
  const { incomes } = await fetchIncomes(network, profile.address, { allowPartial: true });
  const tokens = new Set(incomes.map(({ token }) => token));
  return [...tokens].filter(
    (token) => token.toLowerCase() !== NATIVE_LOGGER.toLowerCase() && isForeign(network, { token }),
  );
}
