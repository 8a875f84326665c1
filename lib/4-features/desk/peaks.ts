import type { Stereo } from '../../1-base/media/dsp/downmix';
import { SAMPLE_RATE, type Span } from './arrangement';

const SAMPLES_PER_PEAK = 128;
const PEAKS_PER_SECOND = SAMPLE_RATE / SAMPLES_PER_PEAK;

/** The peak level of each short block of a sound, for drawing its waveform. */
export function peaksOf([left, right]: Stereo): Float32Array {
  return new Float32Array(Math.ceil(left.length / SAMPLES_PER_PEAK)).map((_, index) => {
    const end = Math.min(left.length, (index + 1) * SAMPLES_PER_PEAK);
    let peak = 0;
    for (let at = index * SAMPLES_PER_PEAK; at < end; at++)
      peak = Math.max(peak, Math.abs(left[at] ?? 0), Math.abs(right[at] ?? 0));
    return peak;
  });
}

/** An SVG path of the span's waveform, loops included, in a box `columns` wide and from -100 to 100 high. */
export function waveformPath(
  peaks: Float32Array,
  { from, part, length }: Pick<Span, 'from' | 'part' | 'length'>,
  columns: number,
): string {
  const first = Math.floor(from * PEAKS_PER_SECOND);
  const perPass = part * PEAKS_PER_SECOND || 1;
  const perColumn = (length * PEAKS_PER_SECOND) / columns;
  const heights = Array.from({ length: columns }, (_, column) => {
    let peak = 0;
    for (let step = 0; step < Math.min(perColumn, perPass); step++)
      peak = Math.max(peak, peaks[first + Math.floor((column * perColumn + step) % perPass)] ?? 0);
    // The square root keeps a quiet stem legible beside a loud one.
    return Math.max(1, Math.round(Math.sqrt(Math.min(1, peak)) * 100));
  });
  const top = heights.map((height, column) => `${column + 0.5} ${-height}`);
  const bottom = heights.map((height, column) => `${column + 0.5} ${height}`).reverse();
  return `M${[...top, ...bottom].join('L')}Z`;
}
