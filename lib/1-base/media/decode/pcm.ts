import { readChunks, viewOf } from '../bytes';
import type { Speaker } from '../dsp/speakers';
import { unsupported } from '../errors';
import { type AudioSource, lengthOf, type SourceBlock } from './source';

/** A codec whose data is a row of equal blocks, each of which decodes alone. */
export type BlockCodec = {
  label: string;
  blockBytes: number;
  blockSamples: number;
  decode(bytes: Uint8Array): Float32Array[];
};

export type SampleFormat = 'int' | 'uint' | 'float' | 'alaw' | 'ulaw';

/** Fills `out` with one channel, whose samples start at `at` and lie `stride` bytes apart. */
type ChannelReader = (view: DataView, at: number, stride: number, out: Float32Array) => void;

const READ_BYTES = 512 * 1024;

/** Float masters may exceed full scale, but beyond +12 dB it is a fault and not music. */
const FLOAT_CEILING = 4;

function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const mantissa = ((code & 15) << 4) + 8;
  const magnitude = exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

function expandMuLaw(byte: number): number {
  const code = ~byte;
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return code & 0x80 ? -magnitude : magnitude;
}

function tableReader(to16Bit: (byte: number) => number): ChannelReader {
  const table = Float32Array.from({ length: 256 }, (_, byte) => to16Bit(byte) / 2 ** 15);
  return (view, at, stride, out) => {
    for (let i = 0; i < out.length; i++) out[i] = table[view.getUint8(at + i * stride)] ?? 0;
  };
}

function floatReader(width: number, little: boolean): ChannelReader {
  return (view, at, stride, out) => {
    for (let i = 0; i < out.length; i++) {
      const value =
        width === 4 ? view.getFloat32(at + i * stride, little) : view.getFloat64(at + i * stride, little);
      // One NaN from a faulty plug-in would otherwise poison every filter after it.
      out[i] = Number.isFinite(value) ? Math.max(-FLOAT_CEILING, Math.min(FLOAT_CEILING, value)) : 0;
    }
  };
}

function integerReader(width: number, little: boolean): ChannelReader | undefined {
  const [high, low] = little ? [1, 0] : [0, 2];
  const readers: ChannelReader[] = [
    tableReader((byte) => (byte << 24) >> 16),
    (view, at, stride, out) => {
      for (let i = 0; i < out.length; i++) out[i] = view.getInt16(at + i * stride, little) / 2 ** 15;
    },
    (view, at, stride, out) => {
      for (let i = 0, p = at; i < out.length; i++, p += stride) {
        out[i] = ((view.getInt16(p + high, little) << 8) | view.getUint8(p + low)) / 2 ** 23;
      }
    },
    (view, at, stride, out) => {
      for (let i = 0; i < out.length; i++) out[i] = view.getInt32(at + i * stride, little) / 2 ** 31;
    },
  ];
  return readers[width - 1];
}

function readerFor(format: SampleFormat, width: number, little: boolean): ChannelReader | undefined {
  if (format === 'int') return integerReader(width, little);
  if (format === 'float') return width === 4 || width === 8 ? floatReader(width, little) : undefined;
  if (width !== 1) return undefined;
  return tableReader(
    { alaw: expandALaw, ulaw: expandMuLaw, uint: (byte: number) => (byte - 128) << 8 }[format],
  );
}

export function pcmCodec(
  format: SampleFormat,
  bits: number,
  channels: number,
  littleEndian: boolean,
): BlockCodec {
  const width = Math.ceil(bits / 8);
  const read = readerFor(format, width, littleEndian);
  if (!read) throw unsupported(`${bits}-bit audio of this kind`);
  const blockBytes = width * channels;
  const depth = `${bits}-bit`;
  return {
    label: { int: depth, uint: depth, float: `${depth} float`, alaw: 'A-law', ulaw: 'µ-law' }[format],
    blockBytes,
    blockSamples: 1,
    decode: (bytes) =>
      Array.from({ length: channels }, (_, channel) => {
        const out = new Float32Array(Math.floor(bytes.length / blockBytes));
        read(viewOf(bytes), channel * width, blockBytes, out);
        return out;
      }),
  };
}

/** The parts of a source that WAV and AIFF share. `samples` cuts off any padding after the sound. */
export function blockSource(
  data: Blob,
  codec: BlockCodec,
  { sampleRate, speakers, samples = Infinity }: { sampleRate: number; speakers: Speaker[]; samples?: number },
): Pick<AudioSource, 'encoding' | 'declaredSeconds' | 'blocks'> {
  async function* blocks(): AsyncGenerator<SourceBlock> {
    let read = 0;
    let left = samples;
    for await (const bytes of readChunks(data, Math.ceil(READ_BYTES / codec.blockBytes) * codec.blockBytes)) {
      const channels = codec.decode(bytes).map((channel) => channel.subarray(0, left));
      read += bytes.length;
      left -= lengthOf({ channels });
      yield { channels, sampleRate, speakers, progress: read / data.size };
    }
  }
  const stored = Math.floor(data.size / codec.blockBytes) * codec.blockSamples;
  return { encoding: codec.label, declaredSeconds: Math.min(samples, stored) / sampleRate, blocks: blocks() };
}
