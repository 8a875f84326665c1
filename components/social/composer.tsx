'use client';

import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import { textProblem } from '@/lib/1-base/text/limit';
import { handleOf, type Profile } from '@/lib/2-clients/lens/profile';
import { MAX_POST_LENGTH } from '@/lib/3-domain/social/types';
import { useWhileCurrent } from '../player/use-player';
import { LazyWriteStatus } from '../session/lazy-write-status';
import { useActor } from '../session/session-store';
import { Avatar } from '../ui/artwork';
import { Button, Spinner } from '../ui/button';
import { CheckField, TextField } from '../ui/field';
import { invalidate } from '../ui/lazy-query';
import { Note } from '../ui/note';
import { postStateKey } from '../viewer/query-keys';
import { usePostState } from '../viewer/use-viewer';
import { FollowButton } from './follow-button';
import { referencesKey } from './query-keys';
import { useCommentDraft } from './use-comment-draft';

type Props = {
  on: string;
  /** Who wrote the post at the top of the thread, whose rules hold all through it. */
  host: Profile;
  /** Given for a reply to a comment, and called once it is posted. */
  onReplied?(): void;
};

/** The box in which a comment or reply is written. */
export function Composer({ on, host, onReplied }: Props): ReactNode {
  const actor = useActor();
  const bar = usePostState(on)?.commentBar;
  const playhead = useWhileCurrent(on, ({ seconds }) => Math.floor(seconds));
  // The moment is the one at which they began to type, not the one at which they finish.
  const [began, setBegan] = useState<number>();
  const [pinned, setPinned] = useState(true);
  const [spoiler, setSpoiler] = useState(false);
  const [sending, setSending] = useState<string>();
  const { text, setText, send, error } = useCommentDraft({ commentOn: on });
  const moment = (text ? began : undefined) ?? playhead;
  const problem = textProblem('A comment', text, MAX_POST_LENGTH);
  const form = useRef<HTMLFormElement>(null);
  const isReply = onReplied !== undefined;
  useEffect(() => void (isReply && form.current?.querySelector('textarea')?.focus()), [isReply]);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!text.trim() || problem || sending) return;
    setSending(text);
    const id = await send({
      moment: pinned ? moment : undefined,
      warning: spoiler ? 'SPOILER' : undefined,
    });
    if (id) {
      void invalidate(postStateKey.all);
      await invalidate(referencesKey(on));
      setSpoiler(false);
      onReplied?.();
    }
    setSending(undefined);
  }

  return (
    <form ref={form} className="space-y-3" onSubmit={submit}>
      {bar === 'followers-only' && (
        <Note actions={<FollowButton account={host.address} label="Follow to comment" />}>
          Only followers of {handleOf(host)} can comment here.
        </Note>
      )}
      {bar === 'refused' && (
        <Note>You cannot comment here: the author has blocked you, or limits who may.</Note>
      )}
      {(!bar || text) && (
        <TextField
          label={isReply ? 'Your reply' : 'Your comment'}
          rows={2}
          value={text}
          problem={problem}
          onChange={(typed) => {
            if (!text) setBegan(playhead);
            setText(typed);
          }}
        />
      )}
      {!bar && (
        <div className="flex flex-wrap items-center gap-x-5 gap-y-3">
          <Button type="submit" variant={text.trim() ? 'primary' : 'plain'} busy={sending !== undefined}>
            {isReply ? 'Post reply' : 'Post comment'}
          </Button>
          {moment !== undefined && (
            <CheckField label={`Pin to ${formatTime(moment)}`} checked={pinned} onChange={setPinned} />
          )}
          {text && <CheckField label="Spoiler" checked={spoiler} onChange={setSpoiler} />}
        </div>
      )}
      <LazyWriteStatus error={error} />
      {sending && actor && (
        <div role="status" aria-label="Sending" className="flex gap-3 pt-3 text-soft">
          <Avatar profile={actor.profile} />
          <p dir="auto" className="min-w-0 flex-1 whitespace-pre-line wrap-anywhere">
            {sending}
          </p>
          <Spinner />
        </div>
      )}
    </form>
  );
}
