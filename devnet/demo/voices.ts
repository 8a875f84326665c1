/** The demo's instruments. Each renders one mono note. */

import { randomFrom } from '../../lib/1-base/media/generated-cover';

/** The demo audio's sample rate. */
export const RATE = 44_100;

const TURN = 2 * Math.PI;

/** A synthesiser: the samples of one note. */
export type Voice = (hertz: number, seconds: number) => Float32Array;

/** Fades both ends, since a note that starts or stops abruptly clicks. */
function note(seconds: number, attack: number, release: number, at: (time: number) => number): Float32Array {
  const length = seconds + release;
  return new Float32Array(Math.round(length * RATE)).map((_, index) => {
    const time = index / RATE;
    return at(time) * Math.min(1, time / attack, ((length - time) / release) ** 2);
  });
}

function struck(ratio: number, brightness: number, decay: number, release: number): Voice {
  return (hertz, seconds) =>
    note(seconds, 0.004, release, (time) => {
      const phase = TURN * hertz * time;
      const colour = brightness * Math.exp(-5 * time) * Math.sin(ratio * phase);
      return Math.sin(phase + colour) * Math.exp(-decay * time);
    });
}

/** Odd and even partials that fade at their own pace, as a plucked string's do. */
const pluck: Voice = (hertz, seconds) =>
  note(seconds, 0.002, 0.35, (time) => {
    let sum = 0;
    for (let partial = 1; partial <= 5; partial++)
      sum += (Math.sin(TURN * hertz * partial * time) * Math.exp(-3 * partial * time)) / partial;
    return 0.8 * sum;
  });

const pad: Voice = (hertz, seconds) =>
  note(seconds, 0.6, 1.2, (time) => {
    const phase = TURN * hertz * time;
    return 0.3 * (Math.sin(phase * 1.002) + Math.sin(phase * 0.998 + 1) + 0.4 * Math.sin(phase * 2.001));
  });

const bass: Voice = (hertz, seconds) =>
  note(
    seconds,
    0.008,
    0.08,
    (time) => Math.tanh(1.6 * Math.sin(TURN * hertz * time)) * Math.exp(-0.9 * time),
  );

const kick: Voice = () =>
  note(
    0.2,
    0.001,
    0.1,
    (time) => Math.sin(TURN * (48 * time + 2.4 * (1 - Math.exp(-35 * time)))) * Math.exp(-11 * time),
  );

function rattle(decay: number, body: number): Voice {
  return () => {
    const random = randomFrom('rattle');
    let previous = 0;
    return note(4 / decay, 0.001, 0.03, (time) => {
      const grain = random() - 0.5;
      const hiss = grain - (1 - body) * previous;
      previous = grain;
      return (hiss + body * Math.sin(TURN * 185 * time) * Math.exp(-20 * time)) * Math.exp(-decay * time);
    });
  };
}

export const VOICES = {
  keys: struck(1, 1.3, 1.4, 0.3),
  bell: struck(4, 0.9, 2, 0.9),
  pluck,
  pad,
  bass,
  kick,
  snare: rattle(22, 0.7),
  hat: rattle(70, 0),
} satisfies Record<string, Voice>;

export type VoiceName = keyof typeof VOICES;
