'use client';

import { type ReactNode, useState } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import { formatTime } from '@/lib/1-base/text/format';
import type { Page } from '@/lib/1-base/util/page';
import type { Profile } from '@/lib/2-clients/lens/profile';
import type { Post } from '@/lib/3-domain/social/types';
import type { Playable } from '@/lib/3-domain/track/playable';
import { playTrack, seek } from '@/lib/4-features/player/controls';
import { useWhileCurrent } from '../player/use-player';
import { useIsViewer } from '../session/session-store';
import { Avatar } from '../ui/artwork';
import { Link } from '../ui/link';
import { LinkedText } from '../ui/linked-text';
import { Paged } from '../ui/paged';
import { TimeAgo } from '../ui/time-ago';
import { ContentWarningCover } from '../viewer/content-warning';
import { useIsMutedOrBlocked, usePendingToggle, usePostState } from '../viewer/use-viewer';
import { Byline } from './byline';
import { Composer } from './composer';
import { PostActions } from './post-actions';
import { useReferences } from './use-references';

/** Deeper replies carry on in a page of their own, where there is room for them. */
const DEEPEST = 3;
const QUIET_LINK = 'link block py-1 text-sm text-soft';

/** The post whose replies these are, and the thread that it is in. */
type Thread = { id: string; author: Profile; host: Profile; depth: number; track?: Playable };

function MomentButton({ track, moment }: { track: Playable; moment: number }): ReactNode {
  const isCurrent = useWhileCurrent(track.id, () => true);
  return (
    <button
      type="button"
      className="shrink-0 rounded-full bg-well px-2 py-0.5 font-semibold text-ink tabular-nums hover:text-accent"
      onClick={() => (isCurrent ? seek(moment) : playTrack(track, undefined, moment))}
    >
      at {formatTime(moment)}
    </button>
  );
}

function Comment({ post, thread, isHidden }: { post: Post; thread: Thread; isHidden: boolean }): ReactNode {
  const { track, host, depth } = thread;
  const [replying, setReplying] = useState(false);
  const [open, setOpen] = useState(false);
  const replies = (usePostState(post.id) ?? post).counts.comments;
  const mayHaveHidden = useIsViewer(post.author.address) && open;
  const below = { id: post.id, author: post.author, host, depth: depth + 1 };
  const isPinned = track && post.moment !== null && post.moment <= (track.durationSeconds || post.moment);
  if (usePendingToggle('gone', post.id)) return null;
  return (
    <li>
      <article className="flex gap-3">
        <Avatar profile={post.author} />
        <div className="min-w-0 flex-1">
          <div className="flex flex-wrap items-center gap-x-2 text-sm text-soft">
            <Byline profile={post.author} />
            {sameAddress(post.author.address, host.address) && <span className="text-accent">Author</span>}
            {isPinned && <MomentButton track={track} moment={post.moment ?? 0} />}
            <TimeAgo of={post.at} />
          </div>
          <ContentWarningCover id={post.id} warning={post.warning} author={post.author.address}>
            {post.text ? (
              <LinkedText text={post.text} />
            ) : (
              <Link href={post.path} className="link">
                See this post
              </Link>
            )}
          </ContentWarningCover>
          <PostActions
            post={post}
            isDeletable={!post.card}
            inThread={{ parentAuthor: thread.author, isHidden, onReply: () => setReplying(!replying) }}
          />
        </div>
      </article>
      <div className="mt-1 ml-2 space-y-4 border-l-2 border-line pl-3 empty:hidden sm:ml-4 sm:pl-7">
        {replying && (
          <Composer
            on={post.id}
            host={host}
            onReplied={() => {
              setReplying(false);
              setOpen(true);
            }}
          />
        )}
        {depth >= DEEPEST ? (
          replies > 0 && (
            <Link href={post.path} className={QUIET_LINK}>
              Continue this thread
            </Link>
          )
        ) : open ? (
          <CommentList thread={below} />
        ) : (
          replies > 0 && (
            <button type="button" className={QUIET_LINK} onClick={() => setOpen(true)}>
              Show {replies === 1 ? '1 reply' : `${replies} replies`}
            </button>
          )
        )}
        {mayHaveHidden && <HiddenReplies thread={below} />}
      </div>
    </li>
  );
}

function Rows({
  posts,
  thread,
  isHidden = false,
}: {
  posts: Post[];
  thread: Thread;
  isHidden?: boolean;
}): ReactNode {
  const isMutedOrBlocked = useIsMutedOrBlocked(posts.map(({ author }) => author.address));
  return (
    <ul className="space-y-4">
      {posts.map(
        (post) =>
          (isHidden || !isMutedOrBlocked(post.author.address)) && (
            <Comment key={post.id} post={post} thread={thread} isHidden={isHidden} />
          ),
      )}
    </ul>
  );
}

function CommentList({ thread, first }: { thread: Thread; first?: Page<Post> | null }): ReactNode {
  return (
    <Paged
      what="Comments"
      pages={useReferences(thread.id, 'comments', first)}
      empty={thread.depth === 0 && 'No comments yet.'}
    >
      {(posts) => <Rows posts={posts} thread={thread} />}
    </Paged>
  );
}

function HiddenReplies({ thread }: { thread: Thread }): ReactNode {
  const pages = useReferences(thread.id, 'hidden');
  if (!pages.items?.length) return null;
  return (
    <details className="space-y-4">
      <summary className="text-sm text-soft">Replies that you hid</summary>
      <Paged what="Hidden replies" pages={pages}>
        {(posts) => <Rows posts={posts} thread={thread} isHidden />}
      </Paged>
    </details>
  );
}

export function Comments({ first, ...top }: Omit<Thread, 'depth'> & { first: Page<Post> | null }): ReactNode {
  const thread = { ...top, depth: 0 };
  const isAuthor = useIsViewer(top.author.address);
  return (
    <div className="space-y-6">
      <Composer on={top.id} host={top.host} />
      <CommentList thread={thread} first={first} />
      {isAuthor && <HiddenReplies thread={thread} />}
    </div>
  );
}
