/** Posts and accounts that have changed, as `changeKeyOf` names them. */
export type ChangeBatch = {
  /** Where to ask from next time. */
  cursor: number;
  /** Null when they are too many to list, or are no longer known. */
  keys: string[] | null;
  /** False while the indexer is not keeping up with the chain, so that changes may go unseen. */
  isCurrent: boolean;
};

type ProcessState = {
  /** These two are set at the start, where there is a catalogue. */
  readChanges?(cursor: number | undefined): Promise<ChangeBatch>;
  /** Counts `count` more requests under a key, and gives the total of its minute and how long that has left. */
  countRequests?(key: string, count: number): Promise<{ total: number; msLeft: number }>;
  /** The page cache's renders that are under way, by their secret, and whether a read has failed in each. */
  renders: Map<string, { isPartial: boolean }>;
};

const holder = globalThis as { stemmaProcess?: ProcessState };
holder.stemmaProcess ??= { renders: new Map() };

/** Next bundles the proxy, the pages and the start-up code apart, so what they share lives on `globalThis`. */
export const processState = holder.stemmaProcess;

/** Carries a render's secret from the page cache to the page. */
export const RENDER_HEADER = 'x-stemma-render';
