import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { withChainErrors } from '../../2-clients/chain/errors';
import { fetchOwners, idsFrom } from '../../2-clients/chain/owners';
import { balanceIn } from '../../2-clients/chain/tokens';
import type { Sale } from '../../3-domain/track/types';

const MAX_NUMBERS = 10;
const FIRST_COPIES_ASKED = 60;
const MAX_COPIES_ASKED = 20_000;

/** How many copies an address holds, read from the chain, which knows before the indexer does. */
export const countHeld = (network: Network, sale: Sale, address: Address): Promise<bigint> =>
  balanceIn(network, { token: sale.nft }, address);

/** The numbers of the copies that an account holds now, lowest first. The cost follows the edition's size. */
export async function fetchNumbersHeld(network: Network, sale: Sale, holder: Address): Promise<bigint[]> {
  const wanted = Math.min(MAX_NUMBERS, Number(await countHeld(network, sale, holder)));
  const held: bigint[] = [];
  let first = 1n;
  for (let count = FIRST_COPIES_ASKED; held.length < wanted && first <= MAX_COPIES_ASKED; count *= 4) {
    const numbers = idsFrom(first, count);
    const owners = await withChainErrors(fetchOwners(chainReader(network), sale.nft, numbers));
    if (!owners.some(Boolean)) break;
    held.push(...numbers.filter((_, index) => sameAddress(owners[index], holder)));
    first += BigInt(count);
  }
  return held.slice(0, MAX_NUMBERS);
}
