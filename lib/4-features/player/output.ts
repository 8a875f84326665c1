import { SOUND_FIRST_MS } from './state';

/**
 * Safari and every iPhone browser stop Web Audio when the screen locks, and may mute it outright,
 * so there the element always plays directly.
 */
const mayUseWebAudio = (): boolean =>
  typeof AudioContext === 'function' && !navigator.vendor.startsWith('Apple');

/**
 * The audio element and its level. An element's own volume can only turn a track down;
 * Web Audio is attached solely to turn a quiet one up, and only once it is known to be running.
 */
export class Output {
  element: HTMLAudioElement;
  private context?: AudioContext;
  private boost?: GainNode;
  private boostable = false;
  private level = 1;
  private hasSounded = false;

  constructor(private readonly onCreate: (element: HTMLAudioElement) => void) {
    this.element = this.create();
  }

  private create(): HTMLAudioElement {
    const element = document.body.appendChild(new Audio());
    element.addEventListener(
      'playing',
      () =>
        setTimeout(() => {
          this.hasSounded = true;
          this.setLevel(this.level);
        }, SOUND_FIRST_MS),
      { once: true },
    );
    this.onCreate(element);
    return element;
  }

  /** Call before each load. One element serves throughout where it can: iPhones let only that one autoplay. */
  reset(wantsBoost: boolean): HTMLAudioElement {
    if (this.boost) {
      // An element cannot leave Web Audio once attached.
      const retired = this.element;
      this.element = this.create();
      this.boost.disconnect();
      this.boost = undefined;
      retired.removeAttribute('src');
      retired.load();
      retired.remove();
    }
    this.boostable = wantsBoost && mayUseWebAudio();
    const crossOrigin = this.boostable ? 'anonymous' : null;
    if (this.element.crossOrigin !== crossOrigin) {
      // A file cued without CORS would be silent through Web Audio.
      this.element.removeAttribute('src');
      this.element.crossOrigin = crossOrigin;
    }
    return this.element;
  }

  setLevel(level: number): void {
    this.level = level;
    this.element.volume = Math.min(1, level);
    this.element.muted = level === 0;
    if (this.boost) this.boost.gain.value = Math.max(1, level);
    else if (level > 1 && this.boostable) this.attachBoost().catch(() => {});
  }

  private async attachBoost(): Promise<void> {
    // Opening an audio device holds up the page, so it waits until the first sound is out.
    if (!this.context && !this.hasSounded) return;
    this.context ??= new AudioContext({ latencyHint: 'playback' });
    if (this.context.state !== 'running') await this.context.resume();
    if (this.boost || !this.boostable || this.context.state !== 'running') return;
    this.boost = new GainNode(this.context, { gain: Math.max(1, this.level) });
    this.context.createMediaElementSource(this.element).connect(this.boost).connect(this.context.destination);
  }
}
