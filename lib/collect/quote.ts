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
import { fetchOffer, type Offer } from '../track/offer';
import { hasEnded, type Price, type Sale } from '../track/types';
import { walletAddress } from '../wallet/signer';

export type Payer = 'account' | 'wallet';

/** A sale as it stands now, for one fan. */
export type Quote = {
  sale: Sale;
  /** How many the account has already. */
  held: bigint;
  lensFee: bigint;
  shares: { address: Address; amount: bigint; profile?: Profile }[];
  balances: Record<Payer, bigint>;
  payer: Payer;
  /** Why this fan cannot collect right now. */
  obstacle?: StemmaError;
};

const nftAbi = parseAbi(['function balanceOf(address owner) view returns (uint256)']);

/** Read from the chain, which knows before the indexer does. */
export function countHeld(network: Network, sale: Sale, address: Address): Promise<bigint> {
  const call = { address: sale.nft, abi: nftAbi, functionName: 'balanceOf', args: [address] } as const;
  return onChain(chainReader(network).readContract(call));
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

function findObstacle(offer: Offer, sale: Sale, balances: Quote['balances']): StemmaError | undefined {
  if (sale.limit !== null && offer.collects >= sale.limit) {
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

export async function quoteCollect(actor: Actor, postId: string): Promise<Quote> {
  const { network, profile } = actor;
  const offer = await fetchOffer(network, postId);
  if (!offer?.sale) throw new StemmaError('rejected-by-lens', 'This can no longer be collected.');
  const { sale } = offer;
  const [held, account, wallet, profileOf] = await Promise.all([
    countHeld(network, sale, profile.address),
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
    sale,
    held,
    lensFee,
    shares: shares.map((share) => ({ ...share, profile: profileOf(share.address) })),
    balances: { account, wallet },
    payer: account >= price ? 'account' : 'wallet',
    obstacle: findObstacle(offer, sale, { account, wallet }),
  };
}
