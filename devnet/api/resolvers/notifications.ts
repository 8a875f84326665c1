import { and, eq, inArray, ne } from 'drizzle-orm';
import { posts } from '../../db/schema';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import { notBuilt } from '../errors';
import { pageOfPosts } from './posts';

type NotificationRequest = Optional<{ cursor: string; filter: Optional<{ notificationTypes: string[] }> }>;

export const notificationQueries = {
  async notifications({ cursor, filter }: NotificationRequest, context: Context) {
    const { db } = context;
    const { account } = requireAccount(context);
    if (filter?.notificationTypes?.join() !== 'QUOTED')
      throw notBuilt('A notification type other than QUOTED');
    const own = db.select({ id: posts.id }).from(posts).where(eq(posts.author, account));
    const quotes = and(eq(posts.kind, 'QUOTE'), inArray(posts.target, own), ne(posts.author, account));
    const { items, pageInfo } = await pageOfPosts(db, { cursor, pageSize: 'FIFTY' }, quotes);
    return {
      pageInfo,
      items: items.map((quote) => ({ __typename: 'QuoteNotification', id: `quote-${quote.id}`, quote })),
    };
  },
} satisfies Operations;
