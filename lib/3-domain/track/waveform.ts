/** Packs waveform levels, a byte each, as base64 for the metadata. */
export const encodeWaveform = (levels: number[]): string => btoa(String.fromCharCode(...levels));

/** `count` bar heights from 0 to 1. A track with no waveform gets a low, even row. */
export function waveformBars(encoded: string | undefined, count: number): number[] {
  let levels = '';
  try {
    levels = atob(encoded ?? '');
  } catch {}
  if (!levels) return Array(count).fill(0.12);
  return Array.from({ length: count }, (_, bar) => {
    const start = Math.floor((bar * levels.length) / count);
    const end = Math.max(start + 1, Math.floor(((bar + 1) * levels.length) / count));
    let sum = 0;
    for (let index = start; index < end; index++) sum += levels.charCodeAt(index);
    return sum / (end - start) / 255;
  });
}
