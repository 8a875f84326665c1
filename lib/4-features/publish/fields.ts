import type { Credit } from '../../1-base/media/types';
import type { Coins } from '../../1-base/money/asset';
import { parseIsrc } from '../../1-base/music/isrc';
import { parseKey } from '../../1-base/music/key';
import { parseTempo } from '../../1-base/music/tempo';
import type { Parsed } from '../../1-base/util/errors';
import type { SaleTerms } from '../../2-clients/lens/collect-action';
import type { Licence } from '../../3-domain/track/licence';
import type { TrackDetails } from '../../3-domain/track/metadata';
import { type Kind, TEXT_LIMITS } from '../../3-domain/track/types';
import type { Warning } from '../../3-domain/track/warning';
import { fieldReader, type Problems } from './field-reader';
import { readSaleFields, type SaleContext, type SaleFields } from './sale-fields';

/** The form as typed, for one track. */
export type TrackFields = {
  title: string;
  /** Only when it differs from the release's artist. */
  trackArtist: string;
  kind: Kind;
  bpm: string;
  key: string;
  isrc: string;
  credits: Credit[];
  lyrics: string;
  language: string;
  explicit: boolean;
  instrumental: boolean;
};

/** The form as typed, for everything that an album's tracks share. */
export type SharedFields = SaleFields & {
  releaseTitle: string;
  kind: 'album' | 'ep';
  artist: string;
  description: string;
  genre: string;
  tags: string;
  licence: Licence;
  label: string;
  releaseDate: string;
  warning: Warning | '';
  followersOnlyReplies: boolean;
};

/** Lens allows twenty, and one leads back from the media registry. */
const MAX_TAGS = 19;
const TAG_LENGTH = 50;
export const MAX_CREDITS = 50;

const ok = <T>(value: T): Parsed<T> => ({ ok: true, value });
const fail = (message: string): Parsed<never> => ({ ok: false, message });

/** Drops control characters, which Lens's database cannot hold, and the invisible ones it trims. */
const tidy = (typed: string): string =>
  typed
    .toWellFormed()
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '')
    .replace(/^[\s\u200b-\u200d]+|[\s\u200b-\u200d]+$/g, '');

/** Tidies typed text and checks its length. With `whenEmpty`, the text is required. */
export function parseText(typed: string, max: number, whenEmpty?: string): Parsed<string> {
  const text = tidy(typed);
  if (!text && whenEmpty) return fail(whenEmpty);
  return text.length > max ? fail(`Keep this to ${max} characters; it has ${text.length}.`) : ok(text);
}

/** Parses tags that are separated by commas or written as #hashtags. */
export function parseTags(typed: string): Parsed<string[]> {
  const words = typed.split(/[,;，、\n]|(?:^|\s)#/).map((tag) => tidy(tag).replace(/^#+/, '').toLowerCase());
  const tags = [...new Set(words.filter(Boolean))];
  const long = tags.find((tag) => tag.length > TAG_LENGTH);
  if (long) return fail(`A tag has at most ${TAG_LENGTH} characters. Separate tags with commas.`);
  return tags.length > MAX_TAGS ? fail(`Use at most ${MAX_TAGS} tags; this is ${tags.length}.`) : ok(tags);
}

/**
 * Parses a typed date.
 * To YYYY, YYYY-MM or YYYY-MM-DD. A date with the year last is taken only when one reading is possible.
 */
export function parseReleaseDate(typed: string): Parsed<string> {
  let parts = typed.trim().split(/\s*[-/.]\s*/);
  if (parts.length === 3 && parts[2]?.length === 4) {
    const [a = '', b = '', year = ''] = parts;
    if (Number(a) <= 12 && Number(b) <= 12 && Number(a) !== Number(b)) {
      return fail(`“${typed.trim()}” could be day first or month first. Type it as year-month-day.`);
    }
    parts = Number(b) > 12 ? [year, a, b] : [year, b, a];
  }
  const date = parts.map((part, index) => (index > 0 ? part.padStart(2, '0') : part)).join('-');
  const real = /^\d{4}(-\d\d){0,2}$/.test(date) && new Date(date).toJSON()?.startsWith(date);
  return real ? ok(date) : fail('Type a year, or a date as year-month-day, such as 2026-03-14.');
}

function parseCredits(typed: Credit[]): Parsed<Credit[]> {
  const credits = typed
    .map(({ name, role }) => ({ name: tidy(name), role: tidy(role) }))
    .filter(({ name, role }) => name || role);
  if (credits.some(({ name }) => !name)) return fail('Give each credit a name.');
  if (credits.some(({ name, role }) => name.length > 200 || role.length > 100)) {
    return fail('Keep a name to 200 characters and a role to 100.');
  }
  return credits.length > MAX_CREDITS ? fail(`List at most ${MAX_CREDITS} credits.`) : ok(credits);
}

const optional = <T>(typed: string, parse: (text: string) => Parsed<T>): Parsed<T | undefined> =>
  typed.trim() ? parse(typed) : ok(undefined);

export type SharedValues = {
  details: Omit<TrackDetails, 'title'>;
  releaseTitle: string;
  sale: SaleTerms;
  problems: Problems<SharedFields>;
};

/** Parses the shared fields into values and problems. */
export function readSharedFields(
  fields: SharedFields,
  coins: Coins,
  isRelease: boolean,
  context?: SaleContext,
): SharedValues {
  const { sale, problems: saleProblems } = readSaleFields(fields, coins, context);
  const [read, problems] = fieldReader<SharedFields>();
  const releaseTitle = isRelease
    ? parseText(fields.releaseTitle, TEXT_LIMITS.title, 'Give the release a title.')
    : ok('');
  return {
    releaseTitle: read('releaseTitle', releaseTitle) ?? '',
    details: {
      artist: read('artist', parseText(fields.artist, TEXT_LIMITS.artist)) ?? '',
      description: read('description', parseText(fields.description, TEXT_LIMITS.description)),
      genre: read('genre', parseText(fields.genre, TEXT_LIMITS.genre)),
      label: read('label', parseText(fields.label, TEXT_LIMITS.label)),
      tags: read('tags', parseTags(fields.tags)),
      releaseDate: read('releaseDate', optional(fields.releaseDate, parseReleaseDate)),
      licence: fields.licence,
      warning: fields.warning || undefined,
    },
    sale,
    problems: { ...problems, ...saleProblems },
  };
}

export type TrackValues = { details: TrackDetails; problems: Problems<TrackFields> };

/** Parses one track's fields into its details and problems. */
export function readTrackFields(fields: TrackFields, shared: SharedValues['details']): TrackValues {
  const [read, problems] = fieldReader<TrackFields>();
  const credits = read('credits', parseCredits(fields.credits));
  return {
    details: {
      ...shared,
      title: read('title', parseText(fields.title, TEXT_LIMITS.title, 'Give the track a title.')) ?? '',
      artist: read('trackArtist', parseText(fields.trackArtist, TEXT_LIMITS.artist)) || shared.artist,
      bpm: read('bpm', optional(fields.bpm, parseTempo)),
      key: read('key', optional(fields.key, parseKey)),
      isrc: read('isrc', optional(fields.isrc, parseIsrc)),
      lyrics: read('lyrics', parseText(fields.lyrics, TEXT_LIMITS.lyrics)),
      credits: credits?.length ? credits : undefined,
      language: fields.language || undefined,
      explicit: fields.explicit || undefined,
      instrumental: fields.instrumental || undefined,
      kind: fields.kind,
    },
    problems,
  };
}

export const hasProblems = (...all: { problems: object }[]): boolean =>
  all.some(({ problems }) => Object.keys(problems).length > 0);
