import { NATIVE_LOGGER } from '../funds/tokens';
import type { Actor } from '../lens/actor';
import { isForeign } from '../money/asset';
import type { Address } from '../network/types';
import { fetchIncomes } from './incomes';

/** Other tokens in which the account has been paid. Ones that were merely sent to it are often spam, and left out. */
export async function fetchEarnedTokens({ network, profile }: Actor): Promise<Address[]> {
  const { incomes } = await fetchIncomes(network, profile.address, { allowPartial: true });
  const tokens = new Set(incomes.map(({ token }) => token));
  return [...tokens].filter(
    (token) => token.toLowerCase() !== NATIVE_LOGGER.toLowerCase() && isForeign(network, { token }),
  );
}
