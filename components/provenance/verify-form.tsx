'use client';

import { clsx } from 'clsx';
import { FileSearch } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useCallback, useEffect, useRef, useState, useTransition } from 'react';
import { toStemmaError } from '@/lib/1-base/util/errors';
import { hashFile } from '@/lib/4-features/provenance/hash-file';
import { verifyPath } from '@/lib/4-features/provenance/path';
import { Button } from '../ui/button';
import { FileButton, TextField } from '../ui/field';
import { Note } from '../ui/note';
import { ProgressBar } from '../ui/progress-bar';
import { usePageDrop } from '../ui/use-page-drop';

type Hashing = { name: string } & ({ fraction: number } | { cid: string } | { problem: string });
type Props = { query: string; problem?: string; maxLength: number };

/** Takes a CID, or hashes a file, to look up. */
export function VerifyForm({ query, problem, maxLength }: Props): ReactNode {
  const router = useRouter();
  const [text, setText] = useState(query);
  const [file, setFile] = useState<Hashing>();
  const [looking, startLooking] = useTransition();
  const job = useRef<AbortController>(undefined);

  useEffect(() => setText(query), [query]);
  useEffect(() => () => job.current?.abort(), []);

  const lookUp = useCallback(
    (cid: string): void =>
      startLooking(() => {
        const path = verifyPath(cid);
        // Asking again reads the chain again.
        if (path === location.pathname + location.search) router.refresh();
        else router.push(path, { scroll: false });
      }),
    [router],
  );

  const check = useCallback(
    async ([chosen, ...others]: File[]): Promise<void> => {
      if (!chosen) return;
      const { name } = chosen;
      job.current?.abort();
      if (others.length > 0)
        return setFile({ name, problem: 'Several files were dropped. Drop one at a time.' });
      job.current = new AbortController();
      const { signal } = job.current;
      setFile({ name, fraction: 0 });
      try {
        const cid = await hashFile(chosen, { signal, onProgress: (fraction) => setFile({ name, fraction }) });
        setFile({ name, cid });
        setText(cid);
        lookUp(cid);
      } catch (error) {
        if (!signal.aborted) setFile({ name, problem: toStemmaError(error).message });
      }
    },
    [lookUp],
  );
  const { dragging } = usePageDrop(check);

  return (
    <div className="space-y-5">
      <div
        className={clsx(
          'space-y-3 rounded-2xl border-2 border-dashed p-6 text-center',
          dragging ? 'border-accent bg-accent/5' : 'border-line',
        )}
      >
        <FileButton icon={FileSearch} label="Choose a file" onFiles={check}>
          Choose a file
        </FileButton>
        <p className="text-sm text-soft">
          Or drop it here. It stays on this device: only its CID is looked up.
        </p>
        {file && 'fraction' in file && (
          <ProgressBar label={`Reading ${file.name}`} fraction={file.fraction} />
        )}
        <p role="status" className="text-sm font-medium wrap-anywhere empty:hidden">
          {file && 'cid' in file && file.cid === query && `Showing the commits of ${file.name}`}
        </p>
      </div>
      {file && 'problem' in file && <Note tone="problem">{file.problem}</Note>}
      <form
        className="flex items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          job.current?.abort();
          setFile(undefined);
          lookUp(text.trim());
        }}
      >
        <TextField
          label="CID or IPFS link"
          placeholder="bafy…, Qm… or ipfs://…"
          className="flex-1"
          spellCheck={false}
          autoCapitalize="none"
          maxLength={maxLength}
          value={text}
          onChange={setText}
          problem={text === query ? problem : undefined}
        />
        <Button type="submit" variant="primary" busy={looking} className="mt-6.75">
          Verify
        </Button>
      </form>
    </div>
  );
}
