'use client';

import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { profilePath } from '@/lib/2-clients/lens/profile';
import { removePost } from '@/lib/2-clients/lens/write-post';
import { removeFromQueue } from '@/lib/4-features/player/controls';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';

type Props = { actor: Actor; id: string; noun: string; title: string; consequence: string };

export function DeletePost({ actor, id, noun, title, consequence }: Props): ReactNode {
  const router = useRouter();
  const [asking, setAsking] = useState(false);
  const remove = useWrite(async (_, options) => {
    await removePost(actor, id, options);
    removeFromQueue(id);
    router.replace(profilePath(actor.profile));
    router.refresh();
  });
  return (
    <>
      <Button variant="quiet" icon={Trash2} className="text-accent" onClick={() => setAsking(true)}>
        Delete {noun}
      </Button>
      {asking && (
        <Dialog
          title={`Delete “${title}”?`}
          description={`It disappears from Stemma and other Lens apps, for good. ${consequence}`}
          onClose={() => setAsking(false)}
        >
          <p className="text-sm">
            Deleting does not erase the chain or storage. The record of it stays on chain, and anyone who kept
            a link to its files can still fetch them.
          </p>
          <WriteStatus {...remove} />
          <div className="flex flex-wrap gap-2">
            <Button onClick={() => setAsking(false)}>Keep it</Button>
            <Button variant="primary" busy={remove.pending} onClick={() => remove.run()}>
              Delete for good
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
