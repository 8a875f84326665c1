import { useEffect, useRef, useState } from 'react';
import type { Network } from '@/lib/1-base/network/types';
import { safeFileName } from '@/lib/1-base/text/file-name';
import { StemmaError } from '@/lib/1-base/util/errors';
import { audioBytes, type Catalogue } from '@/lib/4-features/export/catalogue';
import type { Manifest } from '@/lib/4-features/export/manifest';
import type { ExportProgress } from '@/lib/4-features/export/zip';
import type { DecryptGatedFile } from '@/lib/4-features/remix/sounds';
import { deviceKeys } from '../session/device-keys';
import { useWrite, type Write } from '../session/use-write';
import { chooseDestination } from './destination';

export type Exporting = Write<Catalogue> & { progress?: ExportProgress; saved?: Manifest; cancel(): void };

const open: DecryptGatedFile = async (track, file) => {
  const keys = await deviceKeys();
  if (!keys) throw new StemmaError('signed-out', 'You were signed out, so this gated file stayed locked.');
  return keys.file(track, file);
};

/** Runs an export, with its progress and a way to cancel. */
export function useExport(network: Network): Exporting {
  const [progress, setProgress] = useState<ExportProgress>();
  const [saved, setSaved] = useState<Manifest>();
  const stop = useRef<AbortController>(undefined);

  const write = useWrite(async (catalogue: Catalogue) => {
    stop.current = new AbortController();
    const { signal } = stop.current;
    setSaved(undefined);
    try {
      const name = `${catalogue.artist.name} - Stemma ${new Date().toISOString().slice(0, 10)}.zip`;
      const save = await chooseDestination(safeFileName(name), audioBytes(catalogue));
      const { exportCatalogue } = await import('@/lib/4-features/export/zip');
      const { zip, manifest } = exportCatalogue(
        { network, origin: window.location.origin, open, signal },
        catalogue,
        setProgress,
      );
      await save(zip, signal);
      setSaved(manifest);
    } catch (cause) {
      if (signal.aborted || (cause instanceof Error && cause.name === 'AbortError')) return;
      throw new StemmaError(
        'download-failed',
        'The zip could not be saved. Check that this device has room for it, and try again.',
        { cause },
      );
    } finally {
      setProgress(undefined);
    }
  });

  useEffect(() => () => stop.current?.abort(), []);
  useEffect(() => {
    if (!write.pending) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [write.pending]);

  return { ...write, progress, saved, cancel: () => stop.current?.abort() };
}
