import { z } from 'zod';
import { parseKey } from '../../../1-base/music/key';
import { KINDS, type Kind } from '../../../3-domain/track/types';
import { addressParameter } from '../../http/parameters';
import { MAX_PER_PAGE, REMIX_FILTERS, SORTS } from '../choices';

const oneOf = <T extends string>(choices: Record<T, unknown>) => {
  const values = Object.keys(choices) as [T, ...T[]];
  return z.enum(values, { message: `must be one of ${values.join(', ')}` });
};
const text = (max: number) => z.string().trim().max(max, `must be at most ${max} characters`);

function numberFrom(min: number, max: number, { whole = false } = {}) {
  const message = `must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}`;
  const number = z.number({ message }).min(min, message).max(max, message);
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value),
    whole ? number.int(message) : number,
  );
}

const key = z.string().transform((typed, context) => {
  const parsed = parseKey(typed);
  if (parsed.ok) return parsed.value;
  context.addIssue({ code: 'custom', message: 'must be a key, such as 8A (Camelot) or F#m' });
  return z.NEVER;
});

const account = addressParameter.transform((address) => address.toLowerCase());

/** The query parameters by which tracks are filtered, sorted and paged. */
export const TrackFilters = z
  .object({
    q: text(200).describe('Words of a title, artist, album, genre or tag. The last may be unfinished.'),
    genre: text(100).describe('Matched whatever its case, accents and punctuation.'),
    tag: text(100),
    kind: oneOf<Kind>(KINDS),
    stems: z
      .literal('true', { errorMap: () => ({ message: 'must be true' }) })
      .describe('Stems, and tracks that have stems.'),
    key: key.describe('Camelot, Open Key or a name.'),
    compatibleKey: key.describe('This key, its neighbours on the Camelot wheel, and its relative.'),
    bpmMin: numberFrom(0, 999),
    bpmMax: numberFrom(0, 999),
    remix: oneOf(REMIX_FILTERS).describe('Remix terms. `allowed` is any but `none`.'),
    remixableBy: account.describe('Registered tracks that this account may remix, its own included.'),
    author: account,
    cid: z
      .string()
      .regex(/^b[a-z2-7]{58}$/, 'must be a CIDv1 in base32')
      .describe('The master’s CID.'),
    sort: oneOf(SORTS).describe('`relevance` with `q`, and otherwise `new`.'),
    limit: numberFrom(1, MAX_PER_PAGE, { whole: true }).describe(`${MAX_PER_PAGE} by default.`),
    cursor: text(2000).describe('The `next` of the last answer, with the same other parameters.'),
  })
  .partial();

/** `TrackFilters`, with the check that the tempo range is in order. */
export const TrackQuery = TrackFilters.refine(({ bpmMin = 0, bpmMax = 999 }) => bpmMin <= bpmMax, {
  path: ['bpmMin'],
  message: 'must not be above bpmMax',
});
export type TrackQuery = z.output<typeof TrackQuery>;

export const SearchQuery = z.object({
  q: z.string({ message: 'is required' }).pipe(text(200)),
  limit: numberFrom(1, MAX_PER_PAGE, { whole: true }).default(10).describe('Of each kind.'),
});

export const PlaysQuery = z.object({
  author: account,
  track: z
    .string()
    .regex(/^\d{1,78}$/, 'must be a track id')
    .optional()
    .describe('Limits `days` to one track.'),
  days: numberFrom(1, 366, { whole: true }).default(30),
  timeZone: text(64)
    .refine((timeZone) => {
      try {
        return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
      } catch {
        return false;
      }
    }, 'must be a time zone, such as Europe/Berlin')
    .default('UTC'),
});
export type PlaysQuery = z.output<typeof PlaysQuery>;
