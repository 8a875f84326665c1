import { v4 as uuid } from 'uuid';
import type { FileTags, PreparedAudio } from '../../1-base/media/types';
import type { Coins } from '../../1-base/money/asset';
import { keyName } from '../../1-base/music/key';
import type { Address } from '../../1-base/network/types';
import type { Preview } from '../../3-domain/track/gate-format';
import { MAX_STEMS } from '../../3-domain/track/types';
import { type DraftStem, isBeingChecked } from './draft-stems';
import {
  hasProblems,
  readSharedFields,
  readTrackFields,
  type SharedFields,
  type SharedValues,
  type TrackFields,
  type TrackValues,
} from './fields';
import { type GateFields, type GateValues, OPEN_GATE, readGateFields } from './gate-fields';
import { clearLyricsKey } from './plan';
import type { Plan, Progress } from './publish';
import { FREE_SALE } from './sale-fields';
import { DEFAULT_TERMS, readTermsFields, type TermsFields, type TermsValues } from './terms-fields';

export type DraftTrack = {
  /** New for every file, so a late result for a swapped file finds no track to land on. */
  id: string;
  fileName: string;
  /** Missing if the browser could not keep it. */
  file?: Blob;
  tags?: Omit<FileTags, 'picture'>;
  /** Which of `tags.readings` the musician chose. */
  reading?: number;
  cover?: Blob;
  prepared?: PreparedAudio;
  error?: string;
  preview?: Partial<Preview>;
  stems?: DraftStem[];
  /** Its sources, the main one first. */
  parents?: { id: string; title: string; fromDesk?: boolean }[];
  /** The remix desk that rendered it. A later render from the same desk takes its place. */
  deskId?: string;
  edits: Partial<TrackFields>;
};

/**
 * A release that is not published yet.
 * Typed values are kept apart from the file's tags. So tags that arrive late never overwrite typing,
 * and swapping a file replaces what came from the old one while keeping what was typed.
 */
export type Draft = {
  version: 1;
  id: string;
  tracks: DraftTrack[];
  edits: Partial<SharedFields>;
  gate?: Partial<GateFields>;
  terms?: Partial<TermsFields>;
  chosenCover?: Blob;
  generatedCover?: Blob;
  /** Once the musician moves a track, tags no longer decide the order. */
  reordered?: boolean;
  /** Set once publishing has begun. */
  publishing?: Progress & { account: Address; groveUrl: string };
};

export const emptyDraft = (): Draft => ({ version: 1, id: uuid(), tracks: [], edits: {} });

/** How far a draft track's preparation has come. */
export const stageOf = ({ error, prepared, tags, stems }: DraftTrack): 'preparing' | 'ready' | 'failed' =>
  error ? 'failed' : prepared && tags && !stems?.some(isBeingChecked) ? 'ready' : 'preparing';

/** The draft's tracks whose files did not fail. Only these are published. */
export const usableTracks = (draft: Draft): DraftTrack[] => draft.tracks.filter(({ error }) => !error);

/** Whether the draft has several tracks, and so is an album or EP. */
export const isRelease = (draft: Draft): boolean => usableTracks(draft).length > 1;

/** The draft's cover: the chosen one, else one from a file's tags, else the generated one. */
export const coverOf = (draft: Draft): Blob | undefined =>
  draft.chosenCover ?? usableTracks(draft).find(({ cover }) => cover)?.cover ?? draft.generatedCover;

function tagsOf({ tags, reading = 0 }: DraftTrack): Partial<FileTags> {
  const text = Object.entries(tags?.readings?.[reading]?.text ?? {}).filter(([, value]) => value);
  return { ...tags, ...Object.fromEntries(text) };
}

const EP_MOST_TRACKS = 6;

/** The shared fields as the form shows them: what was typed, over what the files' tags say. */
export function sharedFieldsOf(draft: Draft): SharedFields {
  const tags = usableTracks(draft).map(tagsOf);
  const tagged = (name: 'album' | 'artist' | 'genre' | 'label' | 'releaseDate' | 'description'): string =>
    tags.find((track) => track[name])?.[name] ?? '';
  return {
    releaseTitle: tagged('album'),
    kind: tags.length > EP_MOST_TRACKS ? 'album' : 'ep',
    artist: tagged('artist'),
    description: tags.length === 1 ? tagged('description') : '',
    genre: tagged('genre'),
    label: tagged('label'),
    releaseDate: tagged('releaseDate'),
    tags: '',
    licence: '',
    ...FREE_SALE,
    warning: '',
    followersOnlyReplies: false,
    ...draft.edits,
  };
}

/** A track's fields as the form shows them: what was typed, over what its file's tags say. */
export function trackFieldsOf(draft: Draft, track: DraftTrack): TrackFields {
  const tags = tagsOf(track);
  const taggedArtist = sharedFieldsOf({ ...draft, edits: {} }).artist;
  const fields = {
    title: tags.title ?? '',
    trackArtist: tags.artist === taggedArtist ? '' : (tags.artist ?? ''),
    bpm: tags.bpm?.toString() ?? '',
    key: tags.key ? keyName(tags.key) : '',
    isrc: tags.isrc ?? '',
    credits: tags.credits ?? [],
    lyrics: tags.lyrics ?? '',
    language: tags.language ?? '',
    explicit: tags.explicit ?? false,
    instrumental: false,
    kind: 'song' as const,
    ...track.edits,
  };
  return isRelease(draft) ? fields : { ...fields, trackArtist: '' };
}

/** Sorts tracks by disc and track number, then by file name with numbers in order. */
export function inTagOrder(tracks: DraftTrack[]): DraftTrack[] {
  const rank = ({ tags }: DraftTrack): number =>
    tags?.trackNumber ? (tags.discNumber ?? 1) * 1e4 + tags.trackNumber : Number.MAX_SAFE_INTEGER;
  return [...tracks].sort(
    (a, b) => rank(a) - rank(b) || a.fileName.localeCompare(b.fileName, 'en', { numeric: true }),
  );
}

export const termsFieldsOf = (draft: Draft): TermsFields => ({ ...DEFAULT_TERMS, ...draft.terms });

export function stemsProblem({ stems = [] }: DraftTrack): string | undefined {
  if (stems.length > MAX_STEMS)
    return `A track takes at most ${MAX_STEMS} stems, and this has ${stems.length}.`;
  return stems.some(({ error }) => error) ? 'Remove the stems that could not be read.' : undefined;
}

export const gateFieldsOf = (draft: Draft): GateFields => ({ ...OPEN_GATE, ...draft.gate });

/** Whether an attempt to publish has already put audio of this draft in storage unencrypted. */
export function hasUploadedInTheClear({ tracks, publishing }: Draft, withStreams: boolean): boolean {
  // An upload is noted under its content's CID, followed by which part of it this is.
  const stored = new Set(Object.keys(publishing?.uploads ?? {}).map((key) => key.split('/')[0]));
  return tracks
    .flatMap(({ prepared, stems = [] }) => [
      prepared?.master,
      withStreams ? prepared?.stream : undefined,
      ...stems.map(({ info }) => info),
    ])
    .some((file) => file && stored.has(file.cid));
}

/** Whether an attempt to publish has already put this draft's lyrics in storage unencrypted. */
export const hasUploadedLyrics = ({ tracks, publishing }: Draft): boolean =>
  tracks.some(({ id }) => publishing?.made?.[clearLyricsKey(id)]);

export type DraftValues = {
  shared: SharedValues;
  gate: GateValues;
  terms: TermsValues;
  tracks: Map<string, TrackValues>;
  valid: boolean;
};

/** Parses all of a draft's fields into values and problems. */
export function readDraft(draft: Draft, coins: Coins): DraftValues {
  const shared = readSharedFields(sharedFieldsOf(draft), coins, isRelease(draft), {
    hasRemix: usableTracks(draft).some(({ parents }) => parents?.length),
    // A post that has gone out must be finished even if its sale has ended since. One that has not is checked when sent.
    now: draft.publishing ? 0 : Date.now(),
  });
  const tracks = new Map(
    usableTracks(draft).map((track) => [
      track.id,
      readTrackFields(trackFieldsOf(draft, track), shared.details),
    ]),
  );
  const gate = readGateFields(gateFieldsOf(draft), coins);
  const terms = readTermsFields(termsFieldsOf(draft), sharedFieldsOf(draft).licence);
  const isSound =
    !hasProblems(shared, gate, terms, ...tracks.values()) && !usableTracks(draft).some(stemsProblem);
  return { shared, gate, terms, tracks, valid: tracks.size > 0 && isSound };
}

/** Turns a draft into what `publish` takes. Null until every usable file is prepared and every field is valid. */
export function planOf(draft: Draft, coins: Coins, accountName: string): Plan | null {
  const values = readDraft(draft, coins);
  const cover = coverOf(draft);
  const { artist, description = '' } = values.shared.details;
  const release = isRelease(draft)
    ? {
        id: draft.id,
        kind: sharedFieldsOf(draft).kind,
        title: values.shared.releaseTitle,
        artist: artist || accountName,
        description,
      }
    : undefined;
  const tracks = usableTracks(draft).flatMap(({ id, file, prepared, preview, parents, stems }) => {
    const details = values.tracks.get(id)?.details;
    if (!file || !prepared || !details) return [];
    return {
      id,
      master: file,
      prepared,
      preview,
      parents: parents?.map((parent) => parent.id),
      stems: stems?.flatMap(({ name, file, info }, index) =>
        file && info ? { name: name.trim() || `Stem ${index + 1}`, file, info } : [],
      ),
      details: { ...details, artist: details.artist || accountName },
    };
  });
  if (!values.valid || !cover || tracks.length < values.tracks.size) return null;
  return {
    tracks,
    cover,
    sale: values.shared.sale,
    gate: values.gate.plan,
    terms: values.terms.terms,
    followersOnlyReplies: sharedFieldsOf(draft).followersOnlyReplies,
    release,
  };
}
