import { clamp, type Lane, MAX_REPEATS, MAX_SECONDS, MIN_PART_SECONDS, spanOf } from './arrangement';
import { snapped } from './grid';

/** The part of a clip that is being dragged. */
export type Handle = 'move' | 'trimStart' | 'trimEnd' | 'loop' | 'fadeIn' | 'fadeOut';

/** The longest pass that keeps all of the lane's passes on the timeline. */
export const longestPart = ({ start, repeats }: Lane): number => (MAX_SECONDS - start) / repeats;

/** The change made by dragging a handle `by` seconds. Edges land on multiples of `step`; fades never snap. */
export function dragged(
  lane: Lane,
  seconds: number,
  handle: Handle,
  by: number,
  step: number,
): Partial<Lane> {
  const { start, from, part, length, fadeIn, fadeOut } = spanOf(lane, seconds);
  /** Where the edge that was `offset` into the lane ends up, measured the same way. */
  const edge = (offset: number): number => snapped(start + offset + by, step) - start;
  switch (handle) {
    case 'move':
      return { start: clamp(start + edge(0), 0, MAX_SECONDS - length) };
    case 'trimStart': {
      // The sound stays where it is on the timeline: only the edge moves.
      const spare = (MAX_SECONDS - start - length) / (lane.repeats - 1);
      const earliest = -Math.min(start, from, lane.repeats > 1 ? spare : from);
      const shift = clamp(edge(0), earliest, Math.min(part, seconds - from) - MIN_PART_SECONDS);
      return { start: start + shift, trimStart: from + shift };
    }
    case 'trimEnd':
      return { trimEnd: from + clamp(edge(part), MIN_PART_SECONDS, longestPart(lane)) };
    case 'loop':
      return { repeats: clamp(Math.min(edge(length), MAX_SECONDS - start) / (part || 1), 1, MAX_REPEATS) };
    case 'fadeIn':
      return { fadeIn: clamp(fadeIn + by, 0, length - fadeOut), fadeOut };
    case 'fadeOut':
      return { fadeOut: clamp(fadeOut - by, 0, length - fadeIn), fadeIn };
  }
}
