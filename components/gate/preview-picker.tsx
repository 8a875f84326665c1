'use client';

import { Play, Square } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { PreparedAudio } from '@/lib/1-base/media/types';
import { formatTime } from '@/lib/1-base/text/format';
import { previewWindow } from '@/lib/3-domain/gate/preview-window';
import { MAX_PREVIEW_SECONDS, type Preview } from '@/lib/3-domain/track/gate-format';
import { encodeWaveform } from '@/lib/3-domain/track/waveform';
import { pause } from '@/lib/4-features/player/controls';
import { Waveform } from '../player/waveform';
import { Button } from '../ui/button';

/** Plays the window from the draft's own stream. The position is undefined while it is silent. */
function useAudition(
  stream: Blob,
  { start, seconds }: Preview,
): [position: number | undefined, toggle: () => void] {
  const [position, setPosition] = useState<number>();
  const isOn = position !== undefined;
  useEffect(() => {
    if (!isOn) return;
    const audio = new Audio(URL.createObjectURL(stream));
    const stop = (): void => setPosition(undefined);
    audio.currentTime = start;
    audio.ontimeupdate = () =>
      audio.ended || audio.currentTime >= start + seconds ? stop() : setPosition(audio.currentTime);
    pause();
    audio.play().catch((error) => error.name === 'AbortError' || stop());
    return () => {
      const { src } = audio;
      audio.ontimeupdate = null;
      audio.removeAttribute('src');
      audio.load();
      URL.revokeObjectURL(src);
    };
  }, [isOn, stream, start, seconds]);
  return [position, () => setPosition(isOn ? undefined : start)];
}

type Props = {
  title: string;
  audio: PreparedAudio;
  chosen?: Partial<Preview>;
  onChange(preview: Preview): void;
};

/** Chooses which part of a gated track anyone may hear. */
export function PreviewPicker({ title, audio, chosen, onChange }: Props): ReactNode {
  const preview = previewWindow(audio, chosen);
  const { start, seconds } = preview;
  const duration = audio.durationSeconds;
  const [position, toggle] = useAudition(audio.stream.blob, preview);
  const span = `${formatTime(start)} to ${formatTime(start + seconds)}`;
  return (
    <fieldset className="min-w-0 space-y-2 text-sm">
      <legend className="mb-1.5 font-medium wrap-anywhere">
        {title}: {span}
      </legend>
      <div className="relative rounded ring-within">
        <Waveform
          waveform={encodeWaveform(audio.waveform)}
          bars={120}
          window={[start / duration, (start + seconds) / duration]}
          fraction={(position ?? start + seconds) / duration}
          className="h-16"
        />
        <input
          type="range"
          aria-label="Preview start"
          aria-valuetext={span}
          max={Math.floor(duration)}
          value={Math.round(start)}
          onChange={({ target }) => onChange({ start: target.valueAsNumber, seconds })}
          className="overlay-range"
        />
      </div>
      <div className="flex flex-wrap items-center gap-3">
        <Button icon={position === undefined ? Play : Square} onClick={toggle}>
          {position === undefined ? 'Hear it' : 'Stop'}
        </Button>
        <input
          type="range"
          aria-label="Preview length"
          min={1}
          max={Math.min(MAX_PREVIEW_SECONDS, Math.ceil(duration))}
          value={Math.round(seconds)}
          onChange={({ target }) => onChange({ start, seconds: target.valueAsNumber })}
          className="h-6 min-w-0 flex-1"
        />
        <span className="w-10 text-right tabular-nums">{Math.round(seconds)} s</span>
      </div>
    </fieldset>
  );
}
