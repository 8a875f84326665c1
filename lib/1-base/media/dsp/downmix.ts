import type { Speaker } from './speakers';

export type Stereo = [left: Float32Array, right: Float32Array];

const HALF_POWER = Math.SQRT1_2;

/** ITU-R BS.775. Mono counts as a centre, so it is as loud from two speakers as it measures in one. */
const GAINS: Record<Speaker, [left: number, right: number]> = {
  L: [1, 0],
  R: [0, 1],
  C: [HALF_POWER, HALF_POWER],
  LFE: [0, 0],
  Ls: [HALF_POWER, 0],
  Rs: [0, HALF_POWER],
  S: [0.5, 0.5],
};

export function downmix(channels: Float32Array[], speakers: Speaker[]): Stereo {
  const [first = new Float32Array(), second] = channels;
  if (second && channels.length === 2) return [first, second];

  // Scaled so that full scale in every channel at once still does not clip.
  const sumOf = (side: 0 | 1): number => speakers.reduce((sum, speaker) => sum + GAINS[speaker][side], 0);
  const scale = 1 / Math.max(1, sumOf(0), sumOf(1));
  const mix = (side: 0 | 1): Float32Array => {
    const out = new Float32Array(first.length);
    channels.forEach((channel, index) => {
      const gain = GAINS[speakers[index] ?? 'LFE'][side] * scale;
      if (gain > 0) for (let i = 0; i < out.length; i++) out[i] = (out[i] ?? 0) + (channel[i] ?? 0) * gain;
    });
    return out;
  };
  return [mix(0), mix(1)];
}
