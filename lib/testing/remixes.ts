import { randomUUID } from 'node:crypto';
import { audio } from '@lens-protocol/metadata';
import { postOnce } from '../2-clients/lens/write-post';
import { downloadSmallFile } from '../2-clients/storage/download';
import { jsonBlob, uploadBlob } from '../2-clients/storage/upload';
import { fetchTrack } from '../3-domain/track/read';
import { refOfPost } from '../3-domain/track/remix-refs';
import { commitClaims } from '../4-features/provenance/commit';
import { termsOf } from '../4-features/publish/resolve-terms';
import { fetchEntryOf } from '../4-features/remix/works';

export const asking = (percent) => ({ remixable: true, remixShareBps: percent * 100 });

/** Posts a track's own metadata again, as its author might from another app, with a sale that pays them alone. */
export async function repostElsewhere(user, track, price) {
  const contentUri = await uploadBlob(
    user.network,
    await downloadSmallFile(user.network, track.contentUri).then(async (blob) =>
      jsonBlob(JSON.parse(await blob.text())),
    ),
  );
  return fetchTrack(
    user.network,
    await postOnce(user, { metadataId: randomUUID(), contentUri, sale: { price, locked: true } }),
  );
}

/** A track as Stemma posted them before it had a registry: no terms, no tag and no entry. */
export async function postUnregistered(user, { streamUrl, extras: { terms: _, ...extras } }) {
  const attributes = [{ key: 'stemma', type: 'JSON', value: JSON.stringify({ version: 1, ...extras }) }];
  const metadata = audio({
    title: 'Older track',
    audio: { item: streamUrl, type: 'audio/mpeg' },
    attributes,
  });
  const contentUri = await uploadBlob(user.network, jsonBlob(metadata));
  return fetchTrack(user.network, await postOnce(user, { metadataId: metadata.lens.id, contentUri }));
}

/** Registers `count` remixes of a track that have no posts, which is quick enough for hundreds. */
export async function registerRemixes(user, track, count) {
  const artist = user.profile.address;
  const parents = [(await fetchEntryOf(user.network, track)).id];
  for (let done = 0; done < count; done += 50) {
    const registrations = Array.from({ length: Math.min(50, count - done) }, () => ({
      artist,
      parents,
      ref: refOfPost(BigInt(`0x${randomUUID().replaceAll('-', '')}`).toString()),
      masterCid: 'none',
      metadataUri: '',
      terms: termsOf(artist),
    }));
    await commitClaims(user, [], { registrations });
  }
}
