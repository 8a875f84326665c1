import { viewOf } from '../bytes';
import { damaged } from '../errors';
import type { BlockCodec } from './pcm';

// biome-ignore format: a table from the IMA recommendation
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
  107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
  876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428,
  4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350,
  22385, 24623, 27086, 29794, 32767,
];
const MS_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
const MS_LAST_WEIGHT = [256, 512, 0, 192, 240, 460, 392];
const MS_OLDER_WEIGHT = [0, -256, 0, 64, 0, -208, -232];
const FULL_SCALE = 2 ** 15;

function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

class ImaChannel {
  sample = 0;
  index = 0;

  next(nibble: number): number {
    const step = IMA_STEPS[this.index] ?? 32767;
    const change =
      (step >> 3) + (nibble & 4 ? step : 0) + (nibble & 2 ? step >> 1 : 0) + (nibble & 1 ? step >> 2 : 0);
    this.sample = clamp(this.sample + (nibble & 8 ? -change : change), -FULL_SCALE, FULL_SCALE - 1);
    this.index = clamp(this.index + (nibble & 4 ? 2 * (nibble & 3) + 2 : -1), 0, IMA_STEPS.length - 1);
    return this.sample / FULL_SCALE;
  }
}

type BlockLayout = {
  label: string;
  channels: number;
  blockBytes: number;
  /** Samples in a block of this size. The last block of a file may be short. */
  samplesIn(bytes: number): number;
  decodeChannel(block: DataView, channel: number, out: Float32Array): void;
};

function blockCodec({ label, channels, blockBytes, samplesIn, decodeChannel }: BlockLayout): BlockCodec {
  const blockSamples = samplesIn(blockBytes);
  if (blockSamples < 1) throw damaged();
  return {
    label,
    blockBytes,
    blockSamples,
    decode(bytes) {
      const total =
        Math.floor(bytes.length / blockBytes) * blockSamples + samplesIn(bytes.length % blockBytes);
      return Array.from({ length: channels }, (_, channel) => {
        const out = new Float32Array(total);
        for (let at = 0, done = 0; done < total; at += blockBytes, done += blockSamples) {
          decodeChannel(
            viewOf(bytes.subarray(at, at + blockBytes)),
            channel,
            out.subarray(done, done + blockSamples),
          );
        }
        return out;
      });
    },
  };
}

/** IMA ADPCM in WAV: a four-byte header for each channel, then the channels in turn, four bytes each. */
export function imaWavCodec(channels: number, blockBytes: number): BlockCodec {
  const row = 4 * channels;
  return blockCodec({
    label: 'IMA ADPCM',
    channels,
    blockBytes,
    samplesIn: (bytes) => (bytes < row ? 0 : 1 + 8 * Math.floor(bytes / row - 1)),
    decodeChannel(block, channel, out) {
      const state = new ImaChannel();
      state.sample = block.getInt16(4 * channel, true);
      state.index = block.getUint8(4 * channel + 2);
      out[0] = state.sample / FULL_SCALE;
      for (let i = 0; i < out.length - 1; i++) {
        const byte = block.getUint8(row * (1 + (i >> 3)) + 4 * channel + ((i & 7) >> 1));
        out[i + 1] = state.next(i & 1 ? byte >> 4 : byte & 15);
      }
    },
  });
}

/** Apple's `ima4`: 64 samples of one channel in 34 bytes. */
export function imaQuickTimeCodec(channels: number): BlockCodec {
  const states = Array.from({ length: channels }, () => new ImaChannel());
  return blockCodec({
    label: 'IMA ADPCM',
    channels,
    blockBytes: 34 * channels,
    samplesIn: (bytes) => (bytes < 34 * channels ? 0 : 64),
    decodeChannel(block, channel, out) {
      const state = states[channel] ?? new ImaChannel();
      const header = block.getInt16(34 * channel);
      // The header keeps only nine bits of the sample, so the running value is better while they agree.
      if (state.index !== (header & 0x7f) || Math.abs(state.sample - (header & ~0x7f)) > 0x7f) {
        state.sample = header & ~0x7f;
        state.index = header & 0x7f;
      }
      for (let i = 0; i < out.length; i++) {
        const byte = block.getUint8(34 * channel + 2 + (i >> 1));
        out[i] = state.next(i & 1 ? byte >> 4 : byte & 15);
      }
    },
  });
}

/** Microsoft ADPCM: a seven-byte header for each channel, holding two samples, then interleaved nibbles. */
export function msAdpcmCodec(channels: number, blockBytes: number): BlockCodec {
  const headerBytes = 7 * channels;
  return blockCodec({
    label: 'MS ADPCM',
    channels,
    blockBytes,
    samplesIn: (bytes) => (bytes < headerBytes ? 0 : 2 + Math.floor((2 * (bytes - headerBytes)) / channels)),
    decodeChannel(block, channel, out) {
      const lastWeight = MS_LAST_WEIGHT[block.getUint8(channel)];
      const olderWeight = MS_OLDER_WEIGHT[block.getUint8(channel)];
      if (lastWeight === undefined || olderWeight === undefined) throw damaged();
      let step = block.getInt16(channels + 2 * channel, true);
      let last = block.getInt16(3 * channels + 2 * channel, true);
      let older = block.getInt16(5 * channels + 2 * channel, true);
      out[0] = older / FULL_SCALE;
      out[1] = last / FULL_SCALE;
      for (let i = 2, position = channel; i < out.length; i++, position += channels) {
        const byte = block.getUint8(headerBytes + (position >> 1));
        const nibble = position & 1 ? byte & 15 : byte >> 4;
        const predicted = Math.trunc((last * lastWeight + older * olderWeight) / 256);
        older = last;
        last = clamp(predicted + ((nibble << 28) >> 28) * step, -FULL_SCALE, FULL_SCALE - 1);
        step = clamp(((MS_ADAPTATION[nibble] ?? 0) * step) >> 8, 16, 2 ** 21);
        out[i] = last / FULL_SCALE;
      }
    },
  });
}
