import FFT from 'fft.js';

/** Hann-windowed magnitude spectra, scaled so that a full-scale sine reads 1. The array is reused. */
export function* spectraOf(samples: Float32Array, size: number, hop: number): Generator<Float64Array> {
  const fft = new FFT(size);
  const window = new Float64Array(size).map((_, i) => (2 - 2 * Math.cos((2 * Math.PI * i) / size)) / size);
  const frame = new Float64Array(size);
  const complex = new Float64Array(2 * size);
  const magnitudes = new Float64Array(size / 2);
  const transform = (start: number): Float64Array => {
    for (let i = 0; i < size; i++) frame[i] = (samples[start + i] ?? 0) * (window[i] ?? 0);
    fft.realTransform(complex, frame);
    for (let bin = 0; bin < magnitudes.length; bin++) {
      const re = complex[2 * bin] ?? 0;
      const im = complex[2 * bin + 1] ?? 0;
      magnitudes[bin] = Math.sqrt(re * re + im * im);
    }
    return magnitudes;
  };
  for (let start = 0; start + size <= samples.length; start += hop) yield transform(start);
}
