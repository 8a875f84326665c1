import { FRAME_SAMPLES, firstFrameIn, justBeforeFrame } from '../../1-base/media/mp3-frames';
import { type ReadRange, START_BYTES } from '../../2-clients/storage/range';
import type { Playable } from '../../3-domain/track/playable';
import type { Source } from './source';

const MIME = 'audio/mpeg';
const CHUNK_BYTES = 256 * 1024;
const AHEAD_SECONDS = 45;
/** Browsers already skip the decoder's own delay in an appended MP3; the encoder's is ours to trim. */
const DECODER_DELAY_SAMPLES = 529;
/** A frame may borrow bytes from those before it, so decoding starts a little early. */
const WARM_UP_FRAMES = 4;

/** Whether this browser can play MP3s without gaps, through Media Source Extensions. */
export const canJoinTracks = (): boolean =>
  typeof MediaSource === 'function' && MediaSource.isTypeSupported(MIME);

/** A track and the way to its stream's bytes. */
export type Readable = { track: Playable; read: ReadRange };

type Segment = { track: Playable; start: number; end: number };

type Options = {
  /** The track to join on after this one, asked as late as possible. */
  nextAfter(track: Playable): Promise<Readable | undefined>;
  /** The sounding track cannot be streamed this way. */
  onFailure(error: unknown): void;
};

function once(target: EventTarget, event: string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    const done = (): void => {
      signal.removeEventListener('abort', abort);
      resolve();
    };
    target.addEventListener(event, done, { once: true, signal });
  });
}

/**
 * Plays a gated track, or an album as one stream, through Media Source Extensions. Each MP3's encoder delay and padding
 * fall outside the append window, so one track's last sample meets the next one's first.
 */
export function openJoined(element: HTMLAudioElement, first: Readable, at: number, options: Options): Source {
  const media = new MediaSource();
  const closed = new AbortController();
  const { signal } = closed;
  const segments: Segment[] = [];
  const url = URL.createObjectURL(media);
  let started = false;
  element.preload = 'auto';
  element.src = url;

  const now = (): number => (started ? element.currentTime : at);
  const soundingIndex = (): number => segments.findLastIndex(({ start }) => start <= now());

  async function append(buffer: SourceBuffer, { track, read }: Readable, from: number): Promise<void> {
    if (!track.stream) throw new Error('The track has no sample counts.');
    const { sampleRate, samples, leadSamples, size } = track.stream;
    const start = segments.at(-1)?.end ?? 0;
    const end = start + samples / sampleRate;
    segments.push({ track, start, end });

    const frame = Math.max(0, Math.floor((from * sampleRate) / FRAME_SAMPLES) - WARM_UP_FRAMES);
    buffer.abort();
    media.duration = Math.max(end, media.duration || 0);
    buffer.timestampOffset =
      start + (frame * FRAME_SAMPLES - leadSamples + DECODER_DELAY_SAMPLES) / sampleRate;
    buffer.appendWindowStart = start;
    buffer.appendWindowEnd = end;

    const firstByte = justBeforeFrame(frame, track.stream);
    for (let byte = firstByte; byte < size; ) {
      while (started && buffer.timestampOffset - now() > AHEAD_SECONDS)
        await once(element, 'timeupdate', signal);
      const until = Math.min(size, byte + (started ? CHUNK_BYTES : START_BYTES));
      const bytes = await read(byte, until, signal);
      const skip = byte === firstByte ? firstFrameIn(bytes, track.stream) : 0;
      if (skip < 0) throw new Error('The file is not the stream it claims to be.');
      buffer.appendBuffer(bytes.subarray(skip));
      await once(buffer, 'updateend', signal);
      if (!started && at > 0) element.currentTime = at;
      started = true;
      byte = until;
    }
  }

  async function feed(): Promise<void> {
    await once(media, 'sourceopen', signal);
    const buffer = media.addSourceBuffer(MIME);
    try {
      for (let next: Readable | undefined = first; next; next = await options.nextAfter(next.track)) {
        await append(buffer, next, next === first ? at : 0);
      }
    } catch (error) {
      // A broken later track must not cut this one short: it fails, with a message, in its own turn.
      const broken = soundingIndex() < segments.length - 1 ? segments.pop() : undefined;
      if (!broken || signal.aborted) throw error;
      buffer.remove(broken.start, Number.POSITIVE_INFINITY);
      await once(buffer, 'updateend', signal);
    }
    media.endOfStream();
  }

  feed().catch((error) => signal.aborted || options.onFailure(error));

  return {
    position() {
      const segment = segments[soundingIndex()];
      return { id: (segment ?? first).track.id, seconds: now() - (segment?.start ?? 0) };
    },
    seek(seconds) {
      const target = (segments[soundingIndex()]?.start ?? 0) + seconds;
      const { buffered } = element;
      const last = buffered.length - 1;
      if (last < 0 || target < buffered.start(last) || target >= buffered.end(last)) return false;
      element.currentTime = target;
      return true;
    },
    joinedNext: () => segments[soundingIndex() + 1]?.track.id,
    close() {
      closed.abort();
      URL.revokeObjectURL(url);
    },
  };
}
