import type { Stereo } from '../../1-base/media/dsp/downmix';
import { SAMPLE_RATE } from './arrangement';

const HEADER_BYTES = 44;
const FRAME_BYTES = 6;
const FULL_SCALE = 0x7fffff;

/** A 24-bit stereo WAV. Each sample times `gain` must lie within ±1. */
export function encodeWav([left, right]: Stereo, gain: number): Blob {
  const dataBytes = left.length * FRAME_BYTES;
  const bytes = new Uint8Array(HEADER_BYTES + dataBytes);
  const view = new DataView(bytes.buffer);
  const text = (at: number, value: string): void => bytes.set(new TextEncoder().encode(value), at);
  text(0, 'RIFF');
  view.setUint32(4, bytes.length - 8, true);
  text(8, 'WAVEfmt ');
  view.setUint32(16, 16, true);
  view.setUint16(20, 1, true);
  view.setUint16(22, 2, true);
  view.setUint32(24, SAMPLE_RATE, true);
  view.setUint32(28, SAMPLE_RATE * FRAME_BYTES, true);
  view.setUint16(32, FRAME_BYTES, true);
  view.setUint16(34, 24, true);
  text(36, 'data');
  view.setUint32(40, dataBytes, true);

  const put = (at: number, sample = 0): void => {
    const value = Math.round(sample * gain * FULL_SCALE);
    view.setUint16(at, value, true);
    view.setInt8(at + 2, value >> 16);
  };
  for (let frame = 0; frame < left.length; frame++) {
    put(HEADER_BYTES + frame * FRAME_BYTES, left[frame]);
    put(HEADER_BYTES + frame * FRAME_BYTES + 3, right[frame]);
  }
  return new Blob([bytes], { type: 'audio/wav' });
}
