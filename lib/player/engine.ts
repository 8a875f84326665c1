import { canJoinTracks, openJoined } from './gapless';
import { Output } from './output';
import { evenGain, followsWithoutGap, type Playable } from './playable';
import { afterEnd, currentOf, type Queue, step } from './queue';
import { openFile, Preloader, type Source } from './source';
import { playerStore } from './state';

const PRELOAD_SECONDS = 30;

const { getState, setState } = playerStore;

const upNext = (queue: Queue): Playable | undefined => queue.items[afterEnd(queue) ?? -1];

/** Makes the audio element do what the player's state says, and reports back what it does. */
export class Engine {
  private readonly output = new Output((element) => this.listenTo(element));
  private readonly preloader = new Preloader();
  private source?: Source;
  /** Whether the open source already is the plainest way to play, with nothing to fall back to. */
  private basic = true;
  private failuresInARow = 0;

  private listenTo(element: HTMLAudioElement): void {
    const on = (event: string, handle: () => void): void =>
      element.addEventListener(event, () => this.source && element === this.output.element && handle());
    on('timeupdate', () => this.followPlayhead());
    on('ended', () => this.moveOn(afterEnd(getState().queue)));
    on('error', () => this.fail());
    on('waiting', () => setState({ buffering: true }));
    on('playing', () => {
      setState({ playing: true, buffering: false });
      this.applyLevel();
    });
    // The system pauses too, as when headphones are unplugged.
    on('pause', () => element.paused && !element.ended && !element.error && setState({ playing: false }));
    on('durationchange', () => {
      // Another app's post may give no duration, or a wrong one.
      if (!currentOf(getState().queue)?.stream && Number.isFinite(element.duration))
        setState({ duration: element.duration });
    });
  }

  private followPlayhead(): void {
    if (!this.source || this.output.element.readyState === HTMLMediaElement.HAVE_NOTHING) return;
    const { id, seconds } = this.source.position();
    const { queue, duration } = getState();
    const index = queue.items.findIndex((item) => item.id === id);
    const sounding = queue.items[index];
    if (sounding && index !== queue.index) {
      setState({ queue: { ...queue, index }, duration: sounding.durationSeconds, seconds });
      this.applyLevel();
      return;
    }
    setState({ seconds });
    if (seconds > 0) this.failuresInARow = 0;
    const next = upNext(queue);
    const nearEnd = seconds > 0 && duration - seconds < PRELOAD_SECONDS;
    if (next && next.id !== id && nearEnd && !this.source.joinedNext()) this.preloader.preload(next);
  }

  private moveOn(index: number | null): void {
    if (index !== null) this.go(index);
    else {
      this.close();
      setState({ playing: false, buffering: false, seconds: 0 });
    }
  }

  private fail(): void {
    const { queue, seconds, playing } = getState();
    if (!this.basic) {
      this.open(seconds, true);
      return;
    }
    setState({
      error: `“${currentOf(queue)?.title}” could not be played: its file is missing or damaged, or you are offline.`,
    });
    this.failuresInARow++;
    this.moveOn(playing && this.failuresInARow < queue.items.length ? step(queue, 1) : null);
  }

  private nextToJoin(track: Playable): Playable | undefined {
    const { queue } = getState();
    const index = queue.items.findIndex(({ id }) => id === track.id);
    const next = index < 0 ? undefined : upNext({ ...queue, index });
    return followsWithoutGap(track, next) ? next : undefined;
  }

  private open(at: number, basic = false): void {
    const track = currentOf(getState().queue);
    this.source?.close();
    if (!track) return;
    const element = this.output.reset(!basic && evenGain(track) > 1);
    const joined = !basic && canJoinTracks() && this.nextToJoin(track) !== undefined;
    const preloaded = basic || joined ? undefined : this.preloader.take(track);
    this.basic = !joined && !element.crossOrigin && !preloaded;
    this.source = joined
      ? openJoined(element, track, at, {
          nextAfter: (last) => this.nextToJoin(last),
          onFailure: () => this.fail(),
        })
      : openFile(element, track, at, preloaded);
    this.applyLevel();
    if (getState().playing) this.start();
    setState({ buffering: true });
  }

  private start(): void {
    // Other rejections mean a newer load took over, or arrive again as the element's error event.
    this.output.element
      .play()
      .catch((error) => error?.name === 'NotAllowedError' && setState({ playing: false }));
  }

  close(): void {
    this.source?.close();
    this.source = undefined;
    this.output.element.removeAttribute('src');
    this.output.element.load();
  }

  /** Plays the queue's track at `index`. */
  go(index: number, at = 0): void {
    const queue = { ...getState().queue, index };
    setState({ queue, playing: true, seconds: at, duration: currentOf(queue)?.durationSeconds ?? 0 });
    this.open(at);
  }

  play(): void {
    this.failuresInARow = 0;
    setState({ playing: true, error: null });
    if (this.source) this.start();
    else this.open(getState().seconds);
  }

  pause(): void {
    setState({ playing: false });
    this.output.element.pause();
  }

  seek(seconds: number): void {
    setState({ seconds });
    if (this.source && !this.source.seek(seconds)) this.open(seconds);
  }

  /** Call after the queue changes around the current track: what was joined on may no longer be next. */
  queueChanged(): void {
    const joined = this.source?.joinedNext();
    if (joined && joined !== upNext(getState().queue)?.id) this.open(getState().seconds);
  }

  applyLevel(): void {
    const { queue, volume, muted, evenLoudness } = getState();
    const track = currentOf(queue);
    // Squared, because hearing is nearer logarithmic than linear.
    this.output.setLevel(muted ? 0 : volume ** 2 * (track && evenLoudness ? evenGain(track) : 1));
  }
}
