'use client';

import { ImagePlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { preparePicture } from '@/lib/1-base/media/cover';
import { Button } from '../ui/button';
import { FileButton } from '../ui/field';
import { Note } from '../ui/note';
import { useMutation } from '../ui/query';
import { useBlobUrl } from '../ui/use-blob-url';

const SHAPES = {
  picture: { width: 600, aspect: 1, className: 'size-24 rounded-full' },
  banner: { width: 1800, aspect: 3, className: 'aspect-3/1 w-72 max-w-full rounded-xl' },
};

type Props = {
  shape: keyof typeof SHAPES;
  savedUrl: string | null;
  /** Undefined keeps the saved one, and null removes it. */
  value: Blob | null | undefined;
  onChange(value: Blob | null): void;
};

export function PictureField({ shape, savedUrl, value, onChange }: Props): ReactNode {
  const { width, aspect, className } = SHAPES[shape];
  const url = useBlobUrl(value ?? undefined) ?? (value === undefined ? savedUrl : null);
  const choose = useMutation({ mutationFn: (file: File) => preparePicture(file, width, aspect) });
  return (
    <div className="min-w-0 space-y-3">
      <div className={`overflow-hidden bg-well ${className}`}>
        {url && <img src={url} alt={`Your ${shape}`} className="size-full object-cover" />}
      </div>
      <div className="flex flex-wrap gap-1">
        <FileButton
          label={`Choose ${shape}`}
          icon={ImagePlus}
          accept="image/jpeg,image/png,image/webp"
          onFiles={([file]) => file && choose.mutate(file, { onSuccess: (chosen) => onChange(chosen) })}
        >
          Choose {shape}
        </FileButton>
        {url && (
          <Button variant="quiet" aria-label={`Remove ${shape}`} onClick={() => onChange(null)}>
            Remove
          </Button>
        )}
      </div>
      {choose.error && <Note tone="problem">{choose.error.message}</Note>}
    </div>
  );
}
