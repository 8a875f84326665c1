'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatBytes, plural } from '@/lib/1-base/text/format';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { audioBytes, type Catalogue, fetchCatalogue } from '@/lib/4-features/export/catalogue';
import { type Manifest, missingFrom } from '@/lib/4-features/export/manifest';
import { Loaded } from '../session/loaded';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { ProgressBar } from '../ui/progress-bar';
import { useQuery } from '../ui/query';
import { exportKey } from './query-keys';
import { useExport } from './use-export';

const MAX_SHOWN = 10;

function Outcome({ manifest }: { manifest: Manifest }): ReactNode {
  const missing = missingFrom(manifest);
  if (missing.length === 0)
    return <Note>Exported {plural(manifest.tracks.length, 'track')}. Nothing is missing.</Note>;
  return (
    <Note tone="problem">
      The zip is saved without {plural(missing.length, 'file')}. Everything else is in it, and its README.txt
      lists what is missing.
      <ul className="mt-2 space-y-1">
        {missing.slice(0, MAX_SHOWN).map(({ path, error }) => (
          <li key={path}>
            <strong>{path}</strong>: {error}
          </li>
        ))}
      </ul>
    </Note>
  );
}

function Exporter({ actor, catalogue }: { actor: Actor; catalogue: Catalogue }): ReactNode {
  const { run, pending, error, progress, saved, cancel } = useExport(actor.network);
  const { tracks, lists } = catalogue;
  const bytes = audioBytes(catalogue);
  if (tracks.length + lists.length === 0)
    return <p className="text-soft">You have not published anything yet.</p>;
  return (
    <>
      {tracks.some(({ extras }) => extras.gate) && (
        <p className="text-sm text-soft">
          Gated files are decrypted on this device, so your wallet may ask for one signature. Anyone you give
          the zip to has them.
        </p>
      )}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <Button icon={Download} busy={pending} onClick={() => run(catalogue)}>
          Export as a zip
        </Button>
        {pending && (
          <Button variant="quiet" onClick={cancel}>
            Cancel
          </Button>
        )}
        <span className="text-sm text-soft">
          {plural(tracks.length, 'track')}
          {bytes > 0 && `, about ${formatBytes(bytes)}`}
        </span>
      </div>
      {progress && (
        <div className="space-y-2">
          <ProgressBar label="Export" fraction={progress.done / progress.total} />
          <p role="status" className="text-sm text-soft wrap-anywhere">
            Packing <bdi>“{progress.title}”</bdi>, {progress.done + 1} of {progress.total}. Keep this page
            open.
          </p>
        </div>
      )}
      <WriteStatus error={error} />
      {saved && <Outcome manifest={saved} />}
    </>
  );
}

/** Lets an artist download all their work as a zip. */
export function ExportCatalogue({ actor }: { actor: Actor }): ReactNode {
  const query = useQuery({
    queryKey: exportKey(actor.profile.address),
    queryFn: () => fetchCatalogue(actor.network, actor.profile),
    gcTime: 0,
  });
  return (
    <div className="space-y-4">
      <p>
        Your masters and stems exactly as you gave them, with artwork, lyrics, metadata and the proof of each
        commit.
      </p>
      <Loaded what="your catalogue" query={query}>
        {(catalogue) => <Exporter actor={actor} catalogue={catalogue} />}
      </Loaded>
    </div>
  );
}
