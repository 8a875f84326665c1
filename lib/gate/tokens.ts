import {
  BaseError,
  ContractFunctionRevertedError,
  erc721Abi,
  erc1155Abi,
  type PublicClient,
  zeroAddress,
} from 'viem';
import { sameAddress } from '../lens/profile';
import type { Address } from '../network/types';
import type { ConditionOf } from './rule';

type Nft = Pick<ConditionOf<'nft'>, 'contract' | 'standard' | 'ids' | 'range'>;

/** Up to this many ids are asked about one by one. Beyond it, logs say which ids are worth asking about. */
const MOST_IDS_ASKED = 200;
const MOST_MINTS_ASKED = 10;

/** A revert is the contract's own "no". Any other failure leaves the question open, and is thrown. */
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

export async function totalBalance(
  chain: PublicClient,
  address: Address,
  holders: Address[],
): Promise<bigint> {
  // ERC-20 has the same function.
  const balances = await Promise.all(
    holders.map((holder) =>
      chain.readContract({ address, abi: erc721Abi, functionName: 'balanceOf', args: [holder] }),
    ),
  );
  return balances.reduce((sum, balance) => sum + balance, 0n);
}

async function ownsOneOf(
  chain: PublicClient,
  { contract: address, standard }: Nft,
  ids: bigint[],
  holders: Address[],
): Promise<boolean> {
  if (standard === 'ERC-721') {
    const owners = await Promise.all(
      ids.map((id) =>
        unlessReverted(chain.readContract({ address, abi: erc721Abi, functionName: 'ownerOf', args: [id] })),
      ),
    );
    return owners.some((owner) => holders.some((holder) => sameAddress(owner, holder)));
  }
  const args = [holders.flatMap((holder) => ids.map(() => holder)), holders.flatMap(() => ids)] as const;
  const balances = await chain.readContract({
    address,
    abi: erc1155Abi,
    functionName: 'balanceOfBatch',
    args,
  });
  return balances.some((balance) => balance > 0n);
}

async function idsEverReceived(
  chain: PublicClient,
  { contract: address, standard }: Nft,
  to: Address[],
): Promise<bigint[]> {
  const query = { address, args: { to }, fromBlock: 0n, strict: true } as const;
  if (standard === 'ERC-721') {
    const logs = await chain.getContractEvents({ ...query, abi: erc721Abi, eventName: 'Transfer' });
    return logs.map(({ args }) => args.tokenId);
  }
  const [singles, batches] = await Promise.all([
    chain.getContractEvents({ ...query, abi: erc1155Abi, eventName: 'TransferSingle' }),
    chain.getContractEvents({ ...query, abi: erc1155Abi, eventName: 'TransferBatch' }),
  ]);
  return [...singles.map(({ args }) => args.id), ...batches.flatMap(({ args }) => args.ids)];
}

export async function holdsNft(chain: PublicClient, nft: Nft, holders: Address[]): Promise<boolean> {
  if (nft.standard === 'ERC-721') {
    const holdsAny = (await totalBalance(chain, nft.contract, holders)) > 0n;
    if (!holdsAny || !(nft.ids || nft.range)) return holdsAny;
  }
  if (nft.ids) return ownsOneOf(chain, nft, nft.ids.map(BigInt), holders);
  const [from = 0n, to = 2n ** 256n] = nft.range?.map(BigInt) ?? [];
  const ids =
    to - from < MOST_IDS_ASKED
      ? Array.from({ length: Number(to - from) + 1 }, (_, index) => from + BigInt(index))
      : [...new Set((await idsEverReceived(chain, nft, holders)).reverse())].filter(
          (id) => id >= from && id <= to,
        );
  if (await ownsOneOf(chain, nft, ids.slice(0, MOST_IDS_ASKED), holders)) return true;
  if (ids.length > MOST_IDS_ASKED) throw new Error('Too many tokens to check.');
  return false;
}

/** Whether a token minted to one of the holders since `time` is still with one of them. */
export async function holdsMintedSince(
  chain: PublicClient,
  contract: Address,
  holders: Address[],
  time: number,
): Promise<boolean> {
  if ((await totalBalance(chain, contract, holders)) === 0n) return false;
  const mints = await chain.getContractEvents({
    address: contract,
    abi: erc721Abi,
    eventName: 'Transfer',
    args: { from: zeroAddress, to: holders },
    fromBlock: 0n,
    strict: true,
  });
  for (const { blockNumber, args } of mints.slice(-MOST_MINTS_ASKED).reverse()) {
    if (Number((await chain.getBlock({ blockNumber })).timestamp) * 1000 < time) return false;
    if (await ownsOneOf(chain, { contract, standard: 'ERC-721' }, [args.tokenId], holders)) return true;
  }
  return false;
}
