import { randomFrom } from '../../lib/1-base/media/generated-cover';
import type { VoiceName } from './voices';

/** One note. Times are in seconds, `pitch` is a MIDI number and `pan` runs from −1 to 1. */
export type Note = {
  voice: VoiceName;
  at: number;
  seconds: number;
  pitch: number;
  level: number;
  pan: number;
};

export type Style = {
  bpm: number;
  /** Semitones above C. */
  root: number;
  minor: boolean;
  /** Scale degrees from 0, one to a bar. */
  chords: number[];
  harmony: VoiceName;
  lead: VoiceName;
  groove: keyof typeof GROOVES;
};

export const BARS = 16;

const MAJOR = [0, 2, 4, 5, 7, 9, 11];
const MINOR = [0, 2, 3, 5, 7, 8, 10];
const STEPS = 16;

/** A bar of sixteenths for each part. */
const GROOVES = {
  still: { swing: 0, chord: 'x...............', bass: 'x...............', kick: '', snare: '', hat: '' },
  stroll: {
    swing: 0,
    chord: 'x.......x.......',
    bass: 'x.......x.....x.',
    kick: 'x.......x.......',
    snare: '',
    hat: '....x.......x...',
  },
  lazy: {
    swing: 0.3,
    chord: 'x.....x.........',
    bass: 'x......x..x.....',
    kick: 'x......x..x.....',
    snare: '....x.......x...',
    hat: 'x.x.x.x.x.x.x.xx',
  },
  floor: {
    swing: 0.1,
    chord: 'x..x..x...x.....',
    bass: '..x...x...x..xx.',
    kick: 'x...x...x...x...',
    snare: '....x.......x...',
    hat: '..x...x...x...x.',
  },
};

const MELODY_RHYTHMS = ['x..x..x.x...x...', 'x...x.x...x.....', '..x.x.x...x.x...', 'x.....x.x.x.x...'];
const RESTING_RHYTHM = 'x...x...x.......';

/** Where each hit falls and how many steps it lasts. */
function hits(pattern: string): { step: number; steps: number }[] {
  return [...pattern.matchAll(/x\.*/g)].map((hit) => ({ step: hit.index, steps: hit[0].length }));
}

export const barSeconds = ({ bpm }: Style): number => 240 / bpm;

/**
 * Composes a piece's notes.
 * Chords alone, then the band, then a tune that is stated and answered, then the chords again.
 */
export function compose(style: Style, seed: string): Note[] {
  const random = randomFrom(seed);
  const groove = GROOVES[style.groove];
  const stepSeconds = barSeconds(style) / STEPS;
  const scale = style.minor ? MINOR : MAJOR;
  const pitchOf = (degree: number): number =>
    48 + style.root + 12 * Math.floor(degree / 7) + (scale[((degree % 7) + 7) % 7] ?? 0);
  const motifs = [0, 1].map(() => ({
    rhythm: MELODY_RHYTHMS[Math.floor(random() * MELODY_RHYTHMS.length)] ?? RESTING_RHYTHM,
    // Mostly notes of the chord, so the tune cannot clash with it.
    shape: Array.from({ length: STEPS }, () => [0, 2, 4, 2, 1, 4, 7][Math.floor(random() * 7)] ?? 0),
  }));

  const notes: Note[] = [];
  for (let bar = 0; bar < BARS; bar++) {
    const isLast = bar === BARS - 1;
    const chord = isLast ? 0 : (style.chords[bar % style.chords.length] ?? 0);
    const play = (
      voice: VoiceName,
      pattern: string,
      level: number,
      pan: number,
      pitch: (step: number) => number,
    ): void => {
      for (const { step, steps } of hits(pattern)) {
        const at = (bar * STEPS + step + (step % 2) * groove.swing) * stepSeconds;
        notes.push({
          voice,
          at,
          seconds: steps * stepSeconds,
          pitch: pitch(step),
          level: level * (0.85 + 0.15 * random()),
          pan,
        });
      }
    };

    // Voiced within one octave, so that each chord moves little from the last.
    for (const [index, third] of [0, 2, 4, 6].entries()) {
      const pitch = pitchOf(3 + ((chord + third + 4) % 7));
      play(style.harmony, isLast ? GROOVES.still.chord : groove.chord, 0.13, (index - 1.5) / 3, () => pitch);
    }
    if (bar >= 2)
      play('bass', isLast ? GROOVES.still.bass : groove.bass, 0.24, 0, () => pitchOf(chord % 7) - 12);
    if (bar >= 2 && !isLast) play('hat', groove.hat, 0.08, 0.35, () => 0);
    if (bar >= 4 && bar < 14 && bar !== 9) {
      play('kick', groove.kick, 0.5, 0, () => 0);
      play('snare', groove.snare, 0.2, -0.1, () => 0);
    }
    const motif = motifs[bar >= 8 && bar < 12 ? 1 : 0];
    if (motif && bar >= 4 && !isLast) {
      const rhythm = bar % 4 === 3 ? RESTING_RHYTHM : motif.rhythm;
      const register = chord > 3 ? 7 : 14;
      play(
        style.lead,
        rhythm,
        0.17,
        -0.2,
        (step) => pitchOf(register + chord + (motif.shape[step] ?? 0)) - (style.root > 5 ? 12 : 0),
      );
    }
  }
  return notes;
}
