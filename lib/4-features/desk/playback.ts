import {
  type Arrangement,
  audibleLanes,
  fadeAt,
  type Lane,
  passesOf,
  SAMPLE_RATE,
  type Span,
  sideGains,
  spanOf,
} from './arrangement';

type Voice = { timing: string; sources: AudioBufferSourceNode[]; sides: GainNode[]; output: AudioNode };

/** Time to schedule every lane before the first is due, so that they start together. */
const LEAD_SECONDS = 0.05;
/** Level changes glide, or a moving fader would crackle. */
const GLIDE_SECONDS = 0.01;

/** Plays an arrangement through Web Audio, and follows edits without stopping. */
export class Playback {
  private readonly context = new AudioContext({ sampleRate: SAMPLE_RATE });
  private readonly voices = new Map<string, Voice>();
  /** The context's time at which the timeline's zero falls. */
  private origin = 0;
  private from = 0;

  get position(): number {
    return Math.max(this.from, this.context.currentTime - this.origin);
  }

  /** Sets the clock going. `follow` supplies the sound. */
  start(from: number): void {
    this.stop();
    void this.context.resume();
    this.from = from;
    this.origin = this.context.currentTime + LEAD_SECONDS - from;
  }

  /** Only lanes whose timing has changed are scheduled again. */
  follow(arrangement: Arrangement, bufferOf: (lane: Lane) => AudioBuffer | undefined): void {
    const audible = audibleLanes(arrangement);
    for (const id of this.voices.keys()) if (!arrangement.lanes.some((lane) => lane.id === id)) this.end(id);
    for (const lane of arrangement.lanes) {
      const buffer = bufferOf(lane);
      if (!buffer) continue;
      const span = spanOf(lane, buffer.duration);
      const gains = audible.includes(lane) ? sideGains(lane) : [0, 0];
      const voice = this.voices.get(lane.id);
      if (voice?.timing === JSON.stringify(span)) {
        for (const [side, { gain }] of voice.sides.entries())
          gain.setTargetAtTime(gains[side] ?? 0, this.context.currentTime, GLIDE_SECONDS);
      } else {
        this.end(lane.id);
        this.schedule(lane.id, buffer, span, gains);
      }
    }
  }

  stop(): void {
    for (const id of this.voices.keys()) this.end(id);
  }

  close(): void {
    void this.context.close();
  }

  private end(id: string): void {
    for (const source of this.voices.get(id)?.sources ?? []) source.stop();
    this.voices.get(id)?.output.disconnect();
    this.voices.delete(id);
  }

  private schedule(id: string, buffer: AudioBuffer, span: Span, gains: number[]): void {
    const { context } = this;
    const begins = this.origin + span.start;
    const into = Math.max(0, this.from - span.start, context.currentTime + LEAD_SECONDS / 2 - begins);
    if (into >= span.length) return;

    const fade = new GainNode(context);
    fade.gain.setValueAtTime(fadeAt(span, into), begins + into);
    for (const at of [span.fadeIn, span.length - span.fadeOut, span.length])
      if (at > into) fade.gain.linearRampToValueAtTime(fadeAt(span, at), begins + at);

    const splitter = fade.connect(context.createChannelSplitter(2));
    const output = context.createChannelMerger(2);
    const sides = gains.map((gain, side) => {
      const node = new GainNode(context, { gain });
      splitter.connect(node, side).connect(output, 0, side);
      return node;
    });
    output.connect(context.destination);

    // A node for each pass, because Web Audio's own loop cannot hold silence after the buffer's end.
    const sources = passesOf(span, into).map(({ at, from, seconds }) => {
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(fade);
      source.start(begins + at, from, seconds);
      return source;
    });
    this.voices.set(id, { timing: JSON.stringify(span), sources, sides, output });
  }
}
