import { BitReader } from '../decode/bit-reader';
import { readMpegHeader } from '../decode/frame-sync';

/**
 * Joins two MP3 encodings of the same sound on the same frame grid.
 *
 * A frame's data may begin in the spare room of earlier frames (the bit reservoir), so a plain cut
 * would hand the decoder another encoding's bytes. A join therefore goes where the outgoing encoding
 * has left as much room as the incoming one has borrowed, and the borrowed bytes move into that room.
 */

export type Frame = Uint8Array<ArrayBuffer>;

/** The header and side information of an MPEG-1 stereo frame without a checksum. */
const DATA_START = 36;
const BITRATE_320 = 14;

export function splitFrames(mp3: Uint8Array<ArrayBuffer>): Frame[] {
  const frames: Frame[] = [];
  for (let at = 0; at < mp3.length; ) {
    const length = readMpegHeader(mp3, at)?.length;
    if (!length) throw new Error('the encoder wrote a broken frame');
    frames.push(mp3.subarray(at, at + length));
    at += length;
  }
  return frames;
}

/** `main_data_begin`: how many bytes before its own data area the frame's data starts. */
function borrowedBy(frame: Frame): number {
  return ((frame[4] ?? 0) << 1) | ((frame[5] ?? 0) >> 7);
}

/** The window shapes of the first granule. The overlap with the frame before cancels only if they agree. */
function windowsOf(frame: Frame): number {
  const reader = new BitReader(frame.subarray(4, DATA_START));
  const blockType = (channel: number): number => {
    reader.position = 20 + 59 * channel + 33;
    return reader.unsigned(1) ? reader.unsigned(2) : 0;
  };
  return 4 * blockType(0) + blockType(1);
}

/** Views of the last `count` data bytes of these frames, in order. */
function dataTail(frames: Frame[], count: number): Uint8Array[] {
  const views: Uint8Array[] = [];
  let missing = count;
  for (const frame of frames.slice(-4).reverse()) {
    const view = frame.subarray(Math.max(DATA_START, frame.length - missing));
    views.unshift(view);
    missing -= view.length;
  }
  return views;
}

/** The same frame at the lowest higher bitrate that gives `extra` more bytes, or else at the highest. */
function widened(frame: Frame, extra: number): Frame {
  const header = frame.slice(0, 4);
  const flags = header[2] ?? 0;
  let length = frame.length;
  for (let bitrate = (flags >> 4) + 1; bitrate <= BITRATE_320 && length < frame.length + extra; bitrate++) {
    header[2] = (bitrate << 4) | (flags & 15);
    length = readMpegHeader(header, 0)?.length ?? length;
  }
  const wide = new Uint8Array(length);
  wide.set(frame);
  wide.set(header);
  return wide;
}

/**
 * `outgoing[i]` and `incoming[i]` hold the same moment. Returns the outgoing frames up to a join
 * between `first` and `last`, ready to be followed by the incoming frames from there on.
 */
export function spliceFrames(outgoing: Frame[], incoming: Frame[], first: number, last: number): Frame[] {
  let best = { at: first, shortfall: 0, cost: Infinity };
  for (let at = first; at <= last; at++) {
    const [leaving, entering] = [outgoing[at], incoming[at]];
    if (!leaving || !entering) break;
    const shortfall = Math.max(0, borrowedBy(entering) - borrowedBy(leaving));
    const cost = shortfall + (windowsOf(leaving) === windowsOf(entering) ? 0 : 256);
    // On a tie the later frame wins, as the incoming encoder has had longer to settle.
    if (cost <= best.cost) best = { at, shortfall, cost };
  }

  const kept = outgoing.slice(0, best.at);
  const [before, entering] = [kept.at(-1), incoming[best.at]];
  if (!before || !entering || best.cost === Infinity) throw new Error('the segments do not overlap');
  if (best.shortfall > 0) {
    // No frame had room. One larger frame makes it, at the price of a few milliseconds in byte-based seeking.
    const wide = widened(before, best.shortfall);
    if (wide.length < before.length + best.shortfall) throw new Error('the segments cannot be joined');
    kept[best.at - 1] = wide;
  }

  const borrowed = dataTail(incoming.slice(0, best.at), borrowedBy(entering)).flatMap((view) => [...view]);
  for (const room of dataTail(kept, borrowed.length)) room.set(borrowed.splice(0, room.length));
  return kept;
}
