import { v4 as uuid } from 'uuid';
import { createStore } from 'zustand/vanilla';
import { generateCover, prepareCover } from '../../1-base/media/cover';
import { prepareAudio, readTags } from '../../1-base/media/intake';
import { toStemmaError } from '../../1-base/util/errors';
import { moveItem } from '../../1-base/util/move-item';
import { type Draft, type DraftTrack, emptyDraft, inTagOrder, stageOf } from './draft';
import { checkStem, type DraftStem, isBeingChecked, newStem } from './draft-stems';
import { DRAFT_KEY, loadDraft, saveDraft } from './draft-storage';
import type { SharedFields, TrackFields } from './fields';
import type { GateFields } from './gate-fields';
import type { TermsFields } from './terms-fields';

export type DraftState = {
  /** Null until the stored draft has been read. */
  draft: Draft | null;
  /** How far each file's preparation is, by track id. */
  fractions: Record<string, number>;
  saved: 'saved' | 'saving' | 'failed';
};

/** The open draft. Lives outside React, so preparation carries on while the musician looks at other pages. */
export const draftStore = createStore<DraftState>(() => ({ draft: null, fractions: {}, saved: 'saved' }));

const jobs = new Map<string, AbortController>();
let latestSave: Promise<void> | undefined;

function show(draft: Draft): void {
  draftStore.setState({ draft });
  for (const [id, job] of jobs) {
    if (draft.tracks.some((track) => track.id === id || track.stems?.some((stem) => stem.id === id)))
      continue;
    job.abort();
    jobs.delete(id);
  }
}

/** Applies a change to the open draft, and saves it. */
export function changeDraft(change: (draft: Draft) => Partial<Draft>): void {
  const current = draftStore.getState().draft;
  if (!current) return;
  const draft = { ...current, ...change(current) };
  show(draft);
  const save = saveDraft(draft);
  latestSave = save;
  const finish = (saved: DraftState['saved']): void => {
    if (latestSave === save) draftStore.setState({ saved });
  };
  draftStore.setState({ saved: 'saving' });
  save.then(
    () => finish('saved'),
    () => finish('failed'),
  );
}

export function changeTrack(id: string, change: (track: DraftTrack) => Partial<DraftTrack>): void {
  changeDraft(({ tracks }) => ({
    tracks: tracks.map((track) => (track.id === id ? { ...track, ...change(track) } : track)),
  }));
}

async function describe({ id }: DraftTrack, file: File): Promise<void> {
  const { picture, ...tags } = await readTags(file);
  // A broken embedded picture is no reason to refuse the audio.
  const cover = picture && (await prepareCover(picture).catch(() => undefined));
  changeTrack(id, () => ({ tags, cover }));
  changeDraft(({ tracks, reordered }) => (reordered ? {} : { tracks: inTagOrder(tracks) }));
}

async function prepare(track: DraftTrack): Promise<void> {
  const { id } = track;
  if (!track.file || jobs.has(id)) return;
  const file = track.file instanceof File ? track.file : new File([track.file], track.fileName);
  const job = new AbortController();
  jobs.set(id, job);
  const onProgress = (fraction: number): void =>
    draftStore.setState(({ fractions }) => ({ fractions: { ...fractions, [id]: fraction } }));
  try {
    const [, prepared] = await Promise.all([
      track.tags ? undefined : describe(track, file),
      track.prepared ?? prepareAudio(file, { signal: job.signal, onProgress }),
    ]);
    changeTrack(id, () => ({ prepared }));
  } catch (error) {
    if (!job.signal.aborted) changeTrack(id, () => ({ error: toStemmaError(error).message }));
  } finally {
    if (jobs.get(id) === job) jobs.delete(id);
  }
}

export const changeStem = (id: string, change: Partial<DraftStem>): void =>
  changeDraft(({ tracks }) => ({
    tracks: tracks.map((track) => ({
      ...track,
      stems: track.stems?.map((stem) => (stem.id === id ? { ...stem, ...change } : stem)),
    })),
  }));

async function prepareStem({ id, file }: DraftStem): Promise<void> {
  if (!file || jobs.has(id)) return;
  const job = new AbortController();
  jobs.set(id, job);
  changeStem(id, await checkStem(file, job.signal));
  jobs.delete(id);
}

/** Generates a fallback cover for the draft, if it has none yet. */
export async function ensureArtwork(): Promise<void> {
  const { draft } = draftStore.getState();
  if (!draft || draft.generatedCover || draft.tracks.length === 0) return;
  const cover = await generateCover(draft.id);
  changeDraft((current) =>
    current.id === draft.id ? { generatedCover: current.generatedCover ?? cover } : {},
  );
}

function prepareWhatIsLeft(): void {
  for (const track of draftStore.getState().draft?.tracks ?? []) {
    if (stageOf(track) === 'preparing') void prepare(track);
    for (const stem of track.stems?.filter(isBeingChecked) ?? []) void prepareStem(stem);
  }
  void ensureArtwork();
}

function repaired(stored: DraftTrack): DraftTrack {
  const stems = stored.stems?.map((stem) =>
    stem.file ? stem : { ...stem, error: 'This browser did not keep the file.' },
  );
  const track = { ...stored, stems };
  if (!track.file && !track.error) {
    return {
      ...track,
      prepared: undefined,
      error: 'This browser did not keep the file. Choose it again; what you typed is kept.',
    };
  }
  return track.prepared?.stream.blob ? track : { ...track, prepared: undefined };
}

async function showStoredDraft(): Promise<void> {
  const draft = (await loadDraft()) ?? emptyDraft();
  show({ ...draft, tracks: draft.tracks.map(repaired) });
}

let opening: Promise<void> | undefined;

/** Reads the stored draft and carries on with it. Tabs share one draft: each catches up when it gains focus. */
export function openDraft(): Promise<void> {
  opening ??= showStoredDraft().then(() => {
    let stale = false;
    window.addEventListener('storage', ({ key }) => {
      if (key === DRAFT_KEY) stale = true;
    });
    window.addEventListener('focus', () => {
      if (stale) void showStoredDraft().then(prepareWhatIsLeft);
      stale = false;
    });
    prepareWhatIsLeft();
  });
  return opening;
}

type Kept = Partial<Pick<DraftTrack, 'edits' | 'stems' | 'parents' | 'deskId'>>;

const newTrack = (file: File, { edits = {}, stems, parents, deskId }: Kept = {}): DraftTrack => ({
  stems,
  parents,
  deskId,
  id: uuid(),
  fileName: file.name,
  file,
  edits,
});

/** Adds a track to the draft for each file, and starts preparing them. */
export async function addFiles(files: File[]): Promise<void> {
  await openDraft();
  changeDraft(({ tracks }) => ({ tracks: [...tracks, ...files.map((file) => newTrack(file))] }));
  prepareWhatIsLeft();
}

/** Adds a rendered remix to the draft. A later render of the same remix replaces it, and keeps what was typed. */
export async function addRender(
  file: File,
  { deskId, parents, bpm }: Required<Pick<DraftTrack, 'deskId' | 'parents'>> & { bpm?: number },
): Promise<void> {
  await openDraft();
  changeDraft(({ tracks }) => {
    const index = tracks.findIndex((track) => track.deskId === deskId);
    const earlier = tracks[index];
    const byHand = earlier?.parents?.filter(({ fromDesk }) => !fromDesk) ?? [];
    const heard = parents
      .filter(({ id }) => !byHand.some((named) => named.id === id))
      .map((parent) => ({ ...parent, fromDesk: true }));
    const track = newTrack(file, {
      ...earlier,
      deskId,
      parents: [...heard, ...byHand],
      edits: { ...(bpm && { bpm: String(bpm) }), ...earlier?.edits },
    });
    return { tracks: earlier ? tracks.with(index, track) : [...tracks, track] };
  });
  prepareWhatIsLeft();
}

export function addStems(trackId: string, files: File[]): void {
  changeTrack(trackId, ({ stems = [] }) => ({ stems: [...stems, ...files.map(newStem)] }));
  prepareWhatIsLeft();
}

/** Swaps a track's file. One file takes over what was typed for the old one; several start blank. */
export function replaceFile(id: string, files: File[]): void {
  changeDraft(({ tracks }) => ({
    tracks: tracks.flatMap((track) =>
      track.id === id ? files.map((file) => newTrack(file, files.length === 1 ? track : {})) : track,
    ),
  }));
  prepareWhatIsLeft();
}

export const removeTrack = (id: string): void =>
  changeDraft(({ tracks }) => ({ tracks: tracks.filter((track) => track.id !== id) }));

export const moveTrack = (from: number, to: number): void =>
  changeDraft(({ tracks }) => ({ tracks: moveItem(tracks, from, to), reordered: true }));

/** Edits the fields that all of the draft's tracks share. */
export const editShared = (edits: Partial<SharedFields>): void =>
  changeDraft((draft) => ({ edits: { ...draft.edits, ...edits } }));

export const editGate = (edits: Partial<GateFields>): void =>
  changeDraft((draft) => ({ gate: { ...draft.gate, ...edits } }));

export const editTerms = (edits: Partial<TermsFields>): void =>
  changeDraft((draft) => ({ terms: { ...draft.terms, ...edits } }));

export const editTrackFields = (id: string, edits: Partial<TrackFields>): void =>
  changeTrack(id, (track) => ({ edits: { ...track.edits, ...edits } }));

export function discardDraft(): void {
  show(emptyDraft());
  changeDraft(() => ({}));
}
