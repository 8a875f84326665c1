import type { Loudness, PreparedAudio } from './types';

export type LoudnessHistogram = PreparedAudio['loudnessHistogram'];

const RELATIVE_GATE_LU = 10;

function meanLoudness(bins: LoudnessHistogram): number {
  let power = 0;
  let count = 0;
  for (const [lufs, blocks] of bins) {
    power += blocks * 10 ** (lufs / 10);
    count += blocks;
  }
  return 10 * Math.log10(power / count);
}

/** EBU R128 integrated loudness of blocks that have already passed the absolute gate. */
export function integratedLoudness(histogram: LoudnessHistogram): number | null {
  if (histogram.length === 0) return null;
  const gate = meanLoudness(histogram) - RELATIVE_GATE_LU;
  return Math.round(meanLoudness(histogram.filter(([lufs]) => lufs > gate)) * 100) / 100;
}

/** The loudness of the tracks played one after another, gated as one programme. */
export function albumLoudness(tracks: Pick<PreparedAudio, 'loudness' | 'loudnessHistogram'>[]): Loudness {
  return {
    lufs: integratedLoudness(tracks.flatMap((track) => track.loudnessHistogram)),
    peak: Math.max(0, ...tracks.map((track) => track.loudness.peak)),
  };
}
