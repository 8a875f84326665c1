import type { StoreApi } from 'zustand/vanilla';
import { toStemmaError } from '../../1-base/util/errors';
import { SAMPLE_RATE, type Source, sourceKey } from './arrangement';
import { decodeInWorker } from './jobs';
import type { DeskState, LaneAudio } from './state';

/** Keeps the store's `audio` in step with its lanes. */
export class Loader {
  private readonly jobs = new Map<string, AbortController>();
  /** Decoded sound is freed with its last lane, but its file stays, so that undo fetches nothing. */
  private readonly files = new Map<string, Blob>();

  constructor(
    private readonly store: StoreApi<DeskState>,
    private readonly fetchFile: (source: Source) => Promise<Blob>,
  ) {}

  supply(source: Source, file: Blob): void {
    this.files.set(sourceKey(source), file);
  }

  /** Loads those of `sources` that are new, and lets go of all others. */
  keep(sources: Source[]): void {
    const wanted = new Set(sources.map(sourceKey));
    for (const [key, job] of this.jobs) {
      if (wanted.has(key)) continue;
      job.abort();
      this.jobs.delete(key);
      this.store.setState(({ audio: { [key]: _, ...audio } }) => ({ audio }));
    }
    for (const source of sources) if (!this.jobs.has(sourceKey(source))) void this.load(source);
  }

  async load(source: Source): Promise<void> {
    const key = sourceKey(source);
    const job = new AbortController();
    this.jobs.get(key)?.abort();
    this.jobs.set(key, job);
    const show = (next: LaneAudio): void => {
      if (!job.signal.aborted) this.store.setState(({ audio }) => ({ audio: { ...audio, [key]: next } }));
    };
    show({ status: 'loading' });
    try {
      const file = this.files.get(key) ?? (await this.fetchFile(source));
      const { sound, peaks } = await decodeInWorker(file, job.signal);
      const buffer = new AudioBuffer({
        numberOfChannels: 2,
        length: sound[0].length,
        sampleRate: SAMPLE_RATE,
      });
      for (const [side, samples] of sound.entries()) buffer.getChannelData(side).set(samples);
      this.files.set(key, file);
      show({ status: 'ready', file, buffer, peaks });
    } catch (error) {
      const { code, message } = toStemmaError(error);
      // A download may go better next time. A file on this device will be no different.
      show({ status: 'failed', message, canRetry: 'sound' in source || code === 'unreachable' });
    }
  }
}
