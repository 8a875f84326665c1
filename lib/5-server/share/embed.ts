import type { Track } from '../../3-domain/track/types';
import { encodeWaveform, waveformBars } from '../../3-domain/track/waveform';
import { publicAudio } from '../../4-features/formats/audio';
import { previewText, warningText } from '../../4-features/formats/text';

const BARS = 240;

/** All that the embedded player is told, so a gate's files and the artist's notes never reach the frame. */
export type Embedded = Pick<Track, 'id' | 'title' | 'artist' | 'coverUrl'> & {
  url: string;
  /** 0 until the file says. */
  seconds: number;
  waveform?: string;
  explicit: boolean;
  preview?: string;
  warning?: string;
};

/** The waveform of what can be heard: for a gated track, only of its preview. */
function audibleWaveform({ durationSeconds, extras: { waveform, gate } }: Track): string | undefined {
  if (!waveform || !gate?.preview || !durationSeconds) return waveform;
  const { start, seconds } = gate.preview;
  const barsPerSecond = Math.min(BARS / seconds, 20_000 / durationSeconds);
  const bars = waveformBars(waveform, Math.ceil(durationSeconds * barsPerSecond));
  const heard = bars.slice(Math.floor(start * barsPerSecond), Math.ceil((start + seconds) * barsPerSecond));
  return encodeWaveform(heard.map((level) => Math.round(level * 255)));
}

export function toEmbedded(track: Track): Embedded {
  const { id, title, artist, coverUrl, warning } = track;
  const { url, seconds = 0 } = publicAudio(track);
  return {
    id,
    title,
    artist,
    coverUrl,
    url,
    seconds,
    waveform: audibleWaveform(track),
    explicit: track.extras.explicit ?? false,
    preview: previewText(track),
    warning: warning ? warningText(warning) : undefined,
  };
}
