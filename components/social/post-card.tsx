'use client';

import { Repeat2 } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { plural } from '@/lib/1-base/text/format';
import { handleOf, type Profile } from '@/lib/2-clients/lens/profile';
import { type Post, referredPath } from '@/lib/3-domain/social/types';
import type { Card } from '@/lib/3-domain/track/card';
import type { Playable } from '@/lib/3-domain/track/playable';
import { playTrack } from '@/lib/4-features/player/controls';
import { PlayButton } from '../player/play-button';
import { ExplicitMark } from '../track/explicit-mark';
import { GatedMark } from '../track/gated-mark';
import { CardWaveform, cardFacts } from '../track/track-card';
import { Avatar, Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { LinkedText } from '../ui/linked-text';
import { TimeAgo } from '../ui/time-ago';
import { ContentWarningCover } from '../viewer/content-warning';
import { Byline } from './byline';
import { PostActions } from './post-actions';

type Shown = { post: Post; referrer?: Address; queue?: Playable[] };

function TrackStrip({ card, path, queue }: { card: Card; path: string; queue?: Playable[] }): ReactNode {
  const track = card.playable;
  const titleId = useId();
  return (
    <div className="flex items-center gap-3 sm:gap-5">
      <Link href={path} tabIndex={-1} aria-hidden>
        <Cover size="medium" url={track.coverUrl} className="size-20 rounded-xl shadow-md sm:size-32" />
      </Link>
      <div className="min-w-0 flex-1 space-y-2 sm:space-y-3">
        <div className="flex items-center gap-3">
          <PlayButton
            trackId={track.id}
            describedBy={titleId}
            onPlay={() => playTrack(track, queue?.some(({ id }) => id === track.id) ? queue : undefined)}
          />
          <div className="min-w-0">
            <p className="flex items-center gap-1.5 font-semibold sm:text-lg">
              <Link id={titleId} href={path} className="truncate hover:underline">
                {track.title}
              </Link>
              {card.explicit && <ExplicitMark />}
              {track.preview && <GatedMark trackId={track.id} />}
            </p>
            <p className="truncate text-sm text-soft tabular-nums">{cardFacts(card)}</p>
          </div>
        </div>
        <CardWaveform card={card} bars={90} className="h-7 sm:h-12" />
      </div>
    </div>
  );
}

function PostBody({ post, referrer, queue }: Shown): ReactNode {
  const { card, list, quoted, text } = post;
  if (post.isDeleted) return <p className="text-soft">This post was deleted.</p>;
  return (
    <ContentWarningCover id={post.id} warning={post.warning} author={post.author.address}>
      {card && <TrackStrip card={card} path={referredPath(post.path, referrer)} queue={queue} />}
      {list && (
        <Link href={post.path} className="group flex items-center gap-3 sm:gap-5">
          <Cover size="medium" url={list.coverUrl} className="size-20 rounded-xl shadow-md sm:size-32" />
          <span className="min-w-0">
            <span className="eyebrow block">{list.kind}</span>
            <span className="block truncate font-semibold group-hover:underline sm:text-lg">
              {list.title}
            </span>
          </span>
        </Link>
      )}
      {text && !card && <LinkedText text={text} />}
      {!card && !list && !text && (
        <p className="text-soft">This post is of a kind that Stemma does not show.</p>
      )}
      {quoted && !card && (
        <blockquote className="space-y-3 rounded-xl border border-line p-3">
          <PostHeading post={quoted} />
          <PostBody post={quoted} referrer={post.author.address} queue={queue} />
        </blockquote>
      )}
    </ContentWarningCover>
  );
}

function PostHeading({ post }: { post: Post }): ReactNode {
  return (
    <div className="flex items-center gap-2 text-sm text-soft">
      <Avatar profile={post.author} className="size-7 text-xs" />
      <Byline profile={post.author} />
      <Link href={post.path} className="shrink-0 py-0.5 hover:underline">
        <TimeAgo of={post.at} />
      </Link>
    </div>
  );
}

type Props = { post: Post; repostedBy?: Profile[]; queue?: Playable[]; isSubject?: boolean };

/** One post in a feed. A track's links credit whoever reposted or quoted it here. */
export function PostCard({ post, repostedBy = [], queue, isSubject }: Props): ReactNode {
  const [reposter, ...others] = repostedBy;
  const referrer = post.card ? reposter?.address : undefined;
  return (
    <article className="space-y-3">
      {reposter && (
        <p className="flex items-center gap-2 text-sm text-soft">
          <Repeat2 size={16} aria-hidden className="mx-1.5 shrink-0" />
          <span className="truncate">
            {handleOf(reposter)} {others.length > 0 && `and ${plural(others.length, 'other')} `}reposted
          </span>
        </p>
      )}
      <PostHeading post={post} />
      <PostBody post={post} referrer={referrer} queue={queue} />
      {!post.isDeleted && (
        <PostActions
          post={{ ...post, path: referredPath(post.path, referrer) }}
          isSubject={isSubject}
          isDeletable={!post.card && !post.list}
        />
      )}
    </article>
  );
}
