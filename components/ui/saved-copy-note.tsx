import type { ReactNode } from 'react';
import { Note } from './note';

/** Heads a page that is shown from the catalogue because Lens is not answering. */
export function SavedCopyNote(): ReactNode {
  return (
    <div className="mb-8">
      <Note>
        Lens is not answering, so this is a saved copy. Music still plays. Collecting, comments and the newest
        changes are unavailable for now.
      </Note>
    </div>
  );
}
