import { type PublicClient, zeroAddress } from 'viem';
import type { Address, Network } from '../../1-base/network/types';
import { collectAbi } from './abi';

export type SaleState = { nft: Address; collects: number; isDisabled: boolean };

/**
 * A sale as the collect action has it now, or null if the post never had one. Lens's index may lag behind the
 * collection, which is replaced whenever an unsold sale changes. This answers for a deleted post too.
 */
export async function readSaleState(
  chain: Pick<PublicClient, 'readContract'>,
  { lensActions }: Pick<Network, 'lensActions'>,
  feed: Address,
  postId: string,
): Promise<SaleState | null> {
  const { collectionAddress, currentCollects, isDisabled } = await chain.readContract({
    address: lensActions.collect,
    abi: collectAbi,
    functionName: 'getCollectActionData',
    args: [feed, BigInt(postId)],
  });
  if (collectionAddress === zeroAddress) return null;
  return { nft: collectionAddress, collects: Number(currentCollects), isDisabled };
}
