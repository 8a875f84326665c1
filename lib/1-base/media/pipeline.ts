import { StemmaError } from '../util/errors';
import { checkReadable, readChunks } from './bytes';
import { cidOf } from './cid';
import { openAudio } from './decode/open';
import { type AudioSource, lengthOf, type SourceBlock } from './decode/source';
import { Conformer, streamRateFor } from './dsp/conformer';
import type { Stereo } from './dsp/downmix';
import { LoudnessMeter } from './dsp/loudness-meter';
import { layoutName } from './dsp/speakers';
import { Suggester } from './dsp/suggester';
import { WaveformBuilder } from './dsp/waveform';
import { type EncodeSegment, LEAD_SAMPLES, StreamEncoder } from './encode/stream-encoder';
import { damaged, emptyFile } from './errors';
import { checkDuration, checkSize } from './limits';
import type { MasterInfo, PreparedAudio } from './types';

export type PipelineOptions = {
  encode: EncodeSegment;
  /** How many segments `encode` works on at once. */
  encoders: number;
  onProgress?: (fraction: number) => void;
  /** Past this the stream takes the lower bitrate. */
  longSeconds?: number;
};

/** At 192 kbit/s, a longer stream would pass the 125 MB that Grove takes in one file. */
const LONG_SECONDS = 85 * 60;

class LongerThanDeclared extends Error {}

/** Whatever a parser or decoder throws is the file's fault, unless the file has gone. */
async function blame(blob: Blob, error: unknown): Promise<never> {
  if (error instanceof StemmaError) throw error;
  await checkReadable(blob);
  throw damaged(error);
}

async function* soundOf(blob: Blob, source: AudioSource): AsyncGenerator<SourceBlock, void> {
  try {
    for await (const block of source.blocks) if (lengthOf(block) > 0) yield block;
  } catch (error) {
    await blame(blob, error);
  }
}

async function* chunksUntil(signal: AbortSignal, blob: Blob): AsyncGenerator<Uint8Array> {
  for await (const chunk of readChunks(blob, 2 * 1024 ** 2)) {
    signal.throwIfAborted();
    yield chunk;
  }
}

function describe(source: AudioSource, { sampleRate, speakers }: SourceBlock): string {
  return [source.name, source.encoding, `${sampleRate / 1000} kHz`, layoutName(speakers)]
    .filter(Boolean)
    .join(' · ');
}

/** Proves that a file decodes from end to end, and says what it is. For stems, which need no stream. */
export async function inspectAudio(blob: Blob): Promise<MasterInfo> {
  checkSize(blob.size);
  const source = await openAudio(blob).catch((error: unknown) => blame(blob, error));
  let description: string | undefined;
  let seconds = 0;
  for await (const block of soundOf(blob, source)) {
    description ??= describe(source, block);
    seconds += lengthOf(block) / block.sampleRate;
    checkDuration(seconds);
  }
  if (!description) throw emptyFile();
  return {
    cid: await cidOf(blob),
    size: blob.size,
    mime: source.mime,
    extension: source.extension,
    description,
  };
}

/** Decodes the master once, and feeds every measurement and the encoder from that one pass. */
export async function runPipeline(blob: Blob, options: PipelineOptions): Promise<PreparedAudio> {
  return runPass(blob, options, false).catch((error) =>
    error instanceof LongerThanDeclared ? runPass(blob, options, true) : Promise.reject(error),
  );
}

async function runPass(blob: Blob, options: PipelineOptions, knownLong: boolean): Promise<PreparedAudio> {
  checkSize(blob.size);
  const source = await openAudio(blob).catch((error: unknown) => blame(blob, error));
  checkDuration(source.declaredSeconds ?? 0);
  const sound = soundOf(blob, source);
  const { value: first } = await sound.next();
  if (!first) throw emptyFile();

  const sampleRate = streamRateFor(first.sampleRate);
  const conformer = new Conformer(sampleRate);
  const meter = new LoudnessMeter(sampleRate);
  const waveform = new WaveformBuilder();
  const suggester = new Suggester(sampleRate, source.declaredSeconds);
  const { longSeconds = LONG_SECONDS } = options;
  const kbps = knownLong || (source.declaredSeconds ?? 0) > longSeconds ? 128 : 192;
  // Two segments wait beyond those at work, so that no encoder idles while the next is decoded.
  const encoder = new StreamEncoder(
    sampleRate,
    options.encode,
    options.encoders + 2,
    source.declaredSeconds,
    kbps,
  );

  let read = 0;
  const report = (): void =>
    options.onProgress?.((read * encoder.encodedSamples) / Math.max(1, encoder.samples));
  const consume = async (blocks: Iterable<Stereo>): Promise<void> => {
    for (const stereo of blocks) {
      for (const listener of [meter, waveform, suggester]) listener.push(stereo);
      await encoder.push(stereo);
    }
    checkDuration(encoder.samples / sampleRate);
    if (kbps === 192 && encoder.samples / sampleRate > longSeconds) throw new LongerThanDeclared();
    report();
  };

  const hashing = new AbortController();
  const masterCid = cidOf(chunksUntil(hashing.signal, blob));
  masterCid.catch(() => {});
  try {
    await consume(conformer.push(first));
    for await (const block of sound) {
      read = block.progress;
      await consume(conformer.push(block));
    }
    read = 1;
    await consume(conformer.flush());

    // The guesses are worked out while the encoders finish.
    const [mp3, suggested] = await Promise.all([encoder.finish(report), suggester.result()]);
    const { mime, extension } = source;
    return {
      master: {
        cid: await masterCid,
        size: blob.size,
        mime,
        extension,
        description: describe(source, first),
      },
      stream: {
        blob: mp3,
        cid: await cidOf(mp3),
        sampleRate,
        kbps,
        leadSamples: LEAD_SAMPLES,
        samples: encoder.samples,
      },
      durationSeconds: encoder.samples / sampleRate,
      waveform: waveform.result(),
      ...meter.result(),
      suggested,
    };
  } finally {
    hashing.abort();
    await sound.return();
  }
}
