import { type Asset, tokenAsset } from '../../1-base/money/asset';
import type { Payout } from '../../1-base/money/split';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { hasCode } from '../../1-base/util/errors';
import { fetchAsset } from '../../2-clients/chain/tokens';
import { fetchPost, type LensPost } from '../../2-clients/lens/posts';
import { toTrack } from '../../3-domain/track/from-post';
import { toOffer } from '../../3-domain/track/offer';
import { fetchRestoredPosts } from '../../3-domain/track/restore';
import { trackPath } from '../../3-domain/track/types';
import { fetchIncomes, inGroups } from './incomes';
import type { SearchOptions } from './paying-transactions';
import type { Income } from './receipt';
import { sum } from './summary';
import type { Earning, EarningPost, Source } from './types';

/** What the chain does not say about a post. */
export type PostFacts = EarningPost & { isRemix: boolean; ownSplit: Payout[] };

const PAGE_SIZE = 50;

function factsOf(network: Network, id: string, post: LensPost | null): PostFacts {
  const track = post && toTrack(network, post);
  const offer = post && (track ?? toOffer(network, post));
  const isLive = post !== null && !post.isDeleted;
  return {
    id,
    title: isLive ? (offer?.title ?? '') : track ? `${track.title} (deleted)` : 'A deleted post',
    path: isLive && track ? trackPath(track) : null,
    isRemix: Boolean(track?.extras.parents?.length),
    ownSplit: track?.extras.terms?.split ?? [],
  };
}

async function fetchFacts(network: Network, ids: string[]): Promise<Map<string, PostFacts>> {
  const listed = new Map<string, LensPost>();
  for (let start = 0; start < ids.length; start += PAGE_SIZE) {
    const { items } = await fetchRestoredPosts(network, { ids: ids.slice(start, start + PAGE_SIZE) });
    for (const post of items) listed.set(post.id, post);
  }
  // Lists leave deleted posts out, but what they earned stays earned.
  const facts = await inGroups(ids, async (id) =>
    factsOf(network, id, listed.get(id) ?? (await fetchPost(network, { id }, { evenDeleted: true }))),
  );
  return new Map(facts.map((post) => [post.id, post]));
}

/** Divides one income by source. */
export function bySource(
  account: Address,
  { kind, post, amounts, timesReferrer }: Income,
  facts?: PostFacts,
): [Source, bigint][] {
  if (kind === 'follow' || kind === 'action')
    return [[kind === 'follow' ? 'follows' : 'actions', sum(amounts)]];
  const isIn = (payouts: Payout[] = []): boolean =>
    payouts.some(({ address }) => sameAddress(address, account));
  const isAuthor = sameAddress(post?.author, account);
  const isRoyalty = facts?.isRemix && !isAuthor && !isIn(facts.ownSplit);
  const parts: [Source, bigint][] = [
    ['referrals', sum(amounts.slice(0, timesReferrer))],
    [kind === 'tip' ? 'tips' : isRoyalty ? 'royalties' : 'sales', sum(amounts.slice(timesReferrer))],
  ];
  return parts.filter(([, amount]) => amount > 0n);
}

/** A token that no longer says what it is, is counted in its smallest unit. */
const assetAt = (network: Network, token: Address): Promise<Asset> =>
  fetchAsset(network, token).catch((error) => {
    if (!hasCode(error, 'bad-input')) throw error;
    return tokenAsset(network, token, '', 0);
  });

/** Everything a Lens account has earned, oldest first. Amounts come from the chain, and only their labels from Lens. */
export async function fetchEarnings(network: Network, account: Address): Promise<Earning[]> {
  return (await searchEarnings(network, account)).earnings;
}

/** `fetchEarnings` with search options. `missingBefore` is the time before which none were looked for. */
export async function searchEarnings(
  network: Network,
  account: Address,
  options?: SearchOptions,
): Promise<{ earnings: Earning[]; missingBefore: number | null }> {
  const { incomes, missingBefore } = await fetchIncomes(network, account, options);
  const [facts, assets] = await Promise.all([
    fetchFacts(network, [...new Set(incomes.flatMap(({ post }) => post?.id ?? []))]),
    inGroups(
      [...new Set(incomes.map(({ token }) => token))],
      async (token) => [token, await assetAt(network, token)] as const,
    ),
  ]);
  const assetOf = new Map(assets);
  const earnings = incomes.flatMap((income) => {
    const { at, payer, transaction } = income;
    const known = facts.get(income.post?.id ?? '');
    const post = known ? { id: known.id, title: known.title, path: known.path } : null;
    const asset = assetOf.get(income.token) ?? tokenAsset(network, income.token, '', 0);
    return bySource(account, income, known).map(([source, amount]) => ({
      at,
      source,
      post,
      asset,
      amount,
      payer,
      transaction,
    }));
  });
  return { earnings, missingBefore };
}
