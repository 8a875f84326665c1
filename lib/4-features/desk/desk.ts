import { v4 as uuid } from 'uuid';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { MAX_BPM, MIN_BPM } from '../../1-base/music/tempo';
import { deviceKeyValue } from '../../1-base/util/key-value';
import type { DeskSound } from '../remix/sounds';
import {
  type Arrangement,
  clamp,
  type Lane,
  MAX_LANES,
  MAX_SECONDS,
  newLane,
  type Source,
  spanOf,
} from './arrangement';
import { loadDraft, saveDraft } from './draft';
import { type History, record, redo, startHistory, undo } from './history';
import { Loader } from './loader';
import { dropFilesExcept, keepFile, keptFile } from './own-files';
import { bufferOf, type DeskState } from './state';
import { Transport } from './transport';

export type DeskOptions = {
  draftId: string;
  bpm?: number;
  initial: DeskSound[];
  load(sound: DeskSound): Promise<Blob>;
};

export const DEFAULT_BPM = 120;
const FULL = `The desk holds ${MAX_LANES} lanes. Remove one to add another.`;

/** One open remix: its edits, their history and its draft. */
export class Desk {
  readonly store: StoreApi<DeskState>;
  readonly transport: Transport;
  private readonly loader: Loader;

  constructor(private readonly options: DeskOptions) {
    const { draftId, initial, load } = options;
    const arrangement = loadDraft(deviceKeyValue(), draftId, initial) ?? this.fresh();
    this.store = createStore<DeskState>(() => ({
      history: startHistory(arrangement),
      audio: {},
      selectedId: arrangement.lanes[0]?.id,
      playing: false,
      position: 0,
      saved: true,
      unsavedFiles: [],
    }));
    this.transport = new Transport(this.store);
    this.loader = new Loader(this.store, (source) =>
      'sound' in source ? load(source.sound) : keptFile(draftId, source.file.id),
    );
  }

  get arrangement(): Arrangement {
    return this.store.getState().history.present;
  }

  open(): void {
    const sources = this.arrangement.lanes.map(({ source }) => source);
    this.loader.keep(sources);
    // A removed file is kept until now, because undo could have brought it back. Tidying may fail harmlessly.
    const used = sources.flatMap((source) => ('file' in source ? source.file.id : []));
    dropFilesExcept(this.options.draftId, used).catch(() => {});
  }

  close(): void {
    this.transport.close();
    this.loader.keep([]);
  }

  select(selectedId: string): void {
    this.store.setState({ selectedId });
  }

  /** Changes with the same `gesture` undo together, until `endGesture`. */
  editLane(id: string, change: Partial<Lane>, gesture?: string): void {
    const lanes = this.arrangement.lanes.map((lane) => (lane.id === id ? { ...lane, ...change } : lane));
    this.change({ lanes }, gesture && `${gesture}:${id}`);
  }

  setTempo(bpm: number): void {
    this.change({ bpm }, 'tempo');
  }

  endGesture(): void {
    const { history } = this.store.getState();
    if (history.gesture) this.store.setState({ history: { ...history, gesture: undefined } });
  }

  addSound(sound: DeskSound): void {
    if (this.hasRoomFor(1)) this.insert([newLane({ sound })]);
  }

  addFiles(files: File[]): void {
    if (files.length === 0 || !this.hasRoomFor(files.length)) return;
    const lanes = files.map((file) => {
      const id = uuid();
      const source = { file: { id, name: file.name } };
      this.loader.supply(source, file);
      keepFile(this.options.draftId, id, file).catch(() =>
        this.store.setState(({ unsavedFiles }) => ({ unsavedFiles: [...unsavedFiles, id] })),
      );
      return newLane(source);
    });
    this.insert(lanes);
  }

  /** The copy goes on the next lane, and starts where the original ends. */
  duplicate(lane: Lane): void {
    if (!this.hasRoomFor(1)) return;
    const { length } = spanOf(lane, bufferOf(this.store.getState(), lane)?.duration ?? 0);
    const start = clamp(lane.start + length, 0, MAX_SECONDS - length);
    this.insert([{ ...lane, id: uuid(), start }], this.arrangement.lanes.indexOf(lane) + 1);
  }

  remove({ id }: Lane): void {
    this.change({ lanes: this.arrangement.lanes.filter((lane) => lane.id !== id) });
  }

  retry(source: Source): void {
    void this.loader.load(source);
  }

  startOver(): void {
    this.change(this.fresh());
  }

  undo(): void {
    this.show(undo(this.store.getState().history));
  }

  redo(): void {
    this.show(redo(this.store.getState().history));
  }

  private fresh(): Arrangement {
    const { bpm, initial } = this.options;
    return {
      bpm: clamp(bpm || initial.find((sound) => sound.bpm)?.bpm || DEFAULT_BPM, MIN_BPM, MAX_BPM),
      lanes: initial.slice(0, MAX_LANES).map((sound) => newLane({ sound })),
    };
  }

  private hasRoomFor(count: number): boolean {
    const fits = this.arrangement.lanes.length + count <= MAX_LANES;
    if (!fits) this.store.setState({ refusal: FULL });
    return fits;
  }

  private insert(added: Lane[], at = MAX_LANES): void {
    const { lanes } = this.arrangement;
    this.change({ lanes: [...lanes.slice(0, at), ...added, ...lanes.slice(at)] });
    this.store.setState({ selectedId: added[0]?.id });
  }

  private change(change: Partial<Arrangement>, gesture?: string): void {
    const next = { ...this.arrangement, ...change };
    if (JSON.stringify(next) === JSON.stringify(this.arrangement)) return;
    this.show(record(this.store.getState().history, next, gesture));
  }

  private show(history: History<Arrangement>): void {
    let saved = true;
    try {
      saveDraft(deviceKeyValue(), this.options.draftId, history.present);
    } catch {
      saved = false;
    }
    const { lanes } = history.present;
    this.store.setState({ history, saved, refusal: undefined, selectedId: this.selectionAmong(lanes) });
    this.loader.keep(lanes.map(({ source }) => source));
  }

  /** When the selected lane goes, the one that takes its place is selected. */
  private selectionAmong(lanes: Lane[]): string | undefined {
    const { selectedId } = this.store.getState();
    const isSelected = ({ id }: Lane): boolean => id === selectedId;
    const place = clamp(this.arrangement.lanes.findIndex(isSelected), 0, lanes.length - 1);
    return (lanes.find(isSelected) ?? lanes[place])?.id;
  }
}
