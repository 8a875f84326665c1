import { BARS, barSeconds, compose, type Note, type Style } from './compose';
import { RATE, VOICES } from './voices';

const TAIL_SECONDS = 2.5;
const PEAK = 0.85;
const DRY_VOICES = ['kick', 'bass'];
/** Delays in samples that share no factor, so that their echoes never pile up. */
const ROOM = [1_723, 2_053, 2_399, 2_803];

type Stereo = [left: Float32Array, right: Float32Array];

function addReverb(send: Float32Array, out: Float32Array, spread: number): void {
  for (const delay of ROOM) {
    const line = new Float32Array(delay + spread);
    let damped = 0;
    for (let index = 0; index < send.length; index++) {
      const slot = index % line.length;
      damped += 0.35 * ((line[slot] ?? 0) - damped);
      line[slot] = (send[index] ?? 0) + 0.8 * damped;
      out[index] = (out[index] ?? 0) + 0.07 * damped;
    }
  }
}

function mix(notes: Note[], seconds: number): Stereo {
  const bus = (): Float32Array => new Float32Array(Math.round(seconds * RATE));
  const [left, right, send] = [bus(), bus(), bus()];
  const rendered = new Map<string, Float32Array>();
  for (const { voice, at, seconds: length, pitch, level, pan } of notes) {
    const name = `${voice}/${pitch}/${length}`;
    const sound = rendered.get(name) ?? VOICES[voice](440 * 2 ** ((pitch - 69) / 12), length);
    rendered.set(name, sound);
    const start = Math.round(at * RATE);
    const add = (to: Float32Array, gain: number): void => {
      const end = Math.min(sound.length, to.length - start);
      for (let index = 0; index < end; index++)
        to[start + index] = (to[start + index] ?? 0) + gain * (sound[index] ?? 0);
    };
    add(left, level * Math.sqrt((1 - pan) / 2));
    add(right, level * Math.sqrt((1 + pan) / 2));
    if (!DRY_VOICES.includes(voice)) add(send, level);
  }
  addReverb(send, left, 0);
  addReverb(send, right, 58);
  return [left, right];
}

function toWav([left, right]: Stereo, from: number, to: number, gain: number): Blob {
  const samples = new Int16Array(2 * (to - from));
  for (let index = from; index < to; index++) {
    samples[2 * (index - from)] = Math.round(32_767 * gain * (left[index] ?? 0));
    samples[2 * (index - from) + 1] = Math.round(32_767 * gain * (right[index] ?? 0));
  }
  const text = (word: string): number => Buffer.from(word).readUInt32LE();
  const pair = (low: number, high: number): number => low + high * 0x10000;
  const format = [pair(1, 2), RATE, RATE * 4, pair(4, 16)];
  const header = [
    text('RIFF'),
    36 + samples.byteLength,
    text('WAVE'),
    text('fmt '),
    16,
    ...format,
    text('data'),
    samples.byteLength,
  ];
  return new Blob([Uint32Array.from(header), samples]);
}

const peakOf = (sound: Stereo): number =>
  Math.max(...sound.map((side) => side.reduce((max, sample) => Math.max(max, Math.abs(sample)), 0)));

/** One WAV for each piece. They are cut from a single performance, so an EP's tracks run into each other. */
export function renderPieces(pieces: { title: string; style: Style }[]): Blob[] {
  const notes: Note[] = [];
  const starts: number[] = [];
  let clock = 0;
  for (const { title, style } of pieces) {
    starts.push(Math.round(clock * RATE));
    notes.push(...compose(style, title).map((note) => ({ ...note, at: note.at + clock })));
    clock += BARS * barSeconds(style);
  }
  const sound = mix(notes, clock + TAIL_SECONDS);
  const peak = peakOf(sound);
  return starts.map((start, index) => toWav(sound, start, starts[index + 1] ?? sound[0].length, PEAK / peak));
}

/** A piece's parts, each at its level in the mix. */
export function renderStems(title: string, style: Style): { name: string; file: Blob }[] {
  const notes = compose(style, title);
  const seconds = BARS * barSeconds(style) + TAIL_SECONDS;
  const gain = PEAK / peakOf(mix(notes, seconds));
  const parts = {
    Drums: ['kick', 'snare', 'hat'],
    Bass: ['bass'],
    Chords: [style.harmony],
    Tune: [style.lead],
  };
  return Object.entries(parts).map(([name, voices]) => {
    const sound = mix(
      notes.filter(({ voice }) => voices.includes(voice)),
      seconds,
    );
    return { name, file: toWav(sound, 0, sound[0].length, gain) };
  });
}
