import { currencyName } from '../../1-base/money/amount';
import { tokenAsset } from '../../1-base/money/asset';
import type { Address, Network } from '../../1-base/network/types';
import type { Page } from '../../1-base/util/page';
import { toProfile } from '../../2-clients/lens/accounts';
import type { Actor } from '../../2-clients/lens/actor';
import { type LensNotification, queryNotifications } from '../../2-clients/lens/notifications';
import type { Profile } from '../../2-clients/lens/profile';
import { toPost } from './from-post';
import type { Post } from './types';

type NotificationKind =
  'follow' | 'like' | 'comment' | 'repost' | 'quote' | 'remix' | 'mention' | 'collect' | 'tip' | 'action';

/** One thing that one person did. `about` is the viewer's post, and `said` the post made in answer. */
export type Notification = {
  id: string;
  kind: NotificationKind;
  by: Profile;
  at: string;
  about?: Post | null;
  said?: Post;
  amount?: string;
};

const ACTION_KINDS = {
  SimpleCollectPostActionExecuted: 'collect',
  TippingPostActionExecuted: 'tip',
  UnknownPostActionExecuted: 'action',
} as const;

type TipAmount = {
  value: string;
  asset?: { symbol: string; decimals: number; contract: { address: Address } };
};

function formatTip(network: Network, { value, asset }: TipAmount): string {
  const token = asset && tokenAsset(network, asset.contract.address, asset.symbol, asset.decimals);
  return `${value} ${token ? currencyName(token) : network.coin}`;
}

/** Lens groups several people's acts into one notification, whose id changes as it grows. This takes them apart. */
function eventsIn(network: Network, item: LensNotification): Omit<Notification, 'id'>[] {
  const saying = (kind: NotificationKind, said: Post, about?: Post | null): Omit<Notification, 'id'>[] =>
    said.isDeleted ? [] : [{ kind, by: said.author, at: said.at, said, about }];
  switch (item.__typename) {
    case 'FollowNotification':
      return item.followers.map(({ account, followedAt }) => ({
        kind: 'follow',
        by: toProfile(network, account),
        at: followedAt,
      }));
    case 'ReactionNotification':
      return item.reactions.flatMap(({ account, reactions }) =>
        reactions
          .filter(({ reaction }) => reaction === 'UPVOTE')
          .map(({ reactedAt }) => ({
            kind: 'like' as const,
            by: toProfile(network, account),
            at: reactedAt,
            about: toPost(network, item.post),
          })),
      );
    case 'RepostNotification':
      return item.reposts.map(({ account, repostedAt }) => ({
        kind: 'repost',
        by: toProfile(network, account),
        at: repostedAt,
        about: toPost(network, item.post),
      }));
    case 'CommentNotification': {
      const { commentOn } = item.comment;
      return saying('comment', toPost(network, item.comment), commentOn && toPost(network, commentOn));
    }
    case 'QuoteNotification': {
      const quote = toPost(network, item.quote);
      return saying(quote.isRemix ? 'remix' : 'quote', quote, quote.quoted);
    }
    case 'MentionNotification':
      return saying('mention', toPost(network, item.post));
    case 'PostActionExecutedNotification':
      return item.actions.map((action) => ({
        kind: ACTION_KINDS[action.__typename],
        by: toProfile(network, action.executedBy),
        at: action.executedAt,
        about: toPost(network, item.post),
        amount: 'tipAmount' in action ? formatTip(network, action.tipAmount) : undefined,
      }));
    default:
      return [];
  }
}

/** A page of what others did, one person’s act to a row, newest first. */
export async function fetchNotifications(actor: Actor, cursor?: string): Promise<Page<Notification>> {
  const { items, next } = await queryNotifications(actor, cursor);
  const events = items.flatMap((item) => eventsIn(actor.network, item));
  return {
    items: events.map((event) => {
      const { kind, by, at, said, about } = event;
      // Liking or following again is the same event, so it is not counted as unread again.
      const occasion = kind === 'like' || kind === 'follow' || kind === 'repost' ? '' : Date.parse(at);
      return {
        ...event,
        id: [kind, by.address.slice(-12), (said ?? about)?.id.slice(-12), occasion].join(':'),
      };
    }),
    next,
  };
}
