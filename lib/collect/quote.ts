import { erc20Abi, parseAbi } from 'viem';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import { StemmaError } from '../errors';
import { fetchProfiles } from '../lens/accounts';
import type { Actor } from '../lens/actor';
import type { Profile } from '../lens/profile';
import { formatAmount, formatBalance } from '../money/amount';
import { splitSale } from '../money/split';
import type { Address, Network } from '../network/types';
import { fetchTrack } from '../track/read';
import { hasEnded, type Price, type Sale, type Track } from '../track/types';
import { walletAddress } from '../wallet/signer';

export type Payer = 'account' | 'wallet';

/** A sale as it stands now, for one fan. */
export type Quote = {
  track: Track;
  sale: Sale;
  owned: boolean;
  lensFee: bigint;
  shares: { address: Address; amount: bigint; profile?: Profile }[];
  balances: Record<Payer, bigint>;
  payer: Payer;
  /** Why this fan cannot collect right now. */
  obstacle?: StemmaError;
};

const nftAbi = parseAbi(['function balanceOf(address owner) view returns (uint256)']);

/** Read from the chain, which knows before the indexer does. */
export async function ownsCollect(network: Network, sale: Sale, address: Address): Promise<boolean> {
  const call = { address: sale.nft, abi: nftAbi, functionName: 'balanceOf', args: [address] } as const;
  return (await onChain(chainReader(network).readContract(call))) > 0n;
}

function balanceIn(network: Network, price: Price | null, address: Address): Promise<bigint> {
  const reader = chainReader(network);
  return onChain(
    price?.token
      ? reader.readContract({
          address: price.token,
          abi: erc20Abi,
          functionName: 'balanceOf',
          args: [address],
        })
      : reader.getBalance({ address }),
  );
}

function findObstacle(track: Track, sale: Sale, balances: Quote['balances']): StemmaError | undefined {
  if (sale.limit !== null && track.collects >= sale.limit) {
    return new StemmaError('rejected-by-lens', `This is sold out: all ${sale.limit} have been collected.`);
  }
  if (hasEnded(sale)) {
    return new StemmaError('rejected-by-lens', 'This sale has ended.');
  }
  const { price } = sale;
  if (price && Object.values(balances).every((balance) => balance < BigInt(price.amount))) {
    return new StemmaError(
      'insufficient-funds',
      `Not enough ${price.symbol}: this costs ${formatAmount(BigInt(price.amount), price)}, and you have ` +
        `${formatBalance(balances.wallet, price)} in your wallet and ${formatBalance(balances.account, price)} ` +
        'in your Lens account. Add funds to either and try again.',
    );
  }
  return undefined;
}

export async function quoteCollect(actor: Actor, trackId: string): Promise<Quote> {
  const { network, profile } = actor;
  const track = await fetchTrack(network, trackId);
  if (!track?.sale) throw new StemmaError('rejected-by-lens', 'This track can no longer be collected.');
  const { sale } = track;
  const [owned, account, wallet, profileOf] = await Promise.all([
    ownsCollect(network, sale, profile.address),
    balanceIn(network, sale.price, profile.address),
    balanceIn(network, sale.price, walletAddress(actor)),
    fetchProfiles(
      network,
      sale.payouts.map(({ address }) => address),
    ),
  ]);
  const price = BigInt(sale.price?.amount ?? 0);
  const { lensFee, shares } = splitSale(price, sale.payouts);
  return {
    track,
    sale,
    owned,
    lensFee,
    shares: shares.map((share) => ({ ...share, profile: profileOf(share.address) })),
    balances: { account, wallet },
    payer: account >= price ? 'account' : 'wallet',
    obstacle: findObstacle(track, sale, { account, wallet }),
  };
}
