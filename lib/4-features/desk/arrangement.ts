import { v4 as uuid } from 'uuid';
import type { Parsed } from '../../1-base/util/errors';
import { MAX_PARENTS } from '../../3-domain/track/remix-types';
import type { DeskSound } from '../remix/sounds';

/** A published sound, or one of the remixer's own files. */
export type Source = { sound: DeskSound } | { file: { id: string; name: string } };

/** One sound on the timeline. Times are in seconds. */
export type Lane = {
  id: string;
  source: Source;
  /** Where on the timeline it begins. */
  start: number;
  /**
   * The part of the source that plays. A null `trimEnd` is the source's end. One past the end adds silence,
   * which is how a one-shot loops on the beat.
   */
  trimStart: number;
  trimEnd: number | null;
  /** How many times that part plays; 2.5 stops halfway through the third pass. */
  repeats: number;
  fadeIn: number;
  fadeOut: number;
  gainDb: number;
  /** From -1 (left) to 1 (right). */
  pan: number;
  muted: boolean;
  solo: boolean;
};

/** A remix as the editor holds it: a tempo and its lanes. */
export type Arrangement = { bpm: number; lanes: Lane[] };

export const SAMPLE_RATE = 48_000;
/** The longest that a remix can be. Sounds are held decoded, at 23 MB a minute, which is what sets these limits. */
export const MAX_SECONDS = 20 * 60;
export const MAX_LANES = 32;
export const MAX_REPEATS = 999;
export const GAIN_DB = { min: -48, max: 12 } as const;
export const MIN_PART_SECONDS = 0.01;

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** Identifies a source, so that lanes with the same one share its audio. */
export const sourceKey = (source: Source): string =>
  'sound' in source ? `sound:${source.sound.id}` : `file:${source.file.id}`;

/** A lane's published sound. Undefined for the remixer's own file. */
export const soundOf = ({ source }: Lane): DeskSound | undefined =>
  'sound' in source ? source.sound : undefined;

export const nameOf = ({ source }: Lane): string => ('sound' in source ? source.sound : source.file).name;

export const newLane = (source: Source, start = 0): Lane => ({
  id: uuid(),
  source,
  start,
  trimStart: 0,
  trimEnd: null,
  repeats: 1,
  fadeIn: 0,
  fadeOut: 0,
  gainDb: 0,
  pan: 0,
  muted: false,
  solo: false,
});

/** The stretch of the timeline that a lane fills. `part` is the length of one pass, and `length` of all of them. */
export type Span = {
  start: number;
  from: number;
  part: number;
  length: number;
  fadeIn: number;
  fadeOut: number;
};

/** What a lane plays of a source `seconds` long. Drawing, playback and rendering all go by this. */
export function spanOf(lane: Lane, seconds: number): Span {
  const to = lane.trimEnd ?? seconds;
  const from = Math.min(lane.trimStart, to);
  const length = (to - from) * lane.repeats;
  // Fades that no longer fit shrink together, so they never overlap.
  const fades = lane.fadeIn + lane.fadeOut;
  const scale = fades > length ? length / fades : 1;
  return {
    start: lane.start,
    from,
    part: to - from,
    length,
    fadeIn: lane.fadeIn * scale,
    fadeOut: lane.fadeOut * scale,
  };
}

/** One repeat of a loop: `seconds` of the source, starting at `from`, heard `at` seconds into the span. */
export type Pass = { at: number; from: number; seconds: number };

/** What is left to play `into` seconds into the span. */
export function passesOf({ from, part, length }: Span, into: number): Pass[] {
  const passes: Pass[] = [];
  for (let pass = Math.floor(into / part); pass * part < length; pass++) {
    const at = Math.max(into, pass * part);
    const seconds = Math.min(length, (pass + 1) * part) - at;
    if (seconds > 0) passes.push({ at, from: from + at - pass * part, seconds });
  }
  return passes;
}

/** The fades' gain, `at` seconds into the span. */
export const fadeAt = ({ length, fadeIn, fadeOut }: Span, at: number): number =>
  Math.min(1, fadeIn > 0 ? at / fadeIn : 1, fadeOut > 0 ? (length - at) / fadeOut : 1);

/**
 * A lane's left and right gains.
 * Pan is a balance control: the centre changes nothing, and moving away turns the far side down.
 */
export function sideGains({ gainDb, pan }: Lane): [left: number, right: number] {
  const gain = 10 ** (gainDb / 20);
  const far = Math.sin(((1 - Math.abs(pan)) * Math.PI) / 2);
  return [pan > 0 ? gain * far : gain, pan < 0 ? gain * far : gain];
}

/** The lanes that are heard, given mute and solo. Mute wins over solo. */
export function audibleLanes({ lanes }: Arrangement): Lane[] {
  const soloing = lanes.some(({ solo }) => solo);
  return lanes.filter(({ muted, solo }) => !muted && (solo || !soloing));
}

/** The tracks that can be heard, in lane order, or why they cannot be published together. */
export function parentTrackIds(arrangement: Arrangement): Parsed<string[]> {
  const ids = [...new Set(audibleLanes(arrangement).flatMap((lane) => soundOf(lane)?.trackId ?? []))];
  if (ids.length <= MAX_PARENTS) return { ok: true, value: ids };
  return {
    ok: false,
    message: `A remix can draw on at most ${MAX_PARENTS} tracks, and ${ids.length} can be heard. Mute or remove some.`,
  };
}
