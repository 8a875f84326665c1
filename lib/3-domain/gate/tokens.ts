import { erc721Abi, erc1155Abi, type PublicClient } from 'viem';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import { type LogQuery, readRecentLogs } from '../../2-clients/chain/logs';
import { fetchOwners, idsFrom } from '../../2-clients/chain/owners';
import type { ConditionOf } from '../track/gate-rule';

type Nft = Pick<ConditionOf<'nft'>, 'contract' | 'standard' | 'ids' | 'range'>;

/** A range is asked about id by id, this far from its start. Beyond it, logs say which ids are worth asking about. */
const MAX_IDS_ASKED = 10_000;
const ID_BATCH_SIZE = 1_000;

/** The sum of the holders' balances of an ERC-20 or ERC-721. */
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

/** Those of `ids` that one of the holders has now. */
export async function idsHeld(
  chain: PublicClient,
  { contract: address, standard }: Nft,
  ids: bigint[],
  holders: Address[],
): Promise<bigint[]> {
  if (ids.length === 0) return [];
  if (standard === 'ERC-721') {
    const owners = await fetchOwners(chain, address, ids);
    return ids.filter((_, index) => holders.some((holder) => sameAddress(owners[index], holder)));
  }
  const balances = await Promise.all(
    holders.map((holder) =>
      chain.readContract({
        address,
        abi: erc1155Abi,
        functionName: 'balanceOfBatch',
        args: [ids.map(() => holder), ids],
      }),
    ),
  );
  return ids.filter((_, index) => balances.some((own) => (own[index] ?? 0n) > 0n));
}

const idsReceived =
  (chain: PublicClient, { contract: address, standard }: Nft, to: Address[]): LogQuery<bigint> =>
  async (range) => {
    const query = { address, args: { to }, strict: true, ...range } as const;
    if (standard === 'ERC-721') {
      const logs = await chain.getContractEvents({ ...query, abi: erc721Abi, eventName: 'Transfer' });
      return logs.map(({ args }) => args.tokenId);
    }
    const [singles, batches] = await Promise.all([
      chain.getContractEvents({ ...query, abi: erc1155Abi, eventName: 'TransferSingle' }),
      chain.getContractEvents({ ...query, abi: erc1155Abi, eventName: 'TransferBatch' }),
    ]);
    return [...singles.map(({ args }) => args.id), ...batches.flatMap(({ args }) => args.ids)];
  };

/** Whether the holders have a token that the condition names. Throws where the chain cannot say. */
export async function holdsNft(chain: PublicClient, nft: Nft, holders: Address[]): Promise<boolean> {
  const holds = async (ids: bigint[]): Promise<boolean> =>
    (await idsHeld(chain, nft, ids, holders)).length > 0;
  const balance = nft.standard === 'ERC-721' ? await totalBalance(chain, nft.contract, holders) : undefined;
  if (balance === 0n) return false;
  if (nft.ids) return holds(nft.ids.map(BigInt));
  if (balance && !nft.range) return true;

  const [from = 0n, to = 2n ** 256n] = nft.range?.map(BigInt) ?? [];
  const count = Math.min(Number(to - from) + 1, MAX_IDS_ASKED);
  const holdsFrom = (start: number): Promise<boolean> =>
    holds(idsFrom(from + BigInt(start), Math.min(ID_BATCH_SIZE, count - start)));
  if (await holdsFrom(0)) return true;
  const later = Array.from(
    { length: Math.ceil(count / ID_BATCH_SIZE) - 1 },
    (_, n) => (n + 1) * ID_BATCH_SIZE,
  );
  if ((await Promise.all(later.map(holdsFrom))).includes(true)) return true;
  if (to - from < MAX_IDS_ASKED) return false;

  const { logs, fromBlock } = await readRecentLogs(
    idsReceived(chain, nft, holders),
    await chain.getBlockNumber(),
  );
  const received = [...new Set(logs.reverse())];
  const isNamed = (id: bigint): boolean => id >= from && id <= to;
  const named = received.filter(isNamed);
  if (await holds(named.slice(0, ID_BATCH_SIZE))) return true;
  if (named.length > ID_BATCH_SIZE) throw new Error('Too many tokens to check.');
  // An ERC-721 says how many tokens there are to account for. An ERC-1155 has no such count.
  if (balance && fromBlock > 0n) {
    const others = await idsHeld(chain, nft, received.slice(0, ID_BATCH_SIZE), holders);
    if (others.length < balance) throw new Error('The node does not reach back to when the tokens came.');
  }
  return false;
}
