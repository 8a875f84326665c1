import { splitSale } from '../../1-base/money/split';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { chainReader } from '../../2-clients/chain/client';
import { withChainErrors } from '../../2-clients/chain/errors';
import { ZERO_BALANCES } from '../../2-clients/funds/balances';
import { Obstacle } from '../../2-clients/funds/obstacle';
import { fetchSpendableFunds, type Payment, planPayment } from '../../2-clients/funds/payment';
import { graphAbi } from '../../2-clients/lens/abi';
import { fetchProfiles } from '../../2-clients/lens/accounts';
import type { Actor } from '../../2-clients/lens/actor';
import { handleOf, type Profile } from '../../2-clients/lens/profile';
import { readSaleState } from '../../2-clients/lens/sale-state';
import { fetchOffer, type Offer } from '../../3-domain/track/offer';
import { editionsLeft, hasEnded, type Sale } from '../../3-domain/track/types';
import { largestFirst } from '../remix/payouts';
import { countHeld } from './editions';
import { referrersOf } from './referral';

export { countHeld };

/** A sale as it stands now, for one fan. `obstacle` is why they cannot collect right now. */
export type Quote = Payment & {
  /** In decimal, even if the quote was asked for by slug. */
  postId: string;
  sale: Sale;
  /** How many the account has already. */
  held: bigint;
  lensFee: bigint;
  /** Whoever's link or repost led here, if the sale has a share for them. */
  referral?: { profile: Profile; amount: bigint };
  shares: { address: Address; amount: bigint; profile?: Profile }[];
  /** Sold out, paused or ended, which nothing that the fan does can change. */
  isOver: boolean;
};

const MAX_REFERRERS_TRIED = 10;

function whyOver(sale: Sale, collects: number): Obstacle | undefined {
  if (editionsLeft(sale, collects) === 0) {
    const gone = sale.limit === 1 ? 'the only copy has' : `all ${sale.limit} have`;
    return new Obstacle(
      'rejected-by-lens',
      `This is sold out: ${gone} been collected. You were not charged.`,
    );
  }
  if (hasEnded(sale)) return new Obstacle('rejected-by-lens', 'This sale has ended. You were not charged.');
  return sale.paused
    ? new Obstacle('rejected-by-lens', 'This sale is paused. You were not charged.')
    : undefined;
}

async function whyNotAdmitted(
  { network, profile }: Actor,
  { author }: Offer,
  { followerGraph }: Sale,
): Promise<Obstacle | undefined> {
  if (!followerGraph) return undefined;
  if (sameAddress(author.address, profile.address))
    return new Obstacle(
      'not-allowed',
      'Only your followers can collect this, and nobody can follow themselves.',
    );
  const follows = await withChainErrors(
    chainReader(network).readContract({
      address: followerGraph,
      abi: graphAbi,
      functionName: 'isFollowing',
      args: [profile.address, author.address],
    }),
  );
  if (follows) return undefined;
  const only = `Only followers of ${handleOf(author)} can collect this`;
  return sameAddress(followerGraph, network.lensGraph)
    ? new Obstacle('not-allowed', `${only}.`, { type: 'follow', account: author.address })
    : new Obstacle('not-allowed', `${only}, and it counts follows made in another Lens app.`);
}

/** The latest referrer that is a Lens account. Not the fan, and not the author, who would gain at their collaborators' cost. */
async function findReferrer(
  { network, profile, store }: Actor,
  { id, author }: Offer,
): Promise<Profile | undefined> {
  const named = referrersOf(store, id)
    .filter((address) => !sameAddress(address, profile.address) && !sameAddress(address, author.address))
    .slice(0, MAX_REFERRERS_TRIED);
  return named.map(await fetchProfiles(network, named)).find(Boolean);
}

/** Works out what collecting a post would cost this fan now, and who would be paid. */
export async function quoteCollect(actor: Actor, postId: string): Promise<Quote> {
  const { network, profile } = actor;
  const offer = await fetchOffer(network, postId);
  const state =
    offer?.sale &&
    (await withChainErrors(readSaleState(chainReader(network), network, offer.sale.feed, offer.id)));
  if (!offer?.sale || !state) throw new StemmaError('rejected-by-lens', 'This can no longer be collected.');
  const closed = state.isDisabled && offer.sale.closed;
  const sale = { ...offer.sale, nft: state.nft, closed, paused: state.isDisabled && !closed };
  const over = whyOver(sale, state.collects);
  const { price } = sale;
  const [held, notAdmitted, spendable, referrer, profileOf] = await Promise.all([
    countHeld(network, sale, profile.address),
    whyNotAdmitted(actor, offer, sale),
    price && fetchSpendableFunds(actor, price),
    sale.referralBps > 0 ? findReferrer(actor, offer) : undefined,
    fetchProfiles(
      network,
      sale.payouts.map(({ address }) => address),
    ),
  ]);
  const amount = BigInt(price?.amount ?? 0);
  const payment: Payment =
    price && spendable
      ? planPayment(network, price, amount, spendable)
      : { balances: ZERO_BALANCES, payer: 'account' };
  const { lensFee, referral, shares } = splitSale(
    amount,
    largestFirst(sale.payouts),
    referrer ? sale.referralBps : 0,
  );
  return {
    ...payment,
    postId: offer.id,
    sale,
    held,
    lensFee,
    referral: referrer && { profile: referrer, amount: referral },
    shares: shares.map((share) => ({ ...share, profile: profileOf(share.address) })),
    isOver: over !== undefined,
    obstacle: over ?? notAdmitted ?? payment.obstacle,
  };
}
