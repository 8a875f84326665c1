import type { StreamRate } from '../dsp/conformer';
import type { Stereo } from '../dsp/downmix';
import { type Frame, spliceFrames, splitFrames } from './splice';

/** The stream's bit rates. */
export type Kbps = 128 | 192;

/** A stretch of stereo sound that one encoder takes. */
export type Segment = {
  left: Float32Array<ArrayBuffer>;
  right: Float32Array<ArrayBuffer>;
  sampleRate: StreamRate;
  kbps: Kbps;
};

/** Encodes one segment as an MP3 of its own. It may take the segment's buffers away. */
export type EncodeSegment = (segment: Segment) => Promise<Uint8Array<ArrayBuffer>>;

/**
 * The silence before an MP3's first real sample.
 * LAME delays the sound by 576 samples, and every decoder by 529 more.
 */
export const LEAD_SAMPLES = 576 + 529;

const FRAME_SAMPLES = 1152;
/** Neighbouring segments share this many frames. The outer ones are coloured by the cut, and never used. */
const OVERLAP_FRAMES = 20;
const FIRST_JOIN = 3;
const LAST_JOIN = OVERLAP_FRAMES - 3;
const [MIN_SEGMENT_FRAMES, MAX_SEGMENT_FRAMES] = [200, 1000];

type Job = { mp3: Promise<Uint8Array<ArrayBuffer>>; samples: number };

/** Cuts a stream into overlapping segments, encodes them side by side, and splices them into one MP3. */
export class StreamEncoder {
  /** Samples taken in so far. */
  samples = 0;
  /** Samples whose encoding is finished. */
  encodedSamples = 0;
  private segment: Segment;
  private filled = 0;
  private readonly jobs: Job[] = [];
  private readonly parts: Blob[] = [];
  /** The latest segment's frames, kept until the next one shows where to leave it. */
  private open: { frames: Frame[]; from: number; overlapAt: number } | undefined;

  constructor(
    private readonly sampleRate: StreamRate,
    private readonly encode: EncodeSegment,
    /** The most segments out at once, which is what bounds memory. */
    private readonly maxJobs: number,
    private readonly declaredSeconds = Infinity,
    private readonly kbps: Kbps = 192,
  ) {
    this.segment = this.allocate();
  }

  /** Resolves when there is room for more. */
  async push([left, right]: Stereo): Promise<void> {
    for (let at = 0, end = 0; at < left.length; at = end) {
      if (this.filled === this.segment.left.length) await this.rotate();
      end = Math.min(left.length, at + this.segment.left.length - this.filled);
      this.segment.left.set(left.subarray(at, end), this.filled);
      this.segment.right.set(right.subarray(at, end), this.filled);
      this.filled += end - at;
      this.samples += end - at;
    }
  }

  /** Sends off the last segment at once, and resolves with the whole MP3. */
  async finish(onProgress: () => void = () => {}): Promise<Blob> {
    this.dispatch();
    while (this.jobs.length > 0) {
      await this.collect();
      onProgress();
    }
    return new Blob([...this.parts, ...(this.open?.frames.slice(this.open.from) ?? [])], {
      type: 'audio/mpeg',
    });
  }

  /** Segments shrink toward the end, so that the cores finish together. The cuts never depend on the machine. */
  private allocate(): Segment {
    const framesLeft = (this.declaredSeconds * this.sampleRate - this.samples) / FRAME_SAMPLES;
    const frames = Math.max(MIN_SEGMENT_FRAMES, Math.min(MAX_SEGMENT_FRAMES, Math.round(framesLeft / 3)));
    const length = frames * FRAME_SAMPLES;
    const { sampleRate, kbps } = this;
    return { left: new Float32Array(length), right: new Float32Array(length), sampleRate, kbps };
  }

  private async rotate(): Promise<void> {
    const overlap = OVERLAP_FRAMES * FRAME_SAMPLES;
    const next = this.allocate();
    next.left.set(this.segment.left.subarray(-overlap));
    next.right.set(this.segment.right.subarray(-overlap));
    this.dispatch();
    this.segment = next;
    this.filled = overlap;
    while (this.jobs.length >= this.maxJobs) await this.collect();
  }

  private dispatch(): void {
    const { segment, filled } = this;
    const mp3 = this.encode({
      ...segment,
      left: segment.left.subarray(0, filled),
      right: segment.right.subarray(0, filled),
    });
    // A failure surfaces when its turn comes in `collect`.
    mp3.catch(() => {});
    this.jobs.push({ mp3, samples: filled });
  }

  private async collect(): Promise<void> {
    const job = this.jobs.shift();
    if (!job) return;
    const frames = splitFrames(await job.mp3);
    let from = 0;
    if (this.open) {
      const { frames: previous, overlapAt } = this.open;
      const bridge = spliceFrames(previous.slice(overlapAt), frames, FIRST_JOIN, LAST_JOIN);
      this.parts.push(new Blob([...previous.slice(this.open.from, overlapAt), ...bridge]));
      this.encodedSamples -= OVERLAP_FRAMES * FRAME_SAMPLES;
      from = bridge.length;
    }
    this.open = { frames, from, overlapAt: job.samples / FRAME_SAMPLES - OVERLAP_FRAMES };
    this.encodedSamples += job.samples;
  }
}
