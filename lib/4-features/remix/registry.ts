import { type ContractFunctionReturnType, encodeFunctionData, type Hex, zeroAddress } from 'viem';
import { mediaRegistryAbi as abi } from '../../../contracts/artifacts.generated';
import type { Payout } from '../../1-base/money/split';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { withChainErrors } from '../../2-clients/chain/errors';
import {
  type Entry,
  type Family,
  REGISTRY_LICENCES,
  type Registration,
} from '../../3-domain/track/remix-types';

type RawEntry = ContractFunctionReturnType<typeof abi, 'view', 'getEntries'>[number];

/** A batch of the largest possible entries stays within the gas that nodes allow a call. */
const BATCH = 100;
const MAX_RELATIVES = 1000;
const NO_ORIGIN = { tokenId: 0n, chainId: 0n, contractAddress: zeroAddress, originType: 0 };

const toPayouts = (payouts: RawEntry['table']): Payout[] =>
  payouts.map(({ account, bps }) => ({ address: account, bps }));

const toEntry = ({ media, ref, terms, nonCommercial, table, childCount }: RawEntry): Entry => ({
  id: Number(media.mediaId),
  artist: media.artistAddress,
  ref,
  dataUri: media.dataUri,
  metadataUri: media.metadataUri,
  parents: media.subcomponents.map(Number),
  terms: {
    ...terms,
    licence: REGISTRY_LICENCES[terms.licence] ?? 'all-rights-reserved',
    split: toPayouts(terms.split),
  },
  nonCommercial,
  table: toPayouts(table),
  childCount: Number(childCount),
});

/** Media registry entries in the order given, leaving out ids that name nothing. */
export async function fetchEntries(network: Network, ids: number[]): Promise<Entry[]> {
  const wanted = ids.filter((id) => Number.isSafeInteger(id) && id > 0).map(BigInt);
  const batches = Array.from({ length: Math.ceil(wanted.length / BATCH) }, (_, index) =>
    chainReader(network).readContract({
      address: network.contracts.mediaRegistry,
      abi,
      functionName: 'getEntries',
      args: [wanted.slice(index * BATCH, (index + 1) * BATCH)],
    }),
  );
  const entries = (await withChainErrors(Promise.all(batches))).flat();
  return entries.filter(({ media }) => media.mediaId > 0n).map(toEntry);
}

/** The entry under the first of `refs` that the artist has used. */
export async function fetchEntry(network: Network, artist: Address, refs: Hash[]): Promise<Entry | null> {
  const lookups = refs.map((ref) =>
    chainReader(network).readContract({
      address: network.contracts.mediaRegistry,
      abi,
      functionName: 'getIdByRef',
      args: [artist, ref],
    }),
  );
  const id = (await withChainErrors(Promise.all(lookups))).find((found) => found > 0n);
  return (await fetchEntries(network, id ? [Number(id)] : []))[0] ?? null;
}

/** A page of the works made directly from one, oldest first. */
export async function fetchChildren(
  network: Network,
  id: number,
  offset: number,
  limit: number,
): Promise<Entry[]> {
  const call = {
    address: network.contracts.mediaRegistry,
    abi,
    functionName: 'getChildren',
    args: [BigInt(id), BigInt(offset), BigInt(limit)],
  } as const;
  const [ids] = await withChainErrors(chainReader(network).readContract(call));
  return fetchEntries(network, ids.map(Number));
}

/**
 * An entry with its ancestors and descendants.
 * Null for an unknown id. `limit` bounds the ancestors and the descendants separately.
 */
export async function fetchFamily(
  network: Network,
  id: number,
  limit = MAX_RELATIVES,
): Promise<Family | null> {
  const [entry] = await fetchEntries(network, [id]);
  if (!entry) return null;
  const walk = async (ancestors: boolean): Promise<{ entries: Entry[]; cut: boolean }> => {
    if ((ancestors ? entry.parents.length : entry.childCount) === 0) return { entries: [], cut: false };
    const [ids, cut] = await withChainErrors(
      chainReader(network).readContract({
        address: network.contracts.mediaRegistry,
        abi,
        functionName: 'getRelatives',
        args: [BigInt(id), ancestors, limit],
      }),
    );
    return { entries: await fetchEntries(network, ids.map(Number)), cut };
  };
  const [up, down] = await Promise.all([walk(true), walk(false)]);
  return {
    entry,
    ancestors: up.entries,
    descendants: down.entries,
    cut: { ancestors: up.cut, descendants: down.cut },
  };
}

/**
 * Encodes a registration.
 * One call for the Lens account's `executeTransactions`. Ask `payoutTable` first whether it will pass.
 */
export function registerCall(
  network: Pick<Network, 'contracts'>,
  { artist, ref, masterCid, metadataUri, parents, terms }: Registration,
): { target: Address; value: bigint; data: Hex } {
  const onChainTerms = {
    ...terms,
    licence: REGISTRY_LICENCES.indexOf(terms.licence),
    split: terms.split.map(({ address, bps }) => ({ account: address, bps })),
  };
  return {
    target: network.contracts.mediaRegistry,
    value: 0n,
    data: encodeFunctionData({
      abi,
      functionName: 'registerWithTerms',
      args: [artist, `ipfs://${masterCid}`, metadataUri, parents.map(BigInt), NO_ORIGIN, ref, onChainTerms],
    }),
  };
}
