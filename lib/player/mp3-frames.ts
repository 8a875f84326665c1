export const FRAME_SAMPLES = 1152;
const BYTES_PER_SECOND = 192_000 / 8;

/** Our streams are constant-bitrate, so a frame's place in the file follows from its number. */
export const bytesPerFrame = (sampleRate: number): number => (FRAME_SAMPLES * BYTES_PER_SECOND) / sampleRate;

/** Where the first whole frame starts: a header with another header one frame later. -1 if there is none. */
export function firstFrameIn(bytes: Uint8Array, sampleRate: number): number {
  const isHeader = (at: number): boolean =>
    bytes[at] === 0xff && ((bytes[at + 1] ?? 0) & 0xfe) === 0xfa && (bytes[at + 2] ?? 0) >> 4 === 0b1011;
  for (let at = 0; at < bytes.length; at++) {
    const padding = ((bytes[at + 2] ?? 0) >> 1) & 1;
    if (isHeader(at) && isHeader(at + Math.floor(bytesPerFrame(sampleRate)) + padding)) return at;
  }
  return -1;
}
