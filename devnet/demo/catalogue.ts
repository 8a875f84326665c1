import { only } from '../../lib/3-domain/track/gate-rule';
import type { GatePlan } from '../../lib/4-features/publish/encrypt';
import type { Style } from './compose';

/**
 * The version of the demo content.
 * Raise this after adding content, and data folders made earlier get the additions.
 */
export const DEMO_VERSION = 4;

export const ARTISTS = {
  'demo-sine-garden': {
    name: 'Sine Garden (demo)',
    genre: 'Ambient',
    band: { harmony: 'pad', lead: 'bell', groove: 'still' },
  },
  'demo-night-bus': {
    name: 'Night Bus (demo)',
    genre: 'Lo-fi',
    band: { harmony: 'keys', lead: 'keys', groove: 'lazy' },
  },
  'demo-warm-circuit': {
    name: 'Warm Circuit (demo)',
    genre: 'House',
    band: { harmony: 'keys', lead: 'pluck', groove: 'floor' },
  },
  'demo-paper-boats': {
    name: 'Paper Boats (demo)',
    genre: 'Folk',
    band: { harmony: 'pluck', lead: 'bell', groove: 'stroll' },
  },
} as const satisfies Record<string, { name: string; genre: string; band: Partial<Style> }>;

export type Username = keyof typeof ARTISTS;

export const BIO =
  'Demo content. This artist does not exist: Stemma’s own code composed and played these tracks.';

/** A piece's tune follows from its title, or from `tuneOf` when it borrows another's. */
export type Piece = { title: string; bpm: number; key: string; chords: number[]; tuneOf?: string };

export type Release = {
  by: Username;
  /** Only an EP has a title of its own. */
  title?: string;
  price: string;
  pieces: Piece[];
  collectors?: Username[];
  /** A limited edition, whose collectors all came by way of `referrer`. */
  edition?: { limit: number; referralBps: number; referrer: Username };
  gate?: GatePlan;
  hasStems?: boolean;
  remixOf?: string;
  remixShareBps?: number;
};

const single = (by: Username, price: string, piece: Piece, ...collectors: Username[]): Release => ({
  by,
  price,
  pieces: [piece],
  collectors,
});

const ROOT_PIECE = { title: 'First Light', bpm: 116, key: '8A', chords: [0, 5, 2, 6] };

const remix = (
  by: Username,
  price: string,
  title: string,
  remixOf: string,
  remixShareBps: number,
  ...collectors: Username[]
): Release => ({
  ...single(by, price, { ...ROOT_PIECE, title, tuneOf: ROOT_PIECE.title }, ...collectors),
  remixOf,
  remixShareBps,
});

/** Oldest first. Keys are Camelot. */
export const RELEASES: Release[] = [
  {
    by: 'demo-sine-garden',
    title: 'One Tide',
    price: '1',
    pieces: [
      { title: 'Low Water', bpm: 96, key: '10B', chords: [0, 3, 5, 3] },
      { title: 'Turning', bpm: 96, key: '10A', chords: [0, 5, 2, 6] },
      { title: 'High Water', bpm: 96, key: '10B', chords: [3, 4, 5, 0] },
    ],
  },
  single('demo-paper-boats', '0', { title: 'Kitchen Window', bpm: 104, key: '9B', chords: [0, 5, 3, 4] }),
  single(
    'demo-warm-circuit',
    '3',
    { title: 'Open Late', bpm: 122, key: '8A', chords: [0, 0, 3, 4] },
    'demo-night-bus',
  ),
  single(
    'demo-night-bus',
    '0',
    { title: 'Rain on the Top Deck', bpm: 84, key: '7B', chords: [1, 4, 0, 5] },
    'demo-paper-boats',
  ),
  single('demo-paper-boats', '2', { title: 'Allotment', bpm: 112, key: '8B', chords: [0, 3, 0, 4] }),
  single('demo-warm-circuit', '0', { title: 'Copper Wire', bpm: 118, key: '5A', chords: [0, 5, 3, 4] }),
  single(
    'demo-night-bus',
    '1.5',
    { title: 'Request Stop', bpm: 88, key: '7A', chords: [3, 6, 2, 0] },
    'demo-sine-garden',
  ),
  {
    ...single('demo-paper-boats', '4', {
      title: 'Back Room Take',
      bpm: 100,
      key: '10B',
      chords: [0, 4, 5, 3],
    }),
    gate: {
      listen: only({ type: 'follows' }),
      download: only({ type: 'collected' }),
      note: 'Demo content: this note was encrypted with the master, and you have just opened it.',
    },
  },
  single('demo-sine-garden', '0', { title: 'Glasshouse', bpm: 90, key: '12B', chords: [0, 2, 3, 3] }),
  single(
    'demo-warm-circuit',
    '5',
    { title: 'Sodium Light', bpm: 124, key: '11A', chords: [5, 6, 0, 0] },
    'demo-night-bus',
    'demo-paper-boats',
  ),
  single(
    'demo-night-bus',
    '2',
    { title: 'Last One Home', bpm: 86, key: '5B', chords: [3, 2, 1, 0] },
    'demo-warm-circuit',
    'demo-sine-garden',
  ),
  { ...single('demo-warm-circuit', '2', ROOT_PIECE), hasStems: true, remixShareBps: 1000 },
  remix('demo-night-bus', '3', 'First Light (Slow Lane Mix)', 'First Light', 2000, 'demo-paper-boats'),
  remix(
    'demo-paper-boats',
    '5',
    'First Light (Porch Version)',
    'First Light (Slow Lane Mix)',
    1500,
    'demo-sine-garden',
  ),
  remix(
    'demo-sine-garden',
    '4',
    'First Light (Afterglow)',
    'First Light (Porch Version)',
    1000,
    'demo-night-bus',
  ),
  {
    ...single(
      'demo-warm-circuit',
      '3',
      { title: 'Test Pressing', bpm: 120, key: '9A', chords: [0, 5, 3, 4] },
      'demo-paper-boats',
    ),
    edition: { limit: 50, referralBps: 1000, referrer: 'demo-night-bus' },
  },
];

export const PLAYLIST = {
  by: 'demo-night-bus',
  title: 'After Midnight (demo)',
  titles: ['Last One Home', 'Glasshouse', 'Open Late', 'Rain on the Top Deck', 'Sodium Light'],
} as const;

/** Each step round the Camelot wheel is a fifth, and 8B is C major. */
export function styleOf(by: Username, { bpm, key, chords }: Piece): Style {
  const minor = key.endsWith('A');
  const root = (7 * (Number.parseInt(key, 10) + 4) + (minor ? 9 : 0)) % 12;
  return { ...ARTISTS[by].band, bpm, chords, root, minor };
}
