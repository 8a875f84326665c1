'use client';

import { Bookmark, Heart, type LucideIcon, MessageCircle, Quote, Repeat2 } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import type { Profile } from '@/lib/2-clients/lens/profile';
import type { Counts } from '@/lib/2-clients/lens/social-posts';
import { recount } from '@/lib/3-domain/social/toggles';
import { requireActor, useActor } from '../session/session-store';
import { Link } from '../ui/link';
import { REACTIONS, type ReactionName, setReaction } from '../viewer/toggles';
import { usePendingToggle, usePostState } from '../viewer/use-viewer';

const PostMenu = dynamic(() => import('./post-menu').then((module) => module.PostMenu), { ssr: false });
const QuoteDialog = dynamic(() => import('./quote-dialog').then((module) => module.QuoteDialog), {
  ssr: false,
});

export type ActionTarget = { id: string; path: string; author: Profile; counts: Counts };

const ACTION =
  'inline-flex h-9 min-w-9 items-center justify-center gap-1.5 rounded-full px-2 text-sm text-soft tabular-nums hover:bg-well hover:text-ink aria-pressed:text-accent';

type ActionProps = ComponentProps<'button'> & {
  icon: LucideIcon;
  label: string;
  count?: number;
  filled?: boolean;
};

function Action({ icon: Icon, label, count, filled, ...props }: ActionProps): ReactNode {
  const id = useId();
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      aria-describedby={count ? id : undefined}
      className={ACTION}
      {...props}
    >
      <Icon size={18} aria-hidden fill={filled ? 'currentColor' : 'none'} />
      {Boolean(count) && <span id={id}>{count}</span>}
    </button>
  );
}

function Mark({
  post,
  name,
  icon,
  label,
}: {
  post: ActionTarget;
  name: ReactionName;
  icon: LucideIcon;
  label: string;
}): ReactNode {
  const postState = usePostState(post.id);
  const actual = postState?.[name] ?? false;
  const shown = usePendingToggle(name, post.id) ?? actual;
  const { count } = REACTIONS[name];
  return (
    <Action
      icon={icon}
      label={label}
      aria-pressed={shown}
      filled={shown && name !== 'reposted'}
      count={count ? recount((postState ?? post).counts[count], actual, shown) : undefined}
      onClick={async () => {
        const actor = await requireActor();
        if (actor) setReaction(actor, name, post.id, !shown);
      }}
    />
  );
}

type Props = {
  post: ActionTarget;
  /** For a comment in a thread: it is answered in place, and whoever wrote what it answers may hide it. */
  inThread?: { onReply(): void; parentAuthor: Profile; isHidden: boolean };
  /** Whether the page is about this post, and so must leave when it is deleted. */
  isSubject?: boolean;
  /** Tracks and lists are deleted where their consequences are explained. */
  isDeletable?: boolean;
};

/** The row of buttons under a post: like, repost and the rest. */
export function PostActions({ post, inThread, isSubject, isDeletable }: Props): ReactNode {
  const actor = useActor();
  const { comments, quotes } = (usePostState(post.id) ?? post).counts;
  const [quoting, setQuoting] = useState(false);
  return (
    <div className="-mx-2 flex flex-wrap items-center sm:gap-1">
      <Mark post={post} name="liked" icon={Heart} label="Like" />
      {inThread ? (
        <Action icon={MessageCircle} label="Reply" onClick={inThread.onReply} />
      ) : (
        <>
          <Link href={isSubject ? '#comments' : `${post.path}#comments`} title="Comments" className={ACTION}>
            <MessageCircle size={18} aria-hidden />
            <span className="sr-only">Comments</span> {comments || null}
          </Link>
          <Mark post={post} name="reposted" icon={Repeat2} label="Repost" />
          <Action
            icon={Quote}
            label="Quote"
            count={quotes}
            onClick={async () => setQuoting((await requireActor()) !== null)}
          />
          <Mark post={post} name="bookmarked" icon={Bookmark} label="Bookmark" />
        </>
      )}
      {actor && <PostMenu {...{ actor, post, inThread, isSubject, isDeletable }} />}
      {actor && quoting && <QuoteDialog post={post} onClose={() => setQuoting(false)} />}
    </div>
  );
}
