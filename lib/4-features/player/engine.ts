import { mirrorsOf } from '../../1-base/network/mirrors';
import { hasCode, toStemmaError } from '../../1-base/util/errors';
import { rangesOf } from '../../2-clients/storage/range';
import type { Preview } from '../../3-domain/track/gate-format';
import { evenGain, followsWithoutGap, type Playable } from '../../3-domain/track/playable';
import { canJoinTracks, openJoined, type Readable } from './gapless';
import { Output } from './output';
import { playCounter, reportPlay } from './play-count';
import { afterEnd, currentOf, type Queue, step } from './queue';
import { cueFile, openFile, openPreview, Preloader, type Source } from './source';
import { playerStore } from './state';
import type { Unlocker } from './unlocker';

const PRELOAD_SECONDS = 30;

const { getState, setState } = playerStore;

const upNext = (queue: Queue): Playable | undefined => queue.items[afterEnd(queue) ?? -1];

/** Makes the audio element do what the player's state says, and reports back what it does. */
export class Engine {
  private readonly output = new Output((element) => this.listenTo(element));
  private readonly preloader = new Preloader();
  private readonly countPlay = playCounter(reportPlay);
  private source?: Source;
  /** Aborted when the source, or the one on its way, is no longer wanted. */
  private opening = new AbortController();
  /** Whether the open source already is the plainest way to play, with nothing to fall back to. */
  private basic = true;
  private failuresInARow = 0;
  /** The gateway that a track has moved to, after earlier ones failed. */
  private detour?: Pick<Playable, 'id' | 'streamUrl'>;

  constructor(private readonly unlocker: Unlocker) {}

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
      setState({
        queue: { ...queue, index },
        duration: sounding.durationSeconds,
        seconds,
        lock: sounding.preview ? 'unlocked' : null,
      });
      this.applyLevel();
      return;
    }
    setState({ seconds });
    this.countPlay({ id, seconds, duration });
    if (seconds > 0) this.failuresInARow = 0;
    const next = upNext(queue);
    const nearEnd = seconds > 0 && duration - seconds < PRELOAD_SECONDS;
    if (next && next.id !== id && !next.preview && nearEnd && !this.source.joinedNext())
      this.preloader.preload(next);
  }

  private moveOn(index: number | null): void {
    if (index !== null) this.go(index);
    else {
      this.close();
      setState({ playing: false, buffering: false, seconds: 0 });
    }
  }

  private fail(cause?: unknown): void {
    const { queue, playing } = getState();
    const isTampered = hasCode(cause, 'damaged-file');
    if (!this.basic && !isTampered) {
      this.open(true);
      return;
    }
    const track = this.current();
    const streamUrl = track && !isTampered && mirrorsOf(track.streamUrl)[1];
    this.detour = streamUrl ? { id: track.id, streamUrl } : undefined;
    if (this.detour) {
      this.open();
      return;
    }
    const reason = isTampered
      ? `. ${cause.message}`
      : ': its file is missing or damaged, or you are offline.';
    setState({ error: `“${currentOf(queue)?.title}” could not be played${reason}` });
    this.failuresInARow++;
    this.moveOn(playing && this.failuresInARow < queue.items.length ? step(queue, 1) : null);
  }

  private nextToJoin(track: Playable): Playable | undefined {
    const { queue } = getState();
    const index = queue.items.findIndex(({ id }) => id === track.id);
    const next = index < 0 ? undefined : upNext({ ...queue, index });
    return followsWithoutGap(track, next) ? next : undefined;
  }

  private join(element: HTMLAudioElement, first: Readable): Source {
    return openJoined(element, first, getState().seconds, {
      onFailure: (error) => this.fail(error),
      nextAfter: async (last) => {
        const track = this.nextToJoin(last);
        // A track that stays locked is not joined on, and plays its preview in its own turn.
        const read = track?.preview
          ? await this.unlocker.streamOf(track).catch(() => null)
          : track && rangesOf(mirrorsOf(track.streamUrl));
        return track && read && this.nextToJoin(last) === track ? { track, read } : undefined;
      },
    });
  }

  private current(): Playable | undefined {
    const track = currentOf(getState().queue);
    return track && track.id === this.detour?.id ? { ...track, ...this.detour } : track;
  }

  /** Opens the current track at the state's position. */
  private open(basic = false): void {
    const track = this.current();
    this.release();
    if (!track) return;
    const element = this.output.reset(!basic && evenGain(track) > 1);
    setState({ buffering: true, lock: track.preview ? 'unlocking' : null });
    if (track.preview) {
      const { signal } = this.opening;
      this.silence();
      this.openGated(element, track, track.preview, basic).catch(
        (error) => signal.aborted || this.fail(error),
      );
      return;
    }
    const joined = !basic && canJoinTracks() && this.nextToJoin(track) !== undefined;
    const preloaded = basic || joined ? undefined : this.preloader.take(track);
    this.basic = !joined && !element.crossOrigin && !preloaded;
    this.use(
      joined
        ? this.join(element, { track, read: rangesOf(mirrorsOf(track.streamUrl)) })
        : openFile(element, track, getState().seconds, preloaded),
    );
  }

  private async openGated(
    element: HTMLAudioElement,
    track: Playable,
    preview: Preview,
    basic: boolean,
  ): Promise<void> {
    const { signal } = this.opening;
    this.basic = basic;
    const read = await this.unlocker
      .streamOf(track, () => this.retryUnlock())
      .catch((error) => {
        if (!signal.aborted)
          setState({ error: `Playing the preview of “${track.title}”. ${toStemmaError(error).message}` });
      });
    signal.throwIfAborted();
    let source: Source;
    if (!read) source = openPreview(element, track, getState().seconds, preview);
    else if (!basic && canJoinTracks()) source = this.join(element, { track, read });
    else {
      const { decryptedUrl } = await import('./decrypted-url');
      const url = await decryptedUrl(read, track.stream?.size ?? 0, {
        mayRelay: !basic,
        signal,
        onError: (error) => this.fail(error),
      });
      signal.throwIfAborted();
      source = openFile(element, track, getState().seconds, url);
    }
    setState({ lock: read ? 'unlocked' : 'preview' });
    this.use(source);
  }

  private use(source: Source): void {
    this.source = source;
    this.applyLevel();
    if (getState().playing) this.start();
  }

  private release(): void {
    this.opening.abort();
    this.opening = new AbortController();
    this.source?.close();
    this.source = undefined;
  }

  private silence(): void {
    this.output.element.removeAttribute('src');
    this.output.element.load();
  }

  private start(): void {
    // Other rejections mean a newer load took over, or arrive again as the element's error event.
    this.output.element
      .play()
      .catch((error) => error?.name === 'NotAllowedError' && setState({ playing: false }));
  }

  close(): void {
    this.release();
    this.silence();
    setState({ lock: null });
  }

  /** Call when the listener's access may have grown: a preview carries on as the whole track. */
  retryUnlock(): void {
    const { lock, playing } = getState();
    if (lock !== 'preview') return;
    setState({ error: null });
    if (playing) this.open();
    else this.close();
  }

  /** Drops all decrypted audio, sounding or buffered. */
  forgetKeys(): void {
    const { lock, queue } = getState();
    if (lock === 'unlocked' || lock === 'unlocking') {
      this.close();
      setState({ playing: false, buffering: false });
    } else if (this.source?.joinedNext() && queue.items.some(({ preview }) => preview)) this.open();
  }

  /** Readies a track that is likely to be played, unless the player is in use. Another app's file is left alone. */
  cue(track: Playable): void {
    if (this.source || getState().lock || track.preview || !track.stream) return;
    cueFile(this.output.reset(evenGain(track) > 1), track);
  }

  /** Plays the queue's track at `index`. */
  go(index: number, at = 0): void {
    const queue = { ...getState().queue, index };
    setState({ queue, playing: true, seconds: at, duration: currentOf(queue)?.durationSeconds ?? 0 });
    this.open();
  }

  play(): void {
    this.failuresInARow = 0;
    setState({ playing: true, error: null });
    if (this.source) this.start();
    else if (getState().lock !== 'unlocking') this.open();
  }

  pause(): void {
    setState({ playing: false });
    this.output.element.pause();
  }

  seek(seconds: number): void {
    setState({ seconds });
    if (this.source && !this.source.seek(seconds)) this.open();
  }

  /** Call after the queue changes around the current track: what was joined on may no longer be next. */
  queueChanged(): void {
    const joined = this.source?.joinedNext();
    if (joined && joined !== upNext(getState().queue)?.id) this.open();
  }

  applyLevel(): void {
    const { queue, volume, muted, evenLoudness } = getState();
    const track = currentOf(queue);
    // Squared, because hearing is nearer logarithmic than linear.
    this.output.setLevel(muted ? 0 : volume ** 2 * (track && evenLoudness ? evenGain(track) : 1));
  }
}
