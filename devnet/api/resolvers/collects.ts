import { count, eq, max, min, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import { accounts, type CollectActionRow, collects, type PostRow } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { type PageRequest, paginate } from '../pagination';
import { nativeAmount, wrappedAmount } from './coins';
import { findPost } from './posts';

interface WhoExecutedRequest extends PageRequest {
  post: string;
  orderBy: 'LAST_ACTIONED' | 'FIRST_ACTIONED' | 'ACCOUNT_SCORE';
  filter?: { anyOf: Optional<{ address: Address; simpleCollect: true; tipping: true }>[] } | null;
}

export interface CollectRefusal {
  __typename: 'SimpleCollectValidationFailed';
  reasonType: 'NOT_ENABLED' | 'END_DATE_REACHED' | 'LIMIT_REACHED' | 'POST_DELETED';
  reason: string;
}

/** Why nobody can collect this post now, as far as the index knows; undefined if they can. */
export async function collectRefusal(
  post: PostRow,
  { loaders }: Context,
): Promise<CollectRefusal | undefined> {
  const refuse = (reasonType: CollectRefusal['reasonType'], reason: string): CollectRefusal => ({
    __typename: 'SimpleCollectValidationFailed',
    reasonType,
    reason,
  });
  const [action, sold] = await Promise.all([
    loaders.collectAction.load(post.id),
    loaders.collectCount.load(post.id),
  ]);
  if (post.isDeleted) return refuse('POST_DELETED', 'The post has been deleted.');
  if (!action) return refuse('NOT_ENABLED', 'The post has no collect action.');
  if (action.isImmutable && action.contentUri !== post.contentUri) {
    return refuse('NOT_ENABLED', 'The post was edited after its immutable collect action was set.');
  }
  if (action.endsAt && action.endsAt < new Date()) return refuse('END_DATE_REACHED', 'Collecting has ended.');
  if (action.collectLimit && (sold?.total ?? 0) >= action.collectLimit) {
    return refuse('LIMIT_REACHED', 'The collect limit has been reached.');
  }
  return undefined;
}

export const collectQueries = {
  async whoExecutedActionOnPost(request: WhoExecutedRequest, { db }: Context) {
    const post = await findPost(db, request.post);
    const wantsCollects =
      request.filter?.anyOf.some(
        ({ simpleCollect, address }) => simpleCollect || address === addresses.collectAction,
      ) ?? true;
    // Every score is zero here, so ordering by score falls back to the first collector first.
    const latestFirst = request.orderBy === 'LAST_ACTIONED';
    const key = (latestFirst ? max(collects.tokenId) : min(collects.tokenId)).mapWith(Number);
    return paginate(request, {
      key,
      direction: latestFirst ? 'desc' : 'asc',
      async fetch(window, order, limit) {
        const totals = { total: count(), firstAt: min(collects.createdAt), lastAt: max(collects.createdAt) };
        const rows = await db
          .select({ key, account: accounts, ...totals })
          .from(collects)
          .innerJoin(accounts, eq(accounts.address, collects.collector))
          .where(post && wantsCollects ? eq(collects.post, post.id) : sql`false`)
          .groupBy(accounts.address)
          .having(window)
          .orderBy(order)
          .limit(limit);
        return rows.map((item) => ({ key: item.key, item }));
      },
    });
  },
} satisfies Operations;

export const collectTypes = {
  PostAction: { __resolveType: () => 'SimpleCollectAction' },
  SimpleCollectAction: {
    address: () => addresses.collectAction,
    collectNftAddress: ({ collection }: CollectActionRow) => collection,
    payToCollect: ({ price, recipients, referralBps }: CollectActionRow) =>
      price === 0n
        ? null
        : {
            price: nativeAmount(price),
            amount: wrappedAmount(price),
            recipients: recipients.map(({ recipient, bps }) => ({ address: recipient, percent: bps / 100 })),
            referralShare: referralBps === 0 ? null : referralBps / 100,
          },
  },
};
