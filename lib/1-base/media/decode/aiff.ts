import { latin1, readBytes, viewOf } from '../bytes';
import { speakersOf } from '../dsp/speakers';
import { damaged, truncated, unsupported } from '../errors';
import { imaQuickTimeCodec } from './adpcm';
import { type Chunk, chunksOf, isPlaceholderSize, readChunk } from './chunks';
import { type BlockCodec, blockSource, pcmCodec } from './pcm';
import type { AudioSource } from './source';

function codecOf(compression: string, bits: number, channels: number): BlockCodec {
  switch (compression.toLowerCase()) {
    case 'none':
    case 'twos':
      return pcmCodec('int', bits, channels, false);
    case 'sowt':
      return pcmCodec('int', bits, channels, true);
    case 'raw ':
      return pcmCodec('uint', 8, channels, false);
    case 'in24':
      return pcmCodec('int', 24, channels, false);
    case 'in32':
      return pcmCodec('int', 32, channels, false);
    case 'fl32':
      return pcmCodec('float', 32, channels, false);
    case 'fl64':
      return pcmCodec('float', 64, channels, false);
    case 'alaw':
      return pcmCodec('alaw', 8, channels, false);
    case 'ulaw':
      return pcmCodec('ulaw', 8, channels, false);
    case 'ima4':
      return imaQuickTimeCodec(channels);
    default:
      throw unsupported('the compression used in this AIFF file');
  }
}

/** The sample rate is an 80-bit float, of which the top 32 bits of the mantissa are plenty. */
function readRate(view: DataView, at: number): number {
  return Math.round(view.getUint32(at + 2) * 2 ** (view.getUint16(at) - 16383 - 31));
}

async function dataOf(blob: Blob, { start, size }: Chunk): Promise<Blob> {
  const streamed = size === 0 || isPlaceholderSize(size);
  if (start + (streamed ? 8 : size) > blob.size) throw truncated();
  const offset = viewOf(await readBytes(blob, start, 4)).getUint32(0);
  return blob.slice(start + 8 + offset, streamed ? blob.size : start + size);
}

/** Opens an AIFF or AIFF-C file. */
export async function openAiff(blob: Blob): Promise<AudioSource> {
  let common: Uint8Array | undefined;
  let data: Blob | undefined;
  for await (const chunk of chunksOf(blob, false)) {
    if (chunk.id === 'COMM') common = await readChunk(blob, chunk);
    if (chunk.id === 'SSND') data = await dataOf(blob, chunk);
    if (common && data) break;
  }
  if (!common || !data) throw truncated();

  const view = viewOf(common);
  const channels = view.getUint16(0);
  const sampleRate = readRate(view, 8);
  if (!channels || !sampleRate) throw damaged();
  const compressed = latin1(await readBytes(blob, 8, 4)) === 'AIFC';
  const codec = codecOf(compressed ? latin1(common, 18, 4) || 'NONE' : 'NONE', view.getUint16(6), channels);
  const samples = view.getUint32(2) * codec.blockSamples || undefined;
  return {
    name: compressed ? 'AIFF-C' : 'AIFF',
    mime: 'audio/aiff',
    extension: compressed ? 'aifc' : 'aiff',
    ...blockSource(data, codec, { sampleRate, speakers: speakersOf('wav', channels), samples }),
  };
}
