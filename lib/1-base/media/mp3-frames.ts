/** The samples in one MP3 frame. */
export const FRAME_SAMPLES = 1152;

type Rates = { sampleRate: number; kbps: number };

/** Our streams are constant-bitrate, so a frame's place in the file follows from its number. */
const bytesPerFrame = ({ sampleRate, kbps }: Rates): number => (FRAME_SAMPLES * kbps * 125) / sampleRate;

/**
 * The byte offset from which to search for a frame.
 * Half a frame early, so that rounding cannot make a search miss the frame.
 */
export const justBeforeFrame = (frame: number, rates: Rates): number =>
  Math.max(0, Math.round((frame - 0.5) * bytesPerFrame(rates)));

/** Where the first whole frame starts: a header with a like header one frame later. -1 if there is none. */
export function firstFrameIn(bytes: Uint8Array, rates: Rates): number {
  const isHeader = (at: number): boolean => bytes[at] === 0xff && ((bytes[at + 1] ?? 0) & 0xfe) === 0xfa;
  const format = (at: number): number => (bytes[at + 2] ?? 0) >> 2;
  for (let at = 0; at < bytes.length; at++) {
    const next = at + Math.floor(bytesPerFrame(rates)) + (((bytes[at + 2] ?? 0) >> 1) & 1);
    if (isHeader(at) && isHeader(next) && format(at) === format(next)) return at;
  }
  return -1;
}
