import type { StoreApi } from 'zustand/vanilla';
import { clamp, MAX_SECONDS } from './arrangement';
import { Playback } from './playback';
import { bufferOf, type DeskState, endOf } from './state';

/** Play, stop and the playhead. */
export class Transport {
  /** Made on the first press of Play, because browsers start no sound before a gesture. */
  private playback: Playback | undefined;
  private timer: ReturnType<typeof setInterval> | undefined;
  private startedAt = 0;

  constructor(private readonly store: StoreApi<DeskState>) {
    store.subscribe((state, before) => {
      if (state.playing && (state.history.present !== before.history.present || state.audio !== before.audio))
        this.follow();
    });
  }

  toggle(): void {
    const state = this.store.getState();
    if (state.playing) this.stop();
    else this.playFrom(state.position < endOf(state) ? state.position : 0);
  }

  seek(seconds: number): void {
    const position = clamp(seconds, 0, MAX_SECONDS);
    if (this.store.getState().playing) this.playFrom(position);
    else this.store.setState({ position });
  }

  stop(): void {
    clearInterval(this.timer);
    this.playback?.stop();
    this.store.setState({ playing: false });
  }

  close(): void {
    this.stop();
    this.playback?.close();
    this.playback = undefined;
  }

  private playFrom(position: number): void {
    this.playback ??= new Playback();
    this.playback.start(position);
    this.startedAt = position;
    this.store.setState({ playing: true, position });
    this.follow();
    clearInterval(this.timer);
    // A timer, because animation frames stop in a hidden tab and the end would go unnoticed.
    this.timer = setInterval(() => this.tick(), 1000 / 30);
  }

  private follow(): void {
    const state = this.store.getState();
    this.playback?.follow(state.history.present, (lane) => bufferOf(state, lane));
  }

  private tick(): void {
    const position = this.playback?.position ?? 0;
    const ended = position >= endOf(this.store.getState());
    if (ended) this.stop();
    this.store.setState({ position: ended ? this.startedAt : position });
  }
}
