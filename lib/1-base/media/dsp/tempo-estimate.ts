import { spectraOf } from './spectra';

const FRAME = 512;
const HOP = 128;
const MIN_SECONDS = 8;
const [MIN_BPM, MAX_BPM] = [60, 200];
/** Band edges in bins, about equal in pitch, so that a kick drum counts as much as a hi-hat. */
const BAND_EDGES = [2, 4, 7, 11, 16, 24, 36, 54, 80, 120, 180, 256];
/** Below these, the sound has no attacks or they do not repeat. */
const MIN_ONSET_STRENGTH = 0.25;
const MIN_PERIODICITY = 0.12;

/** How sharply the sound rises in each frame, less the local average. */
function onsetsOf(samples: Float32Array, frameRate: number): Float32Array {
  const level = Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
  const previous = new Float64Array(BAND_EDGES.length);
  const flux: number[] = [];
  for (const spectrum of spectraOf(samples, FRAME, HOP)) {
    let rise = 0;
    for (let band = 1; band < BAND_EDGES.length; band++) {
      let sum = 0;
      for (let bin = BAND_EDGES[band - 1] ?? 0; bin < (BAND_EDGES[band] ?? 0); bin++)
        sum += spectrum[bin] ?? 0;
      const compressed = Math.log1p((10 * sum) / (level + 1e-4));
      rise += Math.max(0, compressed - (previous[band] ?? 0));
      previous[band] = compressed;
    }
    flux.push(flux.length === 0 ? 0 : rise);
  }
  const reach = Math.round(frameRate / 4);
  return Float32Array.from(flux, (value, i) => {
    const near = flux.slice(Math.max(0, i - reach), i + reach + 1);
    const smoothed = (2 * value + (flux[i - 1] ?? value) + (flux[i + 1] ?? value)) / 4;
    return smoothed - near.reduce((sum, x) => sum + x) / near.length;
  });
}

function autocorrelation(signal: Float32Array, lags: number): Float64Array {
  return new Float64Array(lags).map((_, lag) => {
    let sum = 0;
    for (let i = lag; i < signal.length; i++) sum += (signal[i] ?? 0) * (signal[i - lag] ?? 0);
    return sum / signal.length;
  });
}

/** Whole beats a minute, or undefined when the sound has no steady pulse. */
export function estimateTempo(samples: Float32Array, sampleRate: number): number | undefined {
  if (samples.length < MIN_SECONDS * sampleRate) return undefined;
  const frameRate = sampleRate / HOP;
  const correlation = autocorrelation(
    onsetsOf(samples, frameRate),
    Math.ceil((8 * 60 * frameRate) / MIN_BPM) + 2,
  );
  const variance = correlation[0] ?? 0;

  if (Math.sqrt(variance) < MIN_ONSET_STRENGTH) return undefined;

  const at = (lag: number): number => {
    const [below = 0, above = 0] = correlation.subarray(Math.floor(lag), Math.floor(lag) + 2);
    return (below + (above - below) * (lag % 1)) / variance;
  };
  let best = { bpm: 0, score: 0, periodicity: 0 };
  for (let bpm = MIN_BPM; bpm <= MAX_BPM; bpm += 0.1) {
    const beat = (60 * frameRate) / bpm;
    // A true beat repeats over bars too, which also pins its length down finely.
    const periodicity = (at(beat) + at(2 * beat) + at(4 * beat) + at(8 * beat)) / 4;
    // Half and double tempo fit almost as well; listeners tap the one nearer 120.
    const score = periodicity * Math.exp(-0.5 * (Math.log2(bpm / 120) / 0.9) ** 2);
    if (score > best.score) best = { bpm, score, periodicity };
  }

  return best.periodicity >= MIN_PERIODICITY ? Math.round(best.bpm) : undefined;
}
