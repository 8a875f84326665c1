'use client';

import { clsx } from 'clsx';
import { AudioLines } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import { isRelease } from '@/lib/4-features/publish/draft';
import { addFiles, draftStore, openDraft } from '@/lib/4-features/publish/draft-store';
import { isDraftFrozen } from '@/lib/4-features/publish/publish-draft';
import { buttonClass } from '../ui/button';
import { FileInput } from '../ui/field';
import { Note } from '../ui/note';
import { LoadingLines } from '../ui/section';
import { usePageDrop } from '../ui/use-page-drop';
import { PublishForm } from './publish-form';
import { resetPublishing, usePublishing } from './use-publishing';

function addDropped(files: File[]): void {
  const { draft } = draftStore.getState();
  if (!usePublishing.getState().status && !(draft && isDraftFrozen(draft, deviceKeyValue())))
    void addFiles(files);
}

function DropZone(): ReactNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: FileInput is the control.
    <label className="relative flex cursor-pointer flex-col items-center gap-4 rounded-3xl border-2 border-dashed border-edge px-6 py-16 text-center ring-within hover:border-accent sm:py-24">
      <AudioLines size={48} aria-hidden className="text-accent" />
      <span className="heading text-2xl">Drop a track here, or several for an album</span>
      <span className="max-w-md text-soft">
        WAV, AIFF, FLAC, ALAC, MP3, M4A, Ogg, Opus or WebM, up to 2 GiB and 2 hours each. Nothing leaves your
        device until you publish.
      </span>
      <span className={buttonClass('primary')}>Choose files</span>
      <FileInput label="Audio file" multiple onFiles={addFiles} />
    </label>
  );
}

/** The publish page: the stored draft, and files dropped anywhere on it. */
export function PublishScreen(): ReactNode {
  const router = useRouter();
  const draft = useStore(draftStore, (state) => state.draft);
  const publishedPath = usePublishing((state) => state.publishedPath);
  const { dragging } = usePageDrop(addDropped);
  useEffect(() => void openDraft(), []);

  useEffect(() => {
    if (!publishedPath) return;
    router.push(publishedPath);
    return resetPublishing;
  }, [publishedPath, router]);

  function body(): ReactNode {
    if (publishedPath) return <Note>Published. Opening its page…</Note>;
    if (!draft) return <LoadingLines label="Opening your draft" />;
    return draft.tracks.length > 0 ? <PublishForm key={draft.id} draft={draft} /> : <DropZone />;
  }

  return (
    <div
      className={clsx(
        'mx-auto max-w-4xl space-y-8 rounded-3xl',
        dragging && 'outline-2 outline-offset-8 outline-accent',
      )}
    >
      <h1 className="heading text-4xl sm:text-5xl">
        {draft && isRelease(draft) ? 'New release' : 'New track'}
      </h1>
      {body()}
    </div>
  );
}
