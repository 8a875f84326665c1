import { and, inArray, type SQL, sql } from 'drizzle-orm';
import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import { type ExecutionRow, executions } from '../../db/schema';
import { type Context, type Operations, type Optional, requireAccount } from '../context';
import {
  constant,
  type FeedsFilter,
  type GraphsFilter,
  includesFeed,
  includesGraph,
  isHeardBy,
  when,
} from '../filters';
import { rowsOf } from '../loaders';
import { paginate } from '../pagination';
import { executedAction } from './actions';

type NotificationFilter = { timeBasedAggregation: boolean } & Optional<{
  feeds: FeedsFilter;
  graphs: GraphsFilter;
  apps: Address[];
  notificationTypes: string[];
}>;

interface Event {
  actor: Address;
  /** The id of a post that the actor made, the kind of a reaction, or the ordinal of an execution. */
  detail: string;
  app: Address | null;
  at: string;
}

interface Group {
  key: string;
  id: string;
  type:
    | 'FOLLOWED'
    | 'COMMENTED'
    | 'QUOTED'
    | 'REPOSTED'
    | 'REACTED'
    | 'EXECUTED_POST_ACTION'
    | 'EXECUTED_ACCOUNT_ACTION';
  /** The viewer's post that it is about; empty if there is none. */
  post: string;
  /** The latest first. */
  events: [Event, ...Event[]];
}

/**
 * Notifications are read from what they tell of, so an undone like or a deleted reply takes its own away.
 * Follows and actions do not record an app, and there is only one.
 */
const eventsFor = (viewer: Address): SQL => sql`
  select 'FOLLOWED' as type, follower || '-' || extract(epoch from created_at)::bigint as id, '' as post,
      follower as actor, '' as detail, ${addresses.app}::text as app, created_at, ordinal
    from follows where account = ${viewer}
  union all
  select case made.kind when 'COMMENT' then 'COMMENTED' when 'QUOTE' then 'QUOTED' else 'REPOSTED' end,
      made.id, own.id, made.author, made.id, made.app, made.created_at, made.ordinal
    from posts made join posts own on own.id = made.target
    where own.author = ${viewer} and not made.is_deleted and not own.is_deleted
  union all
  select 'REACTED', concat_ws('-', own.id, account, reaction), own.id, account, reaction, reactions.app,
      reactions.created_at, reactions.ordinal
    from reactions join posts own on own.id = reactions.post
    where own.author = ${viewer} and not own.is_deleted
  union all
  select case when post is null then 'EXECUTED_ACCOUNT_ACTION' else 'EXECUTED_POST_ACTION' end,
      id, coalesce(post, ''), account, ordinal::text, ${addresses.app}, created_at, ordinal
    from executions where receiver = ${viewer}`;

function groupsFor(viewer: Address, filter: NotificationFilter): SQL {
  const conditions = and(
    sql`actor <> ${viewer}`,
    isHeardBy(viewer, sql`actor`),
    when(filter.notificationTypes, (types) => inArray(sql`type`, types)),
    when(filter.apps, (apps) => inArray(sql`app`, apps)),
    includesGraph(filter.graphs) ? undefined : sql`type <> 'FOLLOWED'`,
    includesFeed(filter.feeds) ? undefined : sql`post = ''`,
  );
  // The events of one kind, about one post, on one day make a group. A comment or quote stands alone.
  const groupId = sql`lower(type) || '-' || case
    when ${constant(filter.timeBasedAggregation)} and type not in ('COMMENTED', 'QUOTED')
    then concat_ws('-', nullif(post, ''), (created_at at time zone 'UTC')::date)
    else id end`;
  return sql`
    select group_id as id, type, post, max(place) as key,
      json_agg(json_build_object('actor', actor, 'detail', detail, 'app', app, 'at', created_at) order by place desc) as events
    from (
      select *, ${groupId} as group_id,
        lpad(extract(epoch from created_at)::bigint::text, 12, '0') || lpad(ordinal::text, 12, '0') as place
      from (${eventsFor(viewer)}) events where ${conditions}
    ) placed
    group by group_id, type, post`;
}

function present(
  { id, type, post, events }: Group,
  executed: Map<string, ExecutionRow>,
  context: Context,
): object {
  const { loaders } = context;
  const common = { id, post: () => loaders.post.load(post) };
  const made = () => loaders.post.load(events[0].detail);
  const by = (actor: Address) => () => loaders.account.load(actor);
  switch (type) {
    case 'COMMENTED':
      return { id, __typename: 'CommentNotification', comment: made };
    case 'QUOTED':
      return { id, __typename: 'QuoteNotification', quote: made };
    case 'FOLLOWED': {
      const followers = events.map(({ actor, at }) => ({ account: by(actor), followedAt: new Date(at) }));
      return { id, __typename: 'FollowNotification', followers };
    }
    case 'REPOSTED': {
      const reposts = events.map(({ actor, detail, at }) => ({
        account: by(actor),
        repostId: detail,
        repostedAt: new Date(at),
      }));
      return { ...common, __typename: 'RepostNotification', reposts };
    }
    case 'REACTED': {
      const reactions = [...new Set(events.map(({ actor }) => actor))].map((actor) => ({
        account: by(actor),
        reactions: events
          .filter((event) => event.actor === actor)
          .map(({ detail, app, at }) => ({ reaction: detail, app, reactedAt: new Date(at) })),
      }));
      return { ...common, __typename: 'ReactionNotification', reactions };
    }
    default: {
      const actions = events
        .flatMap(({ detail }) => executed.get(detail) ?? [])
        .map((row) => executedAction(row, context));
      return {
        ...common,
        actions,
        __typename: post ? 'PostActionExecutedNotification' : 'AccountActionExecutedNotification',
      };
    }
  }
}

export const notificationQueries = {
  notifications(
    { cursor, filter }: Optional<{ cursor: string; filter: NotificationFilter }>,
    context: Context,
  ) {
    const { db } = context;
    const all = groupsFor(requireAccount(context).account, filter ?? { timeBasedAggregation: true });
    return paginate(
      { cursor, pageSize: 'FIFTY' },
      {
        key: sql`key`,
        direction: 'desc',
        async fetch(window, order, limit) {
          const groups = await rowsOf<Group>(
            db,
            sql`select * from (${all}) groups where ${window ?? constant(true)} order by ${order} limit ${limit}`,
          );
          const ordinals = groups
            .filter(({ type }) => type.startsWith('EXECUTED'))
            .flatMap(({ events }) => events.map(({ detail }) => Number(detail)));
          const rows = await db.select().from(executions).where(inArray(executions.ordinal, ordinals));
          const executed = new Map(rows.map((row) => [String(row.ordinal), row]));
          return groups.map((group) => ({ key: group.key, item: present(group, executed, context) }));
        },
      },
    );
  },
} satisfies Operations;
