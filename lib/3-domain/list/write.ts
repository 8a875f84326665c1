import { StemmaError } from '../../1-base/util/errors';
import { withLock } from '../../1-base/util/lock';
import type { Actor } from '../../2-clients/lens/actor';
import { profilePath } from '../../2-clients/lens/profile';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { postOnce, replaceContent } from '../../2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { fetchTracksById } from '../track/read';
import { TEXT_LIMITS } from '../track/types';
import { buildListMetadata, type ListText } from './metadata';
import { fetchList } from './read';
import { type ListContent, MAX_LIST_TRACKS } from './types';

/** `origin` is the site's, for the link that other apps show. */
export type ListOptions = WriteOptions & { origin?: string };

/** Checks a list and gives its metadata file, ready to upload. */
export function listBlob(list: ListContent, telling?: ListText): Blob {
  const title = list.title.trim();
  const problem =
    (!title && 'Give it a title.') ||
    (title.length > TEXT_LIMITS.title && `Keep the title to ${TEXT_LIMITS.title} characters.`) ||
    (list.trackIds.length > MAX_LIST_TRACKS &&
      `A list holds at most ${MAX_LIST_TRACKS} tracks. Start another.`);
  if (problem) throw new StemmaError('bad-input', problem);
  return jsonBlob(buildListMetadata({ ...list, title, description: list.description.trim() }, telling));
}

async function uploadList(
  { network, profile }: Actor,
  list: ListContent,
  { origin }: ListOptions,
): Promise<string> {
  const named = await fetchTracksById(network, list.trackIds.slice(0, MAX_LIST_TRACKS));
  return uploadBlob(network, listBlob(list, { named, authorUrl: origin && origin + profilePath(profile) }));
}

/** Posts a playlist. Returns the post id. Retry with the same `metadataId` and it is made only once. */
export function createPlaylist(
  actor: Actor,
  playlist: Pick<ListContent, 'metadataId' | 'title' | 'trackIds'>,
  options: ListOptions = {},
): Promise<string> {
  return withLock(`list.${playlist.metadataId}`, async () => {
    const list = { ...playlist, kind: 'playlist', artist: '', description: '', coverUri: null } as const;
    const contentUri = await uploadList(actor, list, options);
    return postOnce(actor, { metadataId: playlist.metadataId, contentUri }, options);
  });
}

/** Edits a list. `change` is given the list as Lens has it now, so a track added from another tab is not lost. */
export function updateList(
  actor: Actor,
  id: string,
  change: (current: ListContent) => Partial<ListContent>,
  options: ListOptions = {},
): Promise<void> {
  return withLock(`list.${id}`, async () => {
    const current = await fetchList(actor.network, id);
    if (!current) throw new StemmaError('rejected-by-lens', 'This list has been deleted.');
    const contentUri = await uploadList(actor, { ...current, ...change(current) }, options);
    await replaceContent(actor, id, contentUri, options);
  });
}

export const addToPlaylist = (
  actor: Actor,
  id: string,
  trackId: string,
  options?: ListOptions,
): Promise<void> =>
  updateList(actor, id, ({ trackIds }) => ({ trackIds: [...new Set([...trackIds, trackId])] }), options);
