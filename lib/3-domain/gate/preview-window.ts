import type { PreparedAudio } from '../../1-base/media/types';
import { MAX_PREVIEW_SECONDS, type Preview } from '../track/gate-format';

type Audio = Pick<PreparedAudio, 'durationSeconds' | 'waveform'>;

const hundredths = (seconds: number): number => Math.floor(seconds * 100) / 100;

function loudestStart({ durationSeconds, waveform }: Audio, seconds: number): number {
  const width = Math.max(1, Math.round((seconds / durationSeconds) * waveform.length));
  const sums = waveform.map((_, bar) => waveform.slice(bar, bar + width).reduce((sum, level) => sum + level));
  return Math.floor((sums.indexOf(Math.max(...sums)) / waveform.length) * durationSeconds);
}

/**
 * The part of a gated track that anyone may hear.
 * What the musician chose, kept inside the track. Left alone, a short track gives away only half of itself.
 */
export function previewWindow(audio: Audio, chosen: Partial<Preview> = {}): Preview {
  const { durationSeconds } = audio;
  const seconds = Math.max(
    0.01,
    hundredths(Math.min(MAX_PREVIEW_SECONDS, durationSeconds, chosen.seconds ?? durationSeconds / 2)),
  );
  const start = Math.min(chosen.start ?? loudestStart(audio, seconds), durationSeconds - seconds);
  return { start: Math.max(0, hundredths(start)), seconds };
}
