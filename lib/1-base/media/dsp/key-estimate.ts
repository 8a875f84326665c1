import { camelotOf, type Mode } from '../../music/key';
import { spectraOf } from './spectra';

const FRAME = 8192;
const MIN_SECONDS = 5;
const [LOWEST_HZ, HIGHEST_HZ] = [55, 1800];
const MIDDLE_C_HZ = 261.6256;
/** A key needs a scale to show itself: one note, even with its overtones, is not enough. */
const MIN_NOTES = 5;
const MIN_CORRELATION = 0.6;

/** How well each degree of the scale fits a key: Krumhansl and Kessler's probe-tone ratings. */
const PROFILES: Record<Mode, number[]> = {
  major: [6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88],
  minor: [6.33, 2.68, 3.52, 5.38, 2.6, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17],
};

/** Every note also sounds its fifth and, faintly, its major third, which would make minor keys pass for major. */
function withOvertones(profile: number[]): number[] {
  const below = (degree: number, semitones: number): number => profile[(degree + 12 - semitones) % 12] ?? 0;
  return profile.map((weight, degree) => weight + 0.25 * below(degree, 7) + 0.1 * below(degree, 4));
}

type Peak = { semitones: number; strength: number };

/** Clear spectral peaks, in semitones from C. Drums and noise make few of them. */
function peaksOf(spectrum: Float64Array, binHz: number): Peak[] {
  const peaks: Peak[] = [];
  for (let bin = Math.ceil(LOWEST_HZ / binHz); bin < HIGHEST_HZ / binHz; bin++) {
    const height = spectrum[bin] ?? 0;
    const before = spectrum[bin - 1] ?? 0;
    const after = spectrum[bin + 1] ?? 0;
    if (height < 1e-4 || height <= before || height < after) continue;
    const around = spectrum.subarray(bin - 16, bin + 17);
    if (height < (3.5 * around.reduce((sum, x) => sum + x)) / around.length) continue;
    const hertz = (bin + (0.5 * (before - after)) / (before - 2 * height + after)) * binHz;
    peaks.push({ semitones: 12 * Math.log2(hertz / MIDDLE_C_HZ), strength: height ** 0.7 });
  }
  return peaks;
}

/** How far the music is tuned from A = 440 Hz, in semitones. */
function tuningOf(peaks: Peak[]): number {
  const sum = (wave: (angle: number) => number): number =>
    peaks.reduce((total, { semitones, strength }) => total + strength * wave(2 * Math.PI * semitones), 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos)) / (2 * Math.PI);
}

function standardised(values: number[]): number[] {
  const mean = values.reduce((sum, x) => sum + x) / values.length;
  const norm = Math.hypot(...values.map((x) => x - mean));
  return values.map((x) => (x - mean) / norm);
}

/** The Camelot key, or undefined when the notes do not point to one. */
export function estimateKey(samples: Float32Array, sampleRate: number): string | undefined {
  const frames: Peak[][] = [];
  for (const spectrum of spectraOf(samples, FRAME, FRAME)) frames.push(peaksOf(spectrum, sampleRate / FRAME));
  const pitchedSeconds = (frames.filter((frame) => frame.length > 0).length * FRAME) / sampleRate;
  if (pitchedSeconds < MIN_SECONDS) return undefined;

  const peaks = frames.flat();
  const tuning = tuningOf(peaks);
  const chroma = new Array<number>(12).fill(0);
  for (const { semitones, strength } of peaks) {
    const note = (Math.round(semitones - tuning) + 120) % 12;
    chroma[note] = (chroma[note] ?? 0) + strength;
  }
  const strongest = Math.max(...chroma);
  if (chroma.filter((weight) => weight > 0.15 * strongest).length < MIN_NOTES) return undefined;

  const heard = standardised(chroma);
  let best: { key?: string; fit: number } = { fit: MIN_CORRELATION };
  for (const mode of ['major', 'minor'] as const) {
    const profile = standardised(withOvertones(PROFILES[mode]));
    for (let root = 0; root < 12; root++) {
      const fit = profile.reduce(
        (sum, weight, degree) => sum + weight * (heard[(root + degree) % 12] ?? 0),
        0,
      );
      if (fit > best.fit) best = { key: camelotOf(root, mode), fit };
    }
  }
  return best.key;
}
