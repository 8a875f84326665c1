import { moveItem } from '../../1-base/util/move-item';
import type { Playable } from '../../3-domain/track/playable';

type Repeat = 'off' | 'all' | 'one';

/** The play queue. A track is in it at most once. */
export type Queue = {
  /** In the order they will play. */
  items: Playable[];
  index: number;
  repeat: Repeat;
  /** While shuffled, the ids in the order to go back to. */
  unshuffled: string[] | null;
};

export const EMPTY_QUEUE: Queue = { items: [], index: 0, repeat: 'off', unshuffled: null };

export const currentOf = (queue: Queue): Playable | undefined => queue.items[queue.index];

/** Changes the items and keeps pointing at the same track, or at the one that took its place. */
function withItems(queue: Queue, items: Playable[]): Queue {
  const index = items.findIndex(({ id }) => id === currentOf(queue)?.id);
  const pastTheEnd = queue.repeat === 'all' ? 0 : Math.max(0, items.length - 1);
  return {
    ...queue,
    items,
    index: index >= 0 ? index : queue.index < items.length ? queue.index : pastTheEnd,
  };
}

/** Shuffles the queue. The current track goes first, so that every other one is still to come. */
export function shuffle(queue: Queue, random: () => number = Math.random): Queue {
  const ranked = queue.items.map((item, index) => ({ item, rank: index === queue.index ? -1 : random() }));
  const items = ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  return { ...withItems(queue, items), unshuffled: queue.items.map(({ id }) => id) };
}

/** Restores the order from before the shuffle. */
export function unshuffle(queue: Queue): Queue {
  const order = new Map(queue.unshuffled?.map((id, index) => [id, index]));
  const rank = ({ id }: Playable): number => order.get(id) ?? order.size;
  return {
    ...withItems(
      queue,
      [...queue.items].sort((a, b) => rank(a) - rank(b)),
    ),
    unshuffled: null,
  };
}

/** Replaces the queue's tracks and starts at `id`, keeping its repeat and shuffle modes. */
export function startQueue(queue: Queue, items: Playable[], id: string): Queue {
  const started = {
    ...queue,
    items,
    index: Math.max(
      0,
      items.findIndex((item) => item.id === id),
    ),
    unshuffled: null,
  };
  return queue.unshuffled ? shuffle(started) : started;
}

/** The index one step away, or null at an end of a queue that does not repeat. */
export function step({ items, index, repeat }: Queue, by: 1 | -1): number | null {
  if (items.length === 0) return null;
  if (repeat === 'all') return (index + by + items.length) % items.length;
  return items[index + by] ? index + by : null;
}

/** What plays when the current track ends by itself. */
export const afterEnd = (queue: Queue): number | null =>
  queue.repeat === 'one' ? queue.index : step(queue, 1);

export const without = (queue: Queue, id: string): Queue =>
  withItems(
    queue,
    queue.items.filter((item) => item.id !== id),
  );

export function enqueue(queue: Queue, track: Playable, where: 'next' | 'last'): Queue {
  if (currentOf(queue)?.id === track.id) return queue;
  const rest = without(queue, track.id);
  const items = [...rest.items];
  items.splice(where === 'next' ? rest.index + 1 : items.length, 0, track);
  return withItems(rest, items);
}

export const reorder = (queue: Queue, from: number, to: number): Queue =>
  withItems(queue, moveItem(queue.items, from, to));
