import { erc721Abi } from 'viem';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import { fetchAllLogs } from '../chain/logs';
import { answerOf, balanceIn } from '../funds/tokens';
import { sameAddress } from '../lens/profile';
import type { Address, Network } from '../network/types';
import type { Sale } from '../track/types';

const MOST_NUMBERS = 10;

/** Read from the chain, which knows before the indexer does. */
export const countHeld = (network: Network, sale: Sale, address: Address): Promise<bigint> =>
  balanceIn(network, { token: sale.nft }, address);

const ownerOf = (network: Network, { nft }: Sale, number: bigint): Promise<Address | undefined> =>
  answerOf(
    chainReader(network).readContract({
      address: nft,
      abi: erc721Abi,
      functionName: 'ownerOf',
      args: [number],
    }),
  );

/** The numbers of the copies that an account holds now, lowest first. */
export async function fetchNumbersHeld(network: Network, sale: Sale, holder: Address): Promise<bigint[]> {
  if ((await countHeld(network, sale, holder)) === 0n) return [];
  const received = await onChain(
    fetchAllLogs(network, (range) =>
      chainReader(network).getContractEvents({
        address: sale.nft,
        abi: erc721Abi,
        eventName: 'Transfer',
        args: { to: holder },
        strict: true,
        ...range,
      }),
    ),
  );
  const numbers = [...new Set(received.map(({ args }) => args.tokenId))].slice(-MOST_NUMBERS);
  const owners = await Promise.all(numbers.map((number) => ownerOf(network, sale, number)));
  return numbers.filter((_, index) => sameAddress(owners[index], holder)).sort((a, b) => Number(a - b));
}
