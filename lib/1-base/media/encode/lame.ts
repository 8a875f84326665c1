import { createMp3Encoder } from 'wasm-media-encoders';
import type { EncodeSegment } from './stream-encoder';

/** LAME copies its input, so it is fed in small pieces. */
const FEED_SAMPLES = 32 * 1152;

/** Starts one LAME instance. Each segment is encoded from a fresh state, as a complete MP3. */
export async function createSegmentEncoder(): Promise<EncodeSegment> {
  const lame = await createMp3Encoder();
  return async ({ left, right, sampleRate, kbps }) => {
    lame.configure({ channels: 2, sampleRate, outputSampleRate: sampleRate, bitrate: kbps });
    const out = new Uint8Array(Math.ceil(((left.length + 4 * 1152) / sampleRate) * kbps * 125));
    let length = 0;
    const append = (bytes: Uint8Array): void => {
      out.set(bytes, length);
      length += bytes.length;
    };
    for (let at = 0; at < left.length; at += FEED_SAMPLES) {
      append(lame.encode([left.subarray(at, at + FEED_SAMPLES), right.subarray(at, at + FEED_SAMPLES)]));
    }
    append(lame.finalize());
    return out.subarray(0, length);
  };
}
