import { and, eq, inArray, max, type SQL, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import { accounts, posts, type Reaction, reactions } from '../../db/schema';
import type { Context, Operations, Optional } from '../context';
import { when } from '../filters';
import { type PageRequest, paginate } from '../pagination';
import { findPost, hasIdOrSlug } from './posts';

type Filtered = Optional<{ filter: Optional<{ anyOf: Reaction[] }> }>;

const isWanted = ({ filter }: Filtered): SQL | undefined =>
  when(filter?.anyOf, (types) => inArray(reactions.reaction, types));

export const reactionQueries = {
  async postReactions(request: PageRequest & Filtered & { post: string }, { db }: Context) {
    const post = await findPost(db, request.post);
    const key = max(reactions.ordinal).mapWith(Number);
    const list = sql<{ reaction: Reaction; app: Address; reactedAt: string }[]>`json_agg(json_build_object(
      'reaction', ${reactions.reaction}, 'app', ${reactions.app}, 'reactedAt', ${reactions.createdAt}))`;
    return paginate(request, {
      key,
      direction: 'desc',
      async fetch(window, order, limit) {
        const rows = await db
          .select({ key, account: accounts, list })
          .from(reactions)
          .innerJoin(accounts, eq(accounts.address, reactions.account))
          .where(and(eq(reactions.post, post?.id ?? ''), isWanted(request)))
          .groupBy(accounts.address)
          .having(window)
          .orderBy(order)
          .limit(limit);
        return rows.map(({ key, account, list }) => ({
          key,
          item: {
            account,
            reactions: list.map((each) => ({ ...each, reactedAt: new Date(each.reactedAt) })),
          },
        }));
      },
    });
  },

  async postReactionStatus(
    request: Filtered & { pairs: { post: string; account: Address }[] },
    { db }: Context,
  ) {
    const { pairs } = request;
    const found = await db
      .select({ id: posts.id, slug: posts.slug, account: reactions.account, app: reactions.app })
      .from(reactions)
      .innerJoin(posts, eq(posts.id, reactions.post))
      .where(
        and(
          hasIdOrSlug(pairs.map(({ post }) => post)),
          inArray(
            reactions.account,
            pairs.map(({ account }) => account),
          ),
          isWanted(request),
        ),
      );
    return pairs.map(({ post, account }) => {
      const reaction = found.find((each) => each.account === account && [each.id, each.slug].includes(post));
      return { postId: post, account, app: reaction?.app, result: reaction !== undefined };
    });
  },
} satisfies Operations;
