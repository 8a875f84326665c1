'use client';

import { Pencil } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import { listPath, type TrackList } from '@/lib/3-domain/list/types';
import type { Playable } from '@/lib/3-domain/track/playable';
import { playTrack } from '@/lib/4-features/player/controls';
import { currentOf } from '@/lib/4-features/player/queue';
import { PlayButton } from '../player/play-button';
import { usePlayer } from '../player/use-player';
import { useActor, useIsViewer } from '../session/session-store';
import { Button } from '../ui/button';
import { CopyLink } from '../ui/copy-link';

const EditListDialog = dynamic(() => import('./edit-list-dialog').then((module) => module.EditListDialog), {
  ssr: false,
});

export function ListActions({ list, tracks }: { list: TrackList; tracks: Playable[] }): ReactNode {
  const actor = useActor();
  const isAuthor = useIsViewer(list.author.address);
  const [editing, setEditing] = useState(false);
  const currentId = usePlayer(({ queue }) => currentOf(queue)?.id);
  const lead = tracks.find(({ id }) => id === currentId) ?? tracks[0];
  return (
    <div className="mt-2 flex flex-wrap items-center gap-2">
      {lead && (
        <PlayButton trackId={lead.id} size="large" className="mr-2" onPlay={() => playTrack(lead, tracks)} />
      )}
      <CopyLink path={listPath(list)} />
      {isAuthor && (
        <Button variant="quiet" icon={Pencil} onClick={() => setEditing(true)}>
          Edit
        </Button>
      )}
      {editing && actor && isAuthor && (
        <EditListDialog actor={actor} list={list} tracks={tracks} onClose={() => setEditing(false)} />
      )}
    </div>
  );
}
