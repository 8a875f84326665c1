'use client';

import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { v4 as uuid } from 'uuid';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { fetchLists } from '@/lib/3-domain/list/read';
import { listPath } from '@/lib/3-domain/list/types';
import { addToPlaylist, createPlaylist } from '@/lib/3-domain/list/write';
import type { Playable } from '@/lib/3-domain/track/playable';
import { TEXT_LIMITS } from '@/lib/3-domain/track/types';
import { useWrite } from '../session/use-write';
import { ErrorNote, WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { Link } from '../ui/link';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { playlistsKey } from './query-keys';

/** Adds a track to one of the viewer's playlists, or to a new one. */
export function PlaylistDialog({
  actor,
  track,
  onClose,
}: {
  actor: Actor;
  track: Playable;
  onClose(): void;
}): ReactNode {
  const [fresh, setFresh] = useState(() => ({ metadataId: uuid(), title: '' }));
  const playlists = useQuery({
    queryKey: playlistsKey(actor.profile.address),
    queryFn: () => fetchLists(actor.network, 'playlist', actor.profile.address),
  });
  const add = useWrite(async (listId: string | null, { onWait }) => {
    const options = { onWait, origin: window.location.origin };
    if (listId) await addToPlaylist(actor, listId, track.id, options);
    else {
      await createPlaylist(actor, { ...fresh, trackIds: [track.id] }, options);
      setFresh({ metadataId: uuid(), title: '' });
    }
    await playlists.refetch();
  });
  return (
    <Dialog
      title="Save to a playlist"
      description="Playlists are public, and stored on Lens under your account."
      onClose={onClose}
    >
      {playlists.isPending && <LoadingLines label="Loading your playlists" />}
      {playlists.error && (
        <ErrorNote
          error={playlists.error}
          actions={<Button onClick={() => playlists.refetch()}>Try again</Button>}
        />
      )}
      {playlists.data?.length === 0 && <p className="text-sm">You have no playlists yet. Name your first.</p>}
      <ul className="max-h-[35dvh] space-y-1 overflow-y-auto empty:hidden">
        {playlists.data?.map((list) => (
          <li key={list.id} className="flex min-h-11 items-center justify-between gap-3">
            <Link href={listPath(list)} className="link truncate">
              {list.title}
            </Link>
            {list.trackIds.includes(track.id) ? (
              <span className="flex items-center gap-1 text-sm font-semibold text-accent">
                <Check size={16} aria-hidden />
                Saved
              </span>
            ) : (
              <Button
                aria-label={`Add to ${list.title}`}
                disabled={add.pending}
                onClick={() => add.run(list.id)}
              >
                Add
              </Button>
            )}
          </li>
        ))}
      </ul>
      <form
        className="flex items-end gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          add.run(null);
        }}
      >
        <TextField
          label="New playlist"
          className="flex-1"
          maxLength={TEXT_LIMITS.title}
          value={fresh.title}
          onChange={(title) => setFresh({ ...fresh, title })}
        />
        <Button type="submit" variant="primary" busy={add.pending}>
          Create
        </Button>
      </form>
      <WriteStatus {...add} />
    </Dialog>
  );
}
