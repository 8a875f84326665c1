import { type FragmentOf, graphql } from '@lens-protocol/client';
import type { Page } from '../../1-base/util/page';
import { ProfileFields } from './accounts';
import type { Actor } from './actor';
import { queryLens } from './client';
import { ShallowFields } from './social-posts';

const NotificationFields = graphql(
  `fragment StemmaNotification on Notification {
    __typename
    ... on FollowNotification { followers { followedAt account { ...StemmaProfile } } }
    ... on ReactionNotification {
      post { ...StemmaShallowPost }
      reactions { account { ...StemmaProfile } reactions { reaction reactedAt } }
    }
    ... on RepostNotification { post { ...StemmaShallowPost } reposts { repostedAt account { ...StemmaProfile } } }
    ... on CommentNotification { comment { ...StemmaShallowPost commentOn { ...StemmaShallowPost } } }
    ... on QuoteNotification { quote { ...StemmaShallowPost quoteOf { ...StemmaShallowPost } } }
    ... on MentionNotification { post { ...StemmaShallowPost } }
    ... on PostActionExecutedNotification {
      post { ...StemmaShallowPost }
      actions {
        __typename
        ... on SimpleCollectPostActionExecuted { executedAt executedBy { ...StemmaProfile } }
        ... on UnknownPostActionExecuted { executedAt executedBy { ...StemmaProfile } }
        ... on TippingPostActionExecuted {
          executedAt
          executedBy { ...StemmaProfile }
          tipAmount {
            __typename
            ... on NativeAmount { value }
            ... on Erc20Amount { value asset { symbol decimals contract { address } } }
          }
        }
      }
    }
  }`,
  [ShallowFields, ProfileFields],
);

export type LensNotification = FragmentOf<typeof NotificationFields>;

const NotificationsQuery = graphql(
  `query StemmaNotifications($request: NotificationRequest!) {
    value: notifications(request: $request) { items { ...StemmaNotification } pageInfo { next } }
  }`,
  [NotificationFields],
);

/**
 * A page of the account's notifications.
 * Newest first. A new fan has no score on Lens yet, so low scores are included.
 */
export async function queryNotifications(actor: Actor, cursor?: string): Promise<Page<LensNotification>> {
  const request = { filter: { includeLowScore: true, timeBasedAggregation: false }, cursor: cursor as never };
  const { items, pageInfo } = await queryLens(actor, NotificationsQuery, { request });
  return { items, next: pageInfo.next };
}
