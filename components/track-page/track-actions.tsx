'use client';

import { Code, ListEnd, ListPlus, Pencil } from 'lucide-react';
import dynamic from 'next/dynamic';
import { type ReactNode, useState } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { formatTime } from '@/lib/1-base/text/format';
import { referredPath } from '@/lib/3-domain/social/types';
import type { Playable } from '@/lib/3-domain/track/playable';
import { trackPath } from '@/lib/3-domain/track/types';
import { enqueue } from '@/lib/4-features/player/controls';
import { useWhileCurrent } from '../player/use-player';
import { requireActor, useActor, useIsViewer } from '../session/session-store';
import { Button, buttonClass } from '../ui/button';
import { CopyLink } from '../ui/copy-link';
import { Link } from '../ui/link';
import { useFlash } from '../ui/use-flash';

const PlaylistDialog = dynamic(
  () => import('../list/playlist-dialog').then((module) => module.PlaylistDialog),
  { ssr: false },
);

const EmbedDialog = dynamic(() => import('../share/embed-dialog').then((module) => module.EmbedDialog), {
  ssr: false,
});

function MomentLink({ track, referrer }: { track: Playable; referrer?: Address }): ReactNode {
  const moment = useWhileCurrent(track.id, ({ seconds }) => Math.floor(seconds));
  return moment ? (
    <CopyLink
      path={referredPath(`${trackPath(track)}?t=${moment}`, referrer)}
      label={`Link to ${formatTime(moment)}`}
    />
  ) : null;
}

type Props = { track: Playable; author: Address; paysReferrers: boolean };

export function TrackActions({ track, author, paysReferrers }: Props): ReactNode {
  const actor = useActor();
  const isAuthor = useIsViewer(author);
  // A link gives away who shared it only where that can earn them something.
  const referrer = paysReferrers && !isAuthor ? actor?.profile.address : undefined;
  const [choosing, setChoosing] = useState(false);
  const [embedding, setEmbedding] = useState(false);
  const [flash, show] = useFlash();
  return (
    <div className="-mx-3 flex flex-wrap tabular-nums *:px-3">
      <Button
        variant="quiet"
        icon={ListEnd}
        onClick={() => {
          enqueue(track, 'last');
          show('Queued');
        }}
      >
        {flash ?? 'Add to queue'}
      </Button>
      <Button
        variant="quiet"
        icon={ListPlus}
        onClick={async () => setChoosing((await requireActor()) !== null)}
      >
        Save to list
      </Button>
      {isAuthor && (
        <Link href={`${trackPath(track)}/edit`} className={buttonClass('quiet')}>
          <Pencil size={16} aria-hidden />
          Edit
        </Link>
      )}
      <CopyLink path={referredPath(trackPath(track), referrer)} />
      <MomentLink track={track} referrer={referrer} />
      <Button variant="quiet" icon={Code} onClick={() => setEmbedding(true)}>
        Embed
      </Button>
      {embedding && <EmbedDialog track={track} onClose={() => setEmbedding(false)} />}
      {choosing && actor && <PlaylistDialog actor={actor} track={track} onClose={() => setChoosing(false)} />}
    </div>
  );
}
