/** The file as the musician gave it. */
export type MasterInfo = {
  cid: string;
  size: number;
  /** From the bytes, never from the name or the browser. */
  mime: string;
  /** Without the dot. */
  extension: string;
  /** For people, such as "WAV · 24-bit · 48 kHz · stereo". */
  description: string;
};

/** The MP3 that listeners play. */
export type StreamInfo = {
  blob: Blob;
  cid: string;
  sampleRate: number;
  kbps: number;
  /** Samples of encoder and decoder delay before the music, counted from the first audio frame. */
  leadSamples: number;
  /** Samples of music. What follows is padding, which gapless playback trims. */
  samples: number;
};

export type Loudness = {
  /** EBU R128 integrated loudness; null for silence or audio too short to measure. */
  lufs: number | null;
  /** Largest sample, where 1 is full scale. */
  peak: number;
};

/** Everything made from one decode of a master. Survives structured cloning, so a draft can store it. */
export type PreparedAudio = {
  master: MasterInfo;
  stream: StreamInfo;
  durationSeconds: number;
  /** WAVEFORM_BARS levels from 0 to 255. */
  waveform: number[];
  loudness: Loudness;
  /** Gating blocks by loudness, from which an album's loudness follows without decoding again. */
  loudnessHistogram: [lufs: number, blocks: number][];
  /** Guesses from the audio. `key` is Camelot. */
  suggested: { bpm?: number; key?: string };
};

export const WAVEFORM_BARS = 400;

export type Credit = { name: string; role: string };

export type TagText = {
  title?: string;
  artist?: string;
  album?: string;
  genre?: string;
  label?: string;
  description?: string;
  lyrics?: string;
  credits?: Credit[];
};

export type FileTags = TagText & {
  /** The file's name, tidied, when there is no title tag. */
  title: string;
  bpm?: number;
  /** Camelot. */
  key?: string;
  isrc?: string;
  /** YYYY, YYYY-MM or YYYY-MM-DD. */
  releaseDate?: string;
  /** ISO 639-1. */
  language?: string;
  explicit?: boolean;
  trackNumber?: number;
  discNumber?: number;
  /** The embedded picture as found; pass it to `prepareCover`. */
  picture?: Blob;
  /** Present only when the code page is in doubt: each plausible reading, the one applied first. */
  readings?: { encoding: string; label: string; text: TagText }[];
};
