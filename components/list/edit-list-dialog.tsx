'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { moveItem } from '@/lib/1-base/util/move-item';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { TrackList } from '@/lib/3-domain/list/types';
import { updateList } from '@/lib/3-domain/list/write';
import type { Playable } from '@/lib/3-domain/track/playable';
import { TEXT_LIMITS } from '@/lib/3-domain/track/types';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { DeletePost } from '../track/delete-post';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { SortableList } from '../ui/sortable-list';

type Props = { actor: Actor; list: TrackList; tracks: Playable[]; onClose(): void };

export function EditListDialog({ actor, list, tracks, onClose }: Props): ReactNode {
  const router = useRouter();
  const [title, setTitle] = useState(list.title);
  const [description, setDescription] = useState(list.description);
  const [order, setOrder] = useState(tracks);
  const noun = list.kind === 'playlist' ? 'playlist' : 'release';
  const save = useWrite(async (_, options) => {
    await updateList(
      actor,
      list.id,
      ({ trackIds }) => {
        const addedMeanwhile = trackIds.filter((id) => !list.trackIds.includes(id));
        return { title, description, trackIds: [...order.map(({ id }) => id), ...addedMeanwhile] };
      },
      { ...options, origin: window.location.origin },
    );
    router.refresh();
    onClose();
  });
  return (
    <Dialog title={`Edit ${noun}`} onClose={onClose}>
      <TextField label="Title" maxLength={TEXT_LIMITS.title} value={title} onChange={setTitle} />
      <TextField label="Description" rows={2} value={description} onChange={setDescription} />
      <SortableList
        label="Order"
        items={order}
        nameOf={(track) => track.title}
        onMove={(from, to) => setOrder(moveItem(order, from, to))}
        onRemove={(track) => setOrder(order.filter((other) => other !== track))}
        className="max-h-[35dvh] overflow-y-auto"
        itemClassName="flex items-center gap-2 rounded-lg"
      >
        {(track, controls) => (
          <>
            <span className="min-w-0 flex-1 truncate text-sm">{track.title}</span>
            {controls}
          </>
        )}
      </SortableList>
      <WriteStatus {...save} />
      <div className="flex flex-wrap justify-between gap-2">
        <Button variant="primary" busy={save.pending} onClick={() => save.run()}>
          Save changes
        </Button>
        <DeletePost
          actor={actor}
          id={list.id}
          noun={noun}
          title={list.title}
          consequence="Its tracks stay published."
        />
      </div>
    </Dialog>
  );
}
