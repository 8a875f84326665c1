import { useLayoutEffect, useRef, useState } from 'react';
import { create } from 'zustand';
import type { CommentDraft } from '@/lib/3-domain/social/comment';
import { requireActor } from '../session/session-store';
import { refreshPages, reportUndone, withWalletNotice } from '../viewer/notices';

/** Unsent text, by what it answers. It outlives its form, which may be gone when a send fails. */
const useTyped = create<Record<string, string>>(() => ({}));

/** A retry of the same text keeps its id, so it cannot be posted twice. */
const lastTried = new Map<string, CommentDraft>();

type Writing = {
  text: string;
  setText(text: string): void;
  /** Empties the text, and puts it back on failure. Gives the new post's id, or null. */
  send(details?: Pick<CommentDraft, 'moment' | 'warning'>): Promise<string | null>;
  error: Error | null;
};

/** A comment or a quote being written. */
export function useCommentDraft(target: { commentOn: string } | { quoteOf: string }): Writing {
  const key = JSON.stringify(target);
  const text = useTyped((typed) => typed[key] ?? '');
  const setText = (typed: string): void => useTyped.setState({ [key]: typed });
  const isShown = useRef(false);
  // A plain effect is cleaned up after the form has gone, and a failure in between would be shown nowhere.
  useLayoutEffect(() => {
    isShown.current = true;
    return () => {
      isShown.current = false;
    };
  }, []);

  const [error, setError] = useState<Error | null>(null);
  async function post(draft: Omit<CommentDraft, 'id'>): Promise<string | null> {
    const actor = await requireActor();
    if (!actor) return null;
    const [{ postComment }, { v4: uuid }] = await Promise.all([
      import('@/lib/3-domain/social/comment'),
      import('uuid'),
    ]);
    const earlier = lastTried.get(key);
    const words = { ...draft, id: earlier?.text === draft.text ? earlier.id : uuid() };
    lastTried.set(key, words);
    const id = await withWalletNotice((options) => postComment(actor, target, words, options));
    lastTried.delete(key);
    refreshPages();
    return id;
  }

  async function send(details = {}): Promise<string | null> {
    setText('');
    setError(null);
    const id = await post({ ...details, text }).catch((cause) => {
      setError(cause);
      if (!isShown.current)
        reportUndone('Your words were not posted, and are back where you wrote them.', cause);
      return null;
    });
    if (!id) setText([text, useTyped.getState()[key]].filter(Boolean).join('\n'));
    return id;
  }
  return { text, setText, send, error };
}
