import { v4 as uuid } from 'uuid';
import { sameAddress } from '../../1-base/network/address';
import { StemmaError } from '../../1-base/util/errors';
import type { KeyValue } from '../../1-base/util/key-value';
import { withLock } from '../../1-base/util/lock';
import type { Actor } from '../../2-clients/lens/actor';
import { isPostInFlight } from '../../2-clients/lens/write-post';
import { type Draft, planOf, stageOf, usableTracks } from './draft';
import { changeDraft, changeTrack, discardDraft, draftStore, ensureArtwork } from './draft-store';
import type { Plan } from './plan';
import { type Published, type PublishOptions, publish } from './publish';
import { resolveTerms } from './resolve-terms';

/**
 * Whether the draft is past changing.
 * Once a post may have gone out, the draft can be finished but no longer changed.
 */
export function isDraftFrozen(draft: Draft, store: KeyValue): boolean {
  if (!draft.publishing) return false;
  return (
    Object.keys(draft.publishing.posts).length > 0 || draft.tracks.some(({ id }) => isPostInFlight(store, id))
  );
}

function whenPrepared(): Promise<Draft> {
  return new Promise((resolve) => {
    const check = (): void => {
      const { draft } = draftStore.getState();
      if (!draft || draft.tracks.some((track) => stageOf(track) === 'preparing')) return;
      unsubscribe();
      resolve(draft);
    };
    const unsubscribe = draftStore.subscribe(check);
    check();
  });
}

/** Terms are fixed once registered, so a track whose terms changed since an earlier try becomes a new work. */
async function withFreshIds(actor: Actor, plan: Plan): Promise<Plan> {
  const tracks = plan.tracks.map(async (track) => {
    if (!(await resolveTerms(actor, plan, track)).isStale) return track;
    const id = uuid();
    changeTrack(track.id, () => ({ id }));
    return { ...track, id };
  });
  return { ...plan, tracks: await Promise.all(tracks) };
}

/** Publishes the open draft, or resumes publishing it, and clears it once Lens shows the result. */
export function publishDraft(
  actor: Actor,
  options: Omit<PublishOptions, 'progress' | 'onProgress'>,
): Promise<Published> {
  return withLock('publish', async () => {
    const { network, profile } = actor;
    const before = draftStore.getState().draft;
    options.onStatus?.({ stage: 'prepare' });
    await ensureArtwork();
    const draft = await whenPrepared();
    if (before && usableTracks(draft).length < usableTracks(before).length) {
      throw new StemmaError(
        'damaged-file',
        'A file could not be prepared, so nothing was published. Replace or remove it, then publish again.',
      );
    }
    const plan = planOf(draft, network, profile.name);
    if (!plan)
      throw new StemmaError(
        'bad-input',
        'Some details need another look. Fix the marked fields and publish again.',
      );

    const earlier = draft.publishing?.groveUrl === network.groveUrl ? draft.publishing : undefined;
    if (earlier && isDraftFrozen(draft, actor.store) && !sameAddress(earlier.account, profile.address)) {
      throw new StemmaError(
        'bad-input',
        'Another account began publishing this draft. Sign in as that account to finish it.',
      );
    }
    const published = await publish(actor, earlier ? await withFreshIds(actor, plan) : plan, {
      ...options,
      progress: earlier,
      onProgress: (progress) =>
        changeDraft(() => ({
          publishing: { ...progress, account: profile.address, groveUrl: network.groveUrl },
        })),
    });
    discardDraft();
    return published;
  });
}
