import type { PreparedAudio } from '../types';
import type { Stereo } from './downmix';
import { estimateKey } from './key-estimate';
import { estimateTempo } from './tempo-estimate';

/** Beats and notes are all below a quarter of the stream's bandwidth. */
const DECIMATION = 4;
const EXCERPT_SECONDS = 180;
const MAX_SKIPPED_SECONDS = 30;

/** Keeps a bounded mono excerpt, past the intro of a long track, from which to guess tempo and key. */
export class Suggester {
  private readonly rate: number;
  private readonly excerpt: Float32Array;
  private position: number;

  constructor(sampleRate: number, declaredSeconds = 0) {
    this.rate = sampleRate / DECIMATION;
    this.excerpt = new Float32Array(EXCERPT_SECONDS * this.rate);
    const skipped = Math.max(0, Math.min(MAX_SKIPPED_SECONDS, (declaredSeconds - EXCERPT_SECONDS) / 2));
    this.position = -Math.round(skipped * sampleRate);
  }

  push([left, right]: Stereo): void {
    const { excerpt, position } = this;
    const end = Math.min(left.length, excerpt.length * DECIMATION - position);
    for (let i = Math.max(0, -position); i < end; i++) {
      const index = ((position + i) / DECIMATION) | 0;
      excerpt[index] = (excerpt[index] ?? 0) + ((left[i] ?? 0) + (right[i] ?? 0)) / (2 * DECIMATION);
    }
    this.position += left.length;
  }

  result(): PreparedAudio['suggested'] {
    const heard = this.excerpt.subarray(0, Math.max(0, Math.floor(this.position / DECIMATION)));
    const bpm = estimateTempo(heard, this.rate);
    const key = estimateKey(heard, this.rate);
    return { ...(bpm && { bpm }), ...(key && { key }) };
  }
}
