import type { Post } from './types';

export const COMMENT_KEY = 'stemma.comment';

/** How long a pinned comment stays up once the playhead reaches it. */
const SHOWN_SECONDS = 4;

/** The attribute value that pins a comment to a time in a track. */
export const writeMoment = (seconds: number): string =>
  JSON.stringify({ version: 1, seconds: Math.round(seconds * 10) / 10 });

/** The time in a track, in seconds, to which a comment is pinned. Null if there is none. */
export function readMoment(attributes: readonly { key: string; value: string }[]): number | null {
  try {
    const { seconds } = JSON.parse(attributes.find(({ key }) => key === COMMENT_KEY)?.value ?? '');
    return Number.isFinite(seconds) && seconds >= 0 ? seconds : null;
  } catch {
    return null;
  }
}

/** A comment that is pinned to a time in a track. */
export type Pinned = Post & { moment: number };

/** The comments pinned within a track, in its order. A warned one would be a spoiler on the waveform. */
export const pinnedWithin = (comments: Post[], duration: number): Pinned[] =>
  comments
    .filter((post): post is Pinned => post.moment !== null && post.moment <= duration && !post.warning)
    .sort((a, b) => a.moment - b.moment);

/** The comment that the playhead passed last, while it is fresh. */
export const pinnedAt = (pinned: Pinned[], seconds: number): Pinned | undefined =>
  pinned.findLast(({ moment }) => moment <= seconds && seconds < moment + SHOWN_SECONDS);

/** The first comment in each of `slots` equal parts of the track, so that marks never cover each other. */
export function spreadOut(pinned: Pinned[], duration: number, slots: number): [slot: number, Pinned][] {
  const bySlot = new Map<number, Pinned>();
  for (const post of pinned) {
    const slot = Math.min(slots - 1, Math.floor((post.moment / duration) * slots));
    if (!bySlot.has(slot)) bySlot.set(slot, post);
  }
  return [...bySlot];
}
