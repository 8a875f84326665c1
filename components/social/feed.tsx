'use client';

import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import type { Page } from '@/lib/1-base/util/page';
import type { FeedItem } from '@/lib/3-domain/social/types';
import type { Playable } from '@/lib/3-domain/track/playable';
import { signInAgain } from '../session/session-store';
import { SignedInOnly } from '../session/signed-in-only';
import { Link } from '../ui/link';
import { Paged } from '../ui/paged';
import { byId, type PageSource, usePages } from '../ui/use-pages';
import { useCovered } from '../viewer/content-warning';
import { timelineKey } from '../viewer/query-keys';
import { useIsMutedOrBlocked, usePendingToggle } from '../viewer/use-viewer';
import { loadActivity } from './load';
import { PostCard } from './post-card';
import { activityKey, bookmarksKey } from './query-keys';

function Row({ item, queue }: { item: FeedItem; queue: Playable[] }): ReactNode {
  if (usePendingToggle('gone', item.post.id)) return null;
  return (
    <li className="py-5 first:pt-0">
      <PostCard post={item.post} repostedBy={item.repostedBy} queue={queue} />
    </li>
  );
}

/** A feed's posts. `despite` is an account whose own page this is, and so is shown even if muted. */
export function FeedRows({ items, despite }: { items: FeedItem[]; despite?: Address }): ReactNode {
  // A remix shows as a track of its own; any other quote shows what it quotes.
  const authorsOf = ({ post }: FeedItem): Address[] =>
    [post, post.card ? null : post.quoted].flatMap((each) => each?.author.address ?? []);
  const isMutedOrBlocked = useIsMutedOrBlocked(items.flatMap(authorsOf));
  const isCovered = useCovered();
  const shown = items.filter((item) =>
    authorsOf(item).every((author) => author === despite || !isMutedOrBlocked(author)),
  );
  const cards = shown.flatMap(({ post }) => post.card ?? (post.warning ? null : post.quoted?.card) ?? []);
  const open = cards.filter((card) => !isCovered({ ...card, id: card.playable.id }));
  const queue = [...new Map(open.map(({ playable }) => [playable.id, playable])).values()];
  return (
    <ul className="divide-y divide-line">
      {shown.map((item) => (
        <Row key={item.id} item={item} queue={queue} />
      ))}
    </ul>
  );
}

type Props = PageSource<FeedItem> & { what: string; empty: ReactNode; despite?: Address };

function Feed({ what, empty, despite, ...source }: Props): ReactNode {
  return (
    <section aria-label={what} className="max-w-3xl">
      <Paged onSignIn={signInAgain} endless what={what} empty={empty} pages={usePages(source, byId)}>
        {(items) => <FeedRows items={items} despite={despite} />}
      </Paged>
    </section>
  );
}

const reads = (): Promise<typeof import('@/lib/3-domain/social/read')> =>
  import('@/lib/3-domain/social/read');

/** The feed of the accounts that the viewer follows. */
export function Timeline(): ReactNode {
  return (
    <SignedInOnly to="see what the people you follow release and repost">
      {(actor) => (
        <Feed
          what="Your timeline"
          queryKey={timelineKey(actor.profile.address)}
          load={async (cursor) => (await reads()).fetchTimeline(actor, cursor)}
          empty={
            <>
              Follow an artist, and what they release and repost shows here.{' '}
              <Link href="/" className="link">
                Find some
              </Link>
            </>
          }
        />
      )}
    </SignedInOnly>
  );
}

export function Bookmarks(): ReactNode {
  return (
    <SignedInOnly to="see your bookmarks">
      {(actor) => (
        <Feed
          what="Your bookmarks"
          queryKey={bookmarksKey(actor.profile.address)}
          load={async (cursor) => (await reads()).fetchBookmarks(actor, cursor)}
          empty="Bookmark a track to keep it here. Only you can see your bookmarks."
        />
      )}
    </SignedInOnly>
  );
}

/** An account's posts and reposts. */
export function Activity({ author, first }: { author: Address; first: Page<FeedItem> | null }): ReactNode {
  return (
    <Feed
      what="Posts"
      queryKey={activityKey(author)}
      first={first}
      despite={author}
      load={(cursor) => loadActivity(author, cursor)}
      empty="Nothing has been posted or reposted yet."
    />
  );
}
