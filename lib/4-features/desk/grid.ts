/** The grid is in 4/4. */
export const BEATS_PER_BAR = 4;

export const beatSeconds = (bpm: number): number => 60 / bpm;

/** The shortest of a sixteenth, an eighth, a beat, a bar, two bars and so on that is `pixels` wide. */
export function stepSeconds(bpm: number, pixelsPerSecond: number, pixels: number): number {
  const beats = 2 ** Math.ceil(Math.log2(pixels / (beatSeconds(bpm) * pixelsPerSecond)));
  return Math.max(0.25, beats) * beatSeconds(bpm);
}

/** Rounds a time to the grid. A `step` of zero leaves the time as it is. */
export const snapped = (seconds: number, step: number): number =>
  step > 0 ? Math.round(seconds / step) * step : seconds;

/** Bar and beat, counted from 1: "5.3". */
export function barAndBeat(seconds: number, bpm: number): string {
  // A time typed to the millisecond may fall just short of the beat that it means.
  const beats = Math.floor((seconds + 0.001) / beatSeconds(bpm));
  return `${Math.floor(beats / BEATS_PER_BAR) + 1}.${(beats % BEATS_PER_BAR) + 1}`;
}
