import { integratedLoudness, type LoudnessHistogram } from '../loudness';
import type { PreparedAudio } from '../types';
import type { Stereo } from './downmix';

const ABSOLUTE_GATE_LUFS = -70;
const BINS_PER_LU = 10;
/** A gating block is 400 ms, and one starts every 100 ms. */
const STEPS_PER_BLOCK = 4;

/** One channel through the two K-weighting stages of ITU-R BS.1770, derived for any sample rate. */
class WeightedChannel {
  peak = 0;
  private readonly shelf: [b0: number, b1: number, b2: number, a1: number, a2: number];
  private readonly highPass: [a1: number, a2: number];
  private state: [number, number, number, number] = [0, 0, 0, 0];

  constructor(sampleRate: number) {
    const stage = (hertz: number, q: number): Record<'k2' | 'kq' | 'a0' | 'a1' | 'a2', number> => {
      const k = Math.tan((Math.PI * hertz) / sampleRate);
      const [k2, kq] = [k * k, k / q];
      const a0 = 1 + kq + k2;
      return { k2, kq, a0, a1: (2 * (k2 - 1)) / a0, a2: (1 - kq + k2) / a0 };
    };
    const { k2, kq, a0, a1, a2 } = stage(1681.974451, 0.707175237);
    const high = 10 ** (3.999843854 / 20);
    const band = high ** 0.499666774;
    this.shelf = [(high + band * kq + k2) / a0, (2 * (k2 - high)) / a0, (high - band * kq + k2) / a0, a1, a2];
    const low = stage(38.135470876, 0.500327037);
    this.highPass = [low.a1, low.a2];
  }

  /** The sum of the weighted samples' squares. */
  energyOf(samples: Float32Array): number {
    const [b0, b1, b2, a1, a2] = this.shelf;
    const [c1, c2] = this.highPass;
    let [s1, s2, t1, t2] = this.state;
    let peak = this.peak;
    let energy = 0;
    for (let i = 0; i < samples.length; i++) {
      const sample = samples[i] ?? 0;
      if (Math.abs(sample) > peak) peak = Math.abs(sample);
      // The offset keeps silence from decaying into subnormal numbers, which are very slow.
      const x = sample + 1e-20;
      const y = b0 * x + s1;
      s1 = b1 * x - a1 * y + s2;
      s2 = b2 * x - a2 * y;
      const z = y + t1;
      t1 = -2 * y - c1 * z + t2;
      t2 = y - c2 * z;
      energy += z * z;
    }
    this.state = [s1, s2, t1, t2];
    this.peak = peak;
    return energy;
  }
}

/** Measures EBU R128 loudness as the sound goes by, in constant memory. */
export class LoudnessMeter {
  private readonly left: WeightedChannel;
  private readonly right: WeightedChannel;
  private readonly stepSamples: number;
  private readonly bins = new Map<number, number>();
  private steps: number[] = [];
  private energy = 0;
  private filled = 0;

  constructor(sampleRate: number) {
    this.left = new WeightedChannel(sampleRate);
    this.right = new WeightedChannel(sampleRate);
    this.stepSamples = Math.round(sampleRate / 10);
  }

  push([left, right]: Stereo): void {
    for (let at = 0, end = 0; at < left.length; at = end) {
      end = Math.min(left.length, at + this.stepSamples - this.filled);
      this.energy +=
        this.left.energyOf(left.subarray(at, end)) + this.right.energyOf(right.subarray(at, end));
      this.filled += end - at;
      if (this.filled === this.stepSamples) this.endStep();
    }
  }

  result(): Pick<PreparedAudio, 'loudness' | 'loudnessHistogram'> {
    const loudnessHistogram: LoudnessHistogram = [...this.bins].sort(([a], [b]) => a - b);
    const peak = Math.ceil(Math.max(this.left.peak, this.right.peak) * 1e4) / 1e4;
    return { loudness: { lufs: integratedLoudness(loudnessHistogram), peak }, loudnessHistogram };
  }

  private endStep(): void {
    this.steps = [...this.steps, this.energy / this.stepSamples].slice(-STEPS_PER_BLOCK);
    this.energy = 0;
    this.filled = 0;
    if (this.steps.length < STEPS_PER_BLOCK) return;
    const lufs = -0.691 + 10 * Math.log10(this.steps.reduce((sum, power) => sum + power) / STEPS_PER_BLOCK);
    const bin = Math.round(lufs * BINS_PER_LU) / BINS_PER_LU;
    if (lufs > ABSOLUTE_GATE_LUFS) this.bins.set(bin, (this.bins.get(bin) ?? 0) + 1);
  }
}
