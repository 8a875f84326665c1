import type { Stereo } from './downmix';

const ATTENUATION_DB = 90;
/** A 192 kbit/s MP3 keeps nothing above this. */
const PASSBAND_HZ = 19_500;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** A Kaiser-windowed sinc, as one row of `taps` weights for each of `phases` positions between samples. */
function designFilter(from: number, to: number, phases: number): { taps: number; weights: Float32Array } {
  const pass = Math.min(PASSBAND_HZ, 0.465 * from);
  // Letting aliases fall between the passband and its mirror image halves the length of the filter.
  const stop = Math.min(from, to) - pass;
  const width = (stop - pass) / from;
  const taps = 2 * Math.ceil((ATTENUATION_DB - 8) / (2.285 * 2 * Math.PI * width) / 2);
  const cutoff = (pass + stop) / from;
  const beta = 0.1102 * (ATTENUATION_DB - 8.7);
  const gain = cutoff / besselI0(beta);
  const weights = new Float32Array(phases * taps).map((_, index) => {
    const time = (index % taps) - (taps / 2 - 1) - Math.floor(index / taps) / phases;
    const angle = Math.PI * cutoff * time;
    const window = besselI0(beta * Math.sqrt(Math.max(0, 1 - ((2 * time) / taps) ** 2)));
    return gain * window * (angle === 0 ? 1 : Math.sin(angle) / angle);
  });
  return { taps, weights };
}

function concat(a: Float32Array, b: Float32Array): Float32Array {
  const joined = new Float32Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** A streaming polyphase resampler with no delay: output sample 0 lies on input sample 0. */
export class Resampler {
  private readonly up: number;
  private readonly down: number;
  private readonly taps: number;
  private readonly weights: Float32Array;
  private pending: Stereo;
  private phase = 0;

  constructor(from: number, to: number) {
    this.up = to / gcd(from, to);
    this.down = from / gcd(from, to);
    ({ taps: this.taps, weights: this.weights } = designFilter(from, to, this.up));
    this.pending = [new Float32Array(this.taps / 2 - 1), new Float32Array(this.taps / 2 - 1)];
  }

  push(block: Stereo): Stereo {
    const { up, down, taps, weights } = this;
    const left = concat(this.pending[0], block[0]);
    const right = concat(this.pending[1], block[1]);
    const count = Math.max(0, Math.ceil(((left.length - taps + 1) * up - this.phase) / down));
    const outLeft = new Float32Array(count);
    const outRight = new Float32Array(count);
    let phase = this.phase;
    let start = 0;
    for (let i = 0; i < count; i++) {
      const row = phase * taps;
      let sumLeft = 0;
      let sumRight = 0;
      for (let tap = 0; tap < taps; tap++) {
        const weight = weights[row + tap] ?? 0;
        sumLeft += weight * (left[start + tap] ?? 0);
        sumRight += weight * (right[start + tap] ?? 0);
      }
      outLeft[i] = sumLeft;
      outRight[i] = sumRight;
      start += ((phase + down) / up) | 0;
      phase = (phase + down) % up;
    }
    this.phase = phase;
    this.pending = [left.slice(start), right.slice(start)];
    return [outLeft, outRight];
  }

  /** The last samples, which were waiting for input that will not come. */
  flush(): Stereo {
    const silence = new Float32Array(this.taps / 2);
    return this.push([silence, silence]);
  }
}
