import type { Speaker } from '../dsp/speakers';

/** A run of decoded sound. The consumer owns the arrays. */
export type PcmBlock = { channels: Float32Array[]; sampleRate: number; speakers: Speaker[] };

/** A block, with the share of the file that has been read by its end. */
export type SourceBlock = PcmBlock & { progress: number };

/** An opened master, ready to be decoded once from start to end. */
export type AudioSource = {
  /** For people, such as "WAV" or "AAC". */
  name: string;
  mime: string;
  extension: string;
  /** Such as "24-bit" or "A-law". Lossy codecs have none. */
  encoding?: string;
  /** From the header, so good for progress and early refusal but never for the duration. */
  declaredSeconds?: number;
  blocks: AsyncIterable<SourceBlock>;
};

export function lengthOf(block: Pick<PcmBlock, 'channels'>): number {
  return block.channels[0]?.length ?? 0;
}

/** What a container's own structure says that the demuxer does not pass on. */
export type ContainerFacts = {
  alacCookie?: Uint8Array;
  /** iTunes' note of where the music lies in an AAC track. */
  gapless?: { skip: number; samples: number };
  /** Ogg's count of samples at the end of the last page. */
  finalGranule?: number;
};
