import { WAVEFORM_BARS } from '../types';
import type { Stereo } from './downmix';

const BUCKETS = WAVEFORM_BARS * 32;
/** Below about −80 dB there is only dither, which must not be drawn at full height. */
const SILENCE = 1e-4;

/** Collects the waveform without knowing the length: when the buckets run out, neighbours merge. */
export class WaveformBuilder {
  private readonly energies = new Float64Array(BUCKETS);
  private bucketSamples = 1;
  private samples = 0;

  push([left, right]: Stereo): void {
    for (let at = 0, end = 0; at < left.length; at = end) {
      if (this.samples === BUCKETS * this.bucketSamples) this.halve();
      end = Math.min(left.length, at + this.bucketSamples - (this.samples % this.bucketSamples));
      const bucket = Math.floor(this.samples / this.bucketSamples);
      let energy = this.energies[bucket] ?? 0;
      for (let i = at; i < end; i++) {
        const l = left[i] ?? 0;
        const r = right[i] ?? 0;
        energy += l * l + r * r;
      }
      this.energies[bucket] = energy;
      this.samples += end - at;
    }
  }

  /** RMS rather than peaks, because the peaks of a limited master are all the same. */
  result(): number[] {
    const used = Math.max(1, Math.floor(this.samples / this.bucketSamples));
    const levels = Array.from({ length: WAVEFORM_BARS }, (_, bar) => {
      const from = Math.floor((bar * used) / WAVEFORM_BARS);
      const to = Math.max(from + 1, Math.floor(((bar + 1) * used) / WAVEFORM_BARS));
      const energy = this.energies.subarray(from, to).reduce((sum, value) => sum + value, 0);
      return Math.sqrt(energy / (2 * (to - from) * this.bucketSamples));
    });
    const top = Math.max(...levels);
    if (top < SILENCE) return levels.fill(0);

    // A curve moves the typical bar toward 60% height: it opens up a dense master and lifts a sparse one.
    const audible = levels.filter((level) => level > top / 100).sort((a, b) => a - b);
    const typical = Math.min(0.99, (audible[audible.length >> 1] ?? top) / top);
    const curve = Math.max(0.6, Math.min(1.8, Math.log(0.6) / Math.log(typical)));
    return levels.map((level) => Math.round(255 * (level / top) ** curve));
  }

  private halve(): void {
    const { energies } = this;
    for (let i = 0; i < BUCKETS / 2; i++) energies[i] = (energies[2 * i] ?? 0) + (energies[2 * i + 1] ?? 0);
    energies.fill(0, BUCKETS / 2);
    this.bucketSamples *= 2;
  }
}
