'use client';

import { ImagePlus, Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { v4 as uuid } from 'uuid';
import { generateCover, prepareCover } from '@/lib/1-base/media/cover';
import { Cover } from '../ui/artwork';
import { Button } from '../ui/button';
import { FileButton } from '../ui/field';
import { Note } from '../ui/note';
import { useMutation } from '../ui/query';
import { useBlobUrl } from '../ui/use-blob-url';

type Props = { cover: Blob | undefined; fallbackUrl?: string | null; onChange(cover: Blob): void };

export function CoverPicker({ cover, fallbackUrl, onChange }: Props): ReactNode {
  const url = useBlobUrl(cover);
  const choose = useMutation({
    mutationFn: (file: File | undefined) => (file ? prepareCover(file) : generateCover(uuid())),
  });
  // Given per call, so that only the latest choice lands.
  const pick = (file?: File): void => choose.mutate(file, { onSuccess: (chosen) => onChange(chosen) });
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: dropping is a shortcut for the button inside.
    <div
      data-testid="cover"
      className="space-y-3"
      onDrop={(event) => {
        const [file] = event.dataTransfer.files;
        if (!file || event.currentTarget.closest('fieldset:disabled')) return;
        event.preventDefault();
        pick(file);
      }}
    >
      <Cover
        eager
        size="large"
        url={url ?? fallbackUrl}
        className="w-full max-w-56 rounded-2xl shadow-lg md:max-w-none"
      />
      <div className="flex flex-wrap gap-2">
        <FileButton
          label="Choose cover"
          icon={ImagePlus}
          accept="image/jpeg,image/png,image/webp"
          onFiles={([file]) => pick(file)}
        >
          Choose cover
        </FileButton>
        <Button variant="quiet" icon={Sparkles} className="px-3" onClick={() => pick()}>
          Generate
        </Button>
      </div>
      {choose.error && <Note tone="problem">{choose.error.message}</Note>}
    </div>
  );
}
