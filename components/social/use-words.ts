import { useMutation } from '@tanstack/react-query';
import { useRef } from 'react';
import type { Words } from '@/lib/social/comment';
import { requireActor } from '../session/session-store';
import { inTurn } from './notices';

type Draft = Omit<Words, 'id'>;

/** Posts a comment or a quote. `send` gives the new id, or null if the person backed out of signing in. */
export function useWords(target: { commentOn: string } | { quoteOf: string }): {
  send(draft: Draft): Promise<string | null>;
  error: Error | null;
} {
  // A retry of the same text keeps its id, so it cannot be posted twice.
  const last = useRef<Words>(undefined);
  const { mutateAsync, error } = useMutation({
    async mutationFn(draft: Draft) {
      const actor = await requireActor();
      if (!actor) return null;
      const words = {
        ...draft,
        id: last.current?.text === draft.text ? last.current.id : crypto.randomUUID(),
      };
      last.current = words;
      const { postWords } = await import('@/lib/social/comment');
      const id = await inTurn((options) => postWords(actor, target, words, options));
      last.current = undefined;
      return id;
    },
  });
  return { send: (draft) => mutateAsync(draft).catch(() => null), error };
}
