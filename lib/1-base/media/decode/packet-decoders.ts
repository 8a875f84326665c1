import { viewOf } from '../bytes';
import { speakersOf } from '../dsp/speakers';
import { damaged, loaded } from '../errors';
import { pcmCodec, type SampleFormat } from './pcm';
import type { PcmBlock } from './source';

/** Decodes a container's packets, a batch at a time. Each codec's code loads on first use. */
export type PacketDecoder = {
  name: string;
  encoding?: string;
  /** Samples to drop from the start, where the codec's own header says. */
  skip?: number;
  /** How many samples the codec's own header promises. */
  promisedSamples?: number;
  decode(packets: Uint8Array[]): Promise<PcmBlock[]>;
  flush?(): Promise<PcmBlock[]>;
  close(): void;
};

type Decoded = { channelData: Float32Array[]; samplesDecoded: number; sampleRate: number; errors: unknown[] };

/** A WASM decoder's output as PCM blocks. Throws if it reported errors. */
export function blocksOf(decoded: Decoded, order: 'wav' | 'vorbis'): PcmBlock[] {
  const { channelData: channels, samplesDecoded, sampleRate, errors } = decoded;
  if (errors.length > 0) throw damaged(errors[0]);
  return samplesDecoded > 0 ? [{ channels, sampleRate, speakers: speakersOf(order, channels.length) }] : [];
}

/** Reads a FLAC file's format and length. `header` is "fLaC" followed by the STREAMINFO block. */
export function readFlacHeader(
  header: Uint8Array,
): Pick<PacketDecoder, 'name' | 'encoding' | 'promisedSamples'> {
  const view = viewOf(header);
  return {
    name: 'FLAC',
    encoding: `${((view.getUint16(20) >> 4) & 31) + 1}-bit`,
    promisedSamples: (view.getUint8(21) & 15) * 2 ** 32 + view.getUint32(22),
  };
}

export async function flacDecoder(header: Uint8Array): Promise<PacketDecoder> {
  const { FLACDecoder } = await loaded(import('@wasm-audio-decoders/flac'));
  const decoder = new FLACDecoder();
  await decoder.ready;
  const facts = readFlacHeader(header);
  let missing = facts.promisedSamples || Infinity;
  return {
    ...facts,
    async decode(packets) {
      const decoded = await decoder.decodeFrames(packets);
      missing -= decoded.samplesDecoded;
      // Once every promised sample is out, a complaint is only about stray bytes after the last frame.
      return blocksOf(missing === 0 ? { ...decoded, errors: [] } : decoded, 'wav');
    },
    close: () => decoder.free(),
  };
}

export async function alacDecoder(cookie: Uint8Array): Promise<PacketDecoder> {
  const { decodeAlacPacket, readAlacConfig } = await loaded(import('./alac'));
  const config = readAlacConfig(cookie);
  const layout = { sampleRate: config.sampleRate, speakers: speakersOf('alac', config.channels) };
  return {
    name: 'ALAC',
    encoding: `${config.bits}-bit`,
    decode: async (packets) =>
      packets.map((packet) => ({ ...layout, channels: decodeAlacPacket(packet, config) })),
    close() {},
  };
}

/** An Opus decoder. `head` is the OpusHead packet. */
export async function opusDecoder(head: Uint8Array): Promise<PacketDecoder> {
  const { OpusDecoder } = await loaded(import('opus-decoder'));
  const view = viewOf(head);
  const channels = view.getUint8(9);
  const mapping = view.getUint8(18) !== 0 && {
    streamCount: view.getUint8(19),
    coupledStreamCount: view.getUint8(20),
    channelMappingTable: [...head.subarray(21, 21 + channels)],
  };
  const decoder = new OpusDecoder({ channels, ...mapping });
  await decoder.ready;
  const gain = 10 ** (view.getInt16(16, true) / 256 / 20);
  return {
    name: 'Opus',
    skip: view.getUint16(10, true),
    async decode(packets) {
      const decoded = decoder.decodeFrames(packets);
      if (gain !== 1)
        decoded.channelData = decoded.channelData.map((channel) => channel.map((x) => x * gain));
      return blocksOf(decoded, 'vorbis');
    },
    close: () => decoder.free(),
  };
}

/** The first and third of the three header packets, which come with Xiph lacing. */
function splitVorbisHeaders(laced: Uint8Array): { identification: Uint8Array; vorbisSetup: Uint8Array } {
  let at = 1;
  const nextSize = (): number => {
    let size = 0;
    for (; laced[at] === 255; at++) size += 255;
    return size + (laced[at++] ?? 0);
  };
  const [first, second] = [nextSize(), nextSize()];
  return { identification: laced.subarray(at, at + first), vorbisSetup: laced.subarray(at + first + second) };
}

export async function vorbisDecoder(headers: Uint8Array): Promise<PacketDecoder> {
  const { OggVorbisDecoder } = await loaded(import('@wasm-audio-decoders/ogg-vorbis'));
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  const { identification, vorbisSetup } = splitVorbisHeaders(headers);
  return {
    name: 'Vorbis',
    skip: 0,
    async decode(packets) {
      // The library takes only Ogg pages, and WebM has none: this is as much of a page as it reads.
      const page = {
        data: identification,
        codecFrames: packets.map((data) => ({ data, header: { vorbisSetup } })),
      };
      const pages = [page] as unknown as Parameters<typeof decoder.decodeOggPages>[0];
      return blocksOf(await decoder.decodeOggPages(pages), 'vorbis');
    },
    close: () => decoder.free(),
  };
}

export async function mp3Decoder(channels: number): Promise<PacketDecoder> {
  const { MPEGDecoder } = await loaded(import('mpg123-decoder'));
  const decoder = new MPEGDecoder();
  await decoder.ready;
  return {
    name: 'MP3',
    async decode(packets) {
      const decoded = decoder.decodeFrames(packets);
      return blocksOf({ ...decoded, channelData: decoded.channelData.slice(0, channels), errors: [] }, 'wav');
    },
    close: () => decoder.free(),
  };
}

/** A decoder for WebCodecs PCM names such as `pcm-s24be`; undefined for any other codec. */
export function pcmDecoder({
  codec,
  numberOfChannels,
  sampleRate,
}: AudioDecoderConfig): PacketDecoder | undefined {
  const formats: Record<string, SampleFormat> = {
    s: 'int',
    u: 'uint',
    f: 'float',
    alaw: 'alaw',
    ulaw: 'ulaw',
  };
  const [, kind = codec, bits = 8, bigEndian] = /^pcm-([suf])(\d+)(be)?$/.exec(codec) ?? [];
  const format = formats[kind];
  if (!format) return undefined;
  const pcm = pcmCodec(format, Number(bits), numberOfChannels, !bigEndian);
  const speakers = speakersOf('wav', numberOfChannels);
  return {
    name: 'PCM',
    encoding: pcm.label,
    decode: async (packets) =>
      packets.map((packet) => ({ channels: pcm.decode(packet), sampleRate, speakers })),
    close() {},
  };
}
