import { latin1, readBytes, viewOf } from '../bytes';
import { speakersOf, speakersOfMask } from '../dsp/speakers';
import { damaged, truncated, unsupported } from '../errors';
import { imaWavCodec, msAdpcmCodec } from './adpcm';
import { type Chunk, chunksOf, isChunkId, isPlaceholderSize, readChunk } from './chunks';
import { openMp3 } from './mp3';
import { type BlockCodec, blockSource, pcmCodec } from './pcm';
import type { AudioSource } from './source';

type WavFormat = {
  tag: number;
  channels: number;
  sampleRate: number;
  blockBytes: number;
  bits: number;
  mask: number;
};

const TAG = {
  pcm: 1,
  msAdpcm: 2,
  float: 3,
  alaw: 6,
  ulaw: 7,
  imaAdpcm: 0x11,
  mp2: 0x50,
  mp3: 0x55,
  extensible: 0xfffe,
};

function readFormat(view: DataView): WavFormat {
  const extensible = view.getUint16(0, true) === TAG.extensible;
  return {
    tag: view.getUint16(extensible ? 24 : 0, true),
    channels: view.getUint16(2, true),
    sampleRate: view.getUint32(4, true),
    blockBytes: view.getUint16(12, true),
    bits: view.getUint16(14, true),
    mask: extensible ? view.getUint32(20, true) : 0,
  };
}

function codecOf({ tag, channels, blockBytes, bits }: WavFormat): BlockCodec {
  if (tag === TAG.pcm) {
    if (bits === 24 && blockBytes === 4 * channels) return pcmCodec('int', 32, channels, true);
    return pcmCodec(bits <= 8 ? 'uint' : 'int', bits, channels, true);
  }
  if (tag === TAG.float) return pcmCodec('float', bits, channels, true);
  if (tag === TAG.alaw) return pcmCodec('alaw', 8, channels, true);
  if (tag === TAG.ulaw) return pcmCodec('ulaw', 8, channels, true);
  if (tag === TAG.msAdpcm) return msAdpcmCodec(channels, blockBytes);
  if (tag === TAG.imaAdpcm && bits === 4) return imaWavCodec(channels, blockBytes);
  throw unsupported('the compression used in this WAV file');
}

async function dataOf(blob: Blob, { start, size }: Chunk): Promise<Blob> {
  if (size === 0) {
    // Either a recording whose header was never finished, or no sound and then more chunks.
    const next = await readBytes(blob, start, 8);
    const isChunk = next.length === 8 && isChunkId(latin1(next, 0, 4));
    return isChunk && start + viewOf(next).getUint32(4, true) <= blob.size ? new Blob() : blob.slice(start);
  }
  if (start + size > blob.size && !isPlaceholderSize(size)) throw truncated();
  return blob.slice(start, start + size);
}

/** Opens a WAV, BWF or RF64 file. */
export async function openWav(blob: Blob): Promise<AudioSource> {
  let format: WavFormat | undefined;
  let data: Blob | undefined;

  for await (const chunk of chunksOf(blob, true)) {
    if (chunk.id === 'fmt ') format = readFormat(viewOf(await readChunk(blob, chunk)));
    if (chunk.id === 'data') data = await dataOf(blob, chunk);
    if (format && data) break;
  }
  if (!data) throw truncated();
  if (!format?.channels || !format.sampleRate) throw damaged();

  const file = { mime: 'audio/wav', extension: 'wav' };
  if (format.tag === TAG.mp3 || format.tag === TAG.mp2) return { ...(await openMp3(data)), ...file };

  const codec = codecOf(format);
  const speakers = speakersOfMask(format.mask, format.channels) ?? speakersOf('wav', format.channels);
  return {
    name: 'WAV',
    ...file,
    ...blockSource(data, codec, { sampleRate: format.sampleRate, speakers }),
  };
}
