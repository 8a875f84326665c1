'use client';

import { FolderArchive, Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatBytes } from '@/lib/1-base/text/format';
import type { Track } from '@/lib/3-domain/track/types';
import { decryptGatedFile } from '../gate/decrypt-gated-file';
import { Locked } from '../gate/gated-files';
import { LazyWriteStatus } from '../session/lazy-write-status';
import { useWrite } from '../session/use-write';
import { Button } from '../ui/button';
import { useNetwork } from '../ui/network-context';
import { saveFile } from '../ui/save-file';
import { useAccess } from '../viewer/use-access';

export function StemList({ track }: { track: Track }): ReactNode {
  const network = useNetwork();
  const { stems = [], gate } = track.extras;
  const access = useAccess(track.id, gate !== undefined).data;
  const save = useWrite(async () => {
    const { zipStems } = await import('@/lib/4-features/remix/sounds');
    saveFile(
      await zipStems(network, track, decryptGatedFile),
      `${track.artist} - ${track.title} (stems).zip`,
    );
  });
  return (
    <div className="space-y-4 text-sm">
      <ul className="flex flex-wrap gap-2">
        {stems.map(({ name, cid, description }) => (
          <li
            key={`${name}${cid}`}
            title={description}
            className="flex min-w-0 items-center gap-1.5 rounded-lg bg-well px-3 py-1.5"
          >
            <Layers size={14} aria-hidden className="shrink-0 text-soft" />
            <span className="truncate">{name}</span>
          </li>
        ))}
      </ul>
      <p className="flex flex-wrap items-center gap-x-4 gap-y-2 text-soft">
        {gate && access?.[gate.master.lock]?.verdict !== 'met' ? (
          <Locked>Unlock the stems</Locked>
        ) : (
          <Button icon={FolderArchive} className="text-ink" busy={save.pending} onClick={() => save.run()}>
            Download stems
          </Button>
        )}
        Zip · {formatBytes(stems.reduce((sum, { size }) => sum + size, 0))}
      </p>
      <LazyWriteStatus {...save} />
    </div>
  );
}
