import {
  BaseError,
  ContractFunctionRevertedError,
  ContractFunctionZeroDataError,
  encodeFunctionData,
  erc721Abi,
  multicall3Abi,
  type PublicClient,
  size,
  slice,
} from 'viem';
import type { Address } from '../../1-base/network/types';
import { MULTICALL3 } from './client';

const IDS_PER_CALL = 250;
/** Without Multicall3, each id is a call. */
const MAX_SINGLE_CALLS = 1_000;

/**
 * A contract call's result, or undefined if it reverts.
 * A revert is the contract's own "no". Any other failure leaves the question open, and is thrown.
 */
export function unlessReverted<T>(call: Promise<T>): Promise<T | undefined> {
  return call.catch((error) => {
    if (
      error instanceof BaseError &&
      error.walk(
        (cause) =>
          (cause instanceof ContractFunctionRevertedError && cause.raw !== undefined) ||
          /execution reverted/i.test(String((cause as BaseError).details)),
      )
    )
      return undefined;
    throw error;
  });
}

export const idsFrom = (first: bigint, count: number): bigint[] =>
  Array.from({ length: count }, (_, index) => first + BigInt(index));

const ownerOf = (id: bigint) => ({ abi: erc721Abi, functionName: 'ownerOf', args: [id] }) as const;

/** viem's own `multicall` reports a node's failure as a failure of each call, which would read as "no owner". */
async function inOneCall(
  chain: PublicClient,
  target: Address,
  ids: bigint[],
): Promise<(Address | undefined)[]> {
  const results = await chain.readContract({
    address: chain.chain?.contracts?.multicall3?.address ?? MULTICALL3,
    abi: multicall3Abi,
    functionName: 'aggregate3',
    args: [ids.map((id) => ({ target, allowFailure: true, callData: encodeFunctionData(ownerOf(id)) }))],
  });
  return results.map(({ success, returnData }) =>
    success && size(returnData) === 32 ? slice(returnData, 12) : undefined,
  );
}

/** Who owns each token of an ERC-721 now. Undefined for one that does not exist. */
export async function fetchOwners(
  chain: PublicClient,
  address: Address,
  ids: bigint[],
): Promise<(Address | undefined)[]> {
  const oneByOne = () =>
    Promise.all(ids.map((id) => unlessReverted(chain.readContract({ address, ...ownerOf(id) }))));
  if (ids.length <= 1) return oneByOne();
  const groups = Array.from({ length: Math.ceil(ids.length / IDS_PER_CALL) }, (_, index) =>
    ids.slice(index * IDS_PER_CALL, (index + 1) * IDS_PER_CALL),
  );
  try {
    return (await Promise.all(groups.map((group) => inOneCall(chain, address, group)))).flat();
  } catch (error) {
    const hasNoMulticall =
      error instanceof BaseError && error.walk((cause) => cause instanceof ContractFunctionZeroDataError);
    if (hasNoMulticall && ids.length <= MAX_SINGLE_CALLS) return oneByOne();
    throw error;
  }
}
