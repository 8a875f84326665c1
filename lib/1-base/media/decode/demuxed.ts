import {
  ADTS,
  BlobSource,
  EncodedPacketSink,
  FLAC,
  Input,
  type InputAudioTrack,
  type InputFormat,
  Logging,
  LogLevel,
  MATROSKA,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from 'mediabunny';
import { damaged, emptyFile, notAudio, truncated, unsupported } from '../errors';
import { checkDuration } from '../limits';
import { browserDecoder } from './browser-decoder';

import {
  alacDecoder,
  flacDecoder,
  mp3Decoder,
  opusDecoder,
  type PacketDecoder,
  pcmDecoder,
  vorbisDecoder,
} from './packet-decoders';
import { type AudioSource, type ContainerFacts, lengthOf, type PcmBlock, type SourceBlock } from './source';

/** The music within the decoded sound, which lossy codecs pad at both ends. */
type Trim = { skipSeconds: number; seconds: number };

const FILE_TYPES = new Map<InputFormat, Pick<AudioSource, 'mime' | 'extension'>>([
  [MP4, { mime: 'audio/mp4', extension: 'm4a' }],
  [QTFF, { mime: 'video/quicktime', extension: 'mov' }],
  [WEBM, { mime: 'audio/webm', extension: 'webm' }],
  [MATROSKA, { mime: 'audio/x-matroska', extension: 'mka' }],
  [OGG, { mime: 'audio/ogg', extension: 'ogg' }],
  [FLAC, { mime: 'audio/flac', extension: 'flac' }],
  [ADTS, { mime: 'audio/aac', extension: 'aac' }],
]);

// It warns about ALAC, which is decoded here.
Logging.level = LogLevel.Errors;

const BATCH_PACKETS = 32;
/** More than any encoder pads. A header that asks for a bigger cut is not believed. */
const MAX_PADDING_SECONDS = 0.5;

function toBytes(source: AllowSharedBufferSource | undefined): Uint8Array {
  if (!source) throw damaged();
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

async function decoderFor(track: InputAudioTrack, facts: ContainerFacts): Promise<PacketDecoder> {
  const codec = await track.getCodec();
  const config = await track.getDecoderConfig();
  if (!codec || !config) {
    if (facts.alacCookie) return alacDecoder(facts.alacCookie);
    throw unsupported('the kind of audio in this file');
  }
  if (codec === 'flac') return flacDecoder(toBytes(config.description));
  if (codec === 'opus') return opusDecoder(toBytes(config.description));
  if (codec === 'vorbis') return vorbisDecoder(toBytes(config.description));
  if (codec === 'mp3') return mp3Decoder(config.numberOfChannels);
  return pcmDecoder(config) ?? browserDecoder(codec.toUpperCase(), config);
}

async function* decodeAll(
  track: InputAudioTrack,
  decoder: PacketDecoder,
  size: number,
): AsyncGenerator<SourceBlock> {
  const batch: Uint8Array[] = [];
  let read = 0;
  const withProgress = (blocks: PcmBlock[] = []): SourceBlock[] =>
    blocks.map((block) => ({ ...block, progress: read / size }));
  for await (const { data } of new EncodedPacketSink(track).packets()) {
    if (data.length === 0) continue;
    if (batch.length === BATCH_PACKETS) yield* withProgress(await decoder.decode(batch.splice(0)));
    batch.push(data);
    read += data.length;
  }
  // Where packets carry no length, a cut shows only as a last packet that will not decode.
  const last = batch.splice(-1);
  if (batch.length > 0) yield* withProgress(await decoder.decode(batch));
  yield* withProgress(await decoder.decode(last).catch(() => Promise.reject(truncated())));
  yield* withProgress(await decoder.flush?.());
}

async function* trimmed(
  blocks: AsyncIterable<SourceBlock>,
  { skipSeconds, seconds }: Trim,
): AsyncGenerator<SourceBlock> {
  // What lies past the declared end is held back, and dropped only if it proves to be mere padding.
  const beyond: SourceBlock[] = [];
  let end = skipSeconds + seconds;
  let position = 0;
  for await (const block of blocks) {
    const indexOf = (time: number): number => Math.max(0, Math.round((time - position) * block.sampleRate));
    const part = (from: number, to: number): SourceBlock => ({
      ...block,
      channels: block.channels.map((channel) => channel.subarray(indexOf(from), indexOf(to))),
    });
    yield part(skipSeconds, end);
    if (end !== Infinity && indexOf(end) < lengthOf(block)) beyond.push(part(end, Infinity));
    position += lengthOf(block) / block.sampleRate;
    if (position > end + MAX_PADDING_SECONDS) {
      yield* beyond.splice(0);
      end = Infinity;
    }
  }
}

async function trimOf(
  track: InputAudioTrack,
  format: InputFormat,
  decoder: PacketDecoder,
  facts: ContainerFacts,
): Promise<Trim> {
  const rate = await track.getSampleRate();
  if (facts.gapless && decoder.name === 'AAC') {
    // iTunes counts in the track's timescale, which for HE-AAC is half the decoded rate.
    const timescale = await track.getTimeResolution();
    return { skipSeconds: facts.gapless.skip / timescale, seconds: facts.gapless.samples / timescale };
  }
  const first = await track.getFirstTimestamp();
  const start = Math.max(0, first);
  const skipSeconds = decoder.skip === undefined ? Math.max(0, -first) : decoder.skip / rate;
  if (facts.finalGranule) return { skipSeconds, seconds: facts.finalGranule / rate - skipSeconds - start };
  // The other containers would have to be read to the end, or round their times to milliseconds.
  const exact = format === MP4 || format === QTFF;
  return { skipSeconds, seconds: exact ? (await track.computeDuration()) - start : Infinity };
}

async function open(input: Input, size: number, facts: ContainerFacts): Promise<AudioSource> {
  const format = await input.getFormat();
  const file = FILE_TYPES.get(format);
  const track = await input.getPrimaryAudioTrack();
  if (!file || !track) throw format === OGG ? unsupported('the contents of this Ogg file') : notAudio();
  // ADTS has no length, and an Ogg cut from a broadcast counts from the start of the broadcast.
  const statesLength = format !== ADTS && format !== OGG;
  const headerSeconds = statesLength ? ((await track.getDurationFromMetadata()) ?? undefined) : undefined;
  if ((await track.getFirstTimestampOrNull()) === null) throw headerSeconds ? truncated() : emptyFile();
  checkDuration(headerSeconds ?? 0);

  const decoder = await decoderFor(track, facts);
  const trim = await trimOf(track, format, decoder, facts);
  async function* blocks(audio: InputAudioTrack): AsyncGenerator<SourceBlock> {
    let samples = 0;
    try {
      for await (const block of trimmed(decodeAll(audio, decoder, size), trim)) {
        samples += lengthOf(block);
        yield block;
      }
      if (format === FLAC && samples < (decoder.promisedSamples ?? 0)) throw truncated();
    } finally {
      decoder.close();
      input.dispose();
    }
  }
  return {
    ...file,
    ...(format === OGG && decoder.name === 'Opus' && { extension: 'opus' }),
    name: decoder.name,
    encoding: decoder.encoding,
    declaredSeconds: Number.isFinite(trim.seconds) ? trim.seconds : headerSeconds,
    blocks: blocks(track),
  };
}

/** Opens any container that Mediabunny unpacks for us: MP4, Matroska, Ogg, FLAC and ADTS. */
export async function openDemuxed(blob: Blob, facts: ContainerFacts = {}): Promise<AudioSource> {
  // A failed read-ahead is reported by the read that needs those bytes.
  const source = new BlobSource(blob, { useStreamReader: false, handleUnhandledError: () => {} });
  const input = new Input({ source, formats: [...FILE_TYPES.keys()] });
  try {
    return await open(input, blob.size, facts);
  } catch (error) {
    input.dispose();
    throw error;
  }
}
