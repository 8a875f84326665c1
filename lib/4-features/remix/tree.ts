import type { Network } from '../../1-base/network/types';
import { shortAddress } from '../../1-base/text/format';
import { type Playable, toPlayable } from '../../3-domain/track/playable';
import type { Entry } from '../../3-domain/track/remix-types';
import { fetchChildren, fetchEntries } from './registry';
import { fetchTracksOf } from './works';

export type Direction = 'sources' | 'remixes';

/** One work in a family tree, with as many of its relatives in one direction as have been read. */
export type TreeNode = {
  id: number;
  /** Missing when the work has no post on Lens. */
  playable?: Playable;
  artist: string;
  /** What it asks of each work made from it. */
  shareBps: number;
  total: number;
  relatives: TreeNode[];
};

const BRANCH_PAGE = 8;
/** A first view reads no more than this in each direction, so a large family costs no more than a small one. */
const MAX_NODES = 30;

const totalOf = (entry: Entry, direction: Direction): number =>
  direction === 'sources' ? entry.parents.length : entry.childCount;

/** A page of a work's relatives, and theirs in turn down to `generations`. */
export async function fetchBranch(
  network: Network,
  root: Entry,
  direction: Direction,
  { offset = 0, limit = BRANCH_PAGE, generations = 1 } = {},
): Promise<TreeNode[]> {
  const read = new Map<number, Entry[]>();
  const all: Entry[] = [];
  let level = [root];
  for (let generation = 0; generation < generations; generation++) {
    const expanded: Entry[] = [];
    let size = all.length;
    for (const entry of level) {
      const count = Math.min(limit, totalOf(entry, direction));
      if (count === 0 || read.has(entry.id) || (entry !== root && size + count > MAX_NODES)) continue;
      size += count;
      expanded.push(entry);
      read.set(entry.id, []);
    }
    await Promise.all(
      expanded.map(async (entry) => {
        const from = entry === root ? offset : 0;
        const page =
          direction === 'sources'
            ? fetchEntries(network, entry.parents.slice(from, from + limit))
            : fetchChildren(network, entry.id, from, limit);
        read.set(entry.id, await page);
      }),
    );
    level = expanded.flatMap(({ id }) => read.get(id) ?? []);
    all.push(...level);
  }

  const tracks = await fetchTracksOf(network, all);
  // A work reached by two ways is opened only the first time.
  function relativesOf({ id }: Entry): TreeNode[] {
    const entries = read.get(id) ?? [];
    read.delete(id);
    return entries.map((entry) => {
      const track = tracks.get(entry.id);
      return {
        id: entry.id,
        playable: track && toPlayable(track.warning ? { ...track, coverUrl: null } : track),
        artist: track?.artist ?? shortAddress(entry.artist),
        shareBps: entry.terms.remixShareBps,
        total: totalOf(entry, direction),
        relatives: relativesOf(entry),
      };
    });
  }
  return relativesOf(root);
}
