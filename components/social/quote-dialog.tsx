'use client';

import { type ReactNode, useState } from 'react';
import { handleOf } from '@/lib/2-clients/lens/profile';
import { postPath } from '@/lib/3-domain/social/types';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { invalidate } from '../ui/lazy-query';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { postStateKey } from '../viewer/query-keys';
import type { ActionTarget } from './post-actions';
import { referencesKey } from './query-keys';
import { useCommentDraft } from './use-comment-draft';

export function QuoteDialog({ post, onClose }: { post: ActionTarget; onClose(): void }): ReactNode {
  const [sending, setSending] = useState<string>();
  const [postedId, setPostedId] = useState<string | null>(null);
  const { text, setText, send, error } = useCommentDraft({ quoteOf: post.id });
  const quote = useWrite(async () => {
    setSending(text);
    setPostedId(await send());
    setSending(undefined);
    void invalidate(postStateKey.all, referencesKey.all);
  });
  return (
    <Dialog
      title={`Quote ${handleOf(post.author)}`}
      description="Your followers see your words above the post."
      onClose={onClose}
    >
      {postedId ? (
        <Note>
          Your quote is posted.{' '}
          <Link href={postPath(postedId)} className="link">
            See it
          </Link>
        </Note>
      ) : (
        <>
          <TextField
            label="Your words"
            rows={4}
            value={sending ?? text}
            onChange={(typed) => sending === undefined && setText(typed)}
          />
          <WriteStatus error={error} />
          <Button variant="primary" busy={quote.pending} onClick={() => quote.run()}>
            Post quote
          </Button>
        </>
      )}
    </Dialog>
  );
}
