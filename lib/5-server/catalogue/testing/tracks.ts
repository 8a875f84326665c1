import { createHash } from 'node:crypto';
import { refOf } from '../../../3-domain/track/remix-refs';

const digest = (text) => createHash('sha256').update(text).digest('hex');

export const profileNamed = (name) => ({
  address: `0x${digest(name).slice(0, 40)}`,
  username: null,
  name,
  pictureUrl: null,
});

/** A track as Lens would give it, for tests of what the catalogue does with one. `number` decides its id and age. */
export function madeUpTrack(number, { extras = {}, ...fields } = {}) {
  return {
    id: BigInt(`0x${digest(`post ${number}`)}`).toString(),
    metadataId: `track-${number}`,
    contentUri: `lens://${digest(`metadata ${number}`)}`,
    author: profileNamed(fields.artist ?? 'Test artist'),
    publishedAt: new Date(Date.UTC(2026, 0) + number * 60_000).toISOString(),
    title: `Number ${number}`,
    artist: 'Test artist',
    description: '',
    genre: '',
    label: '',
    licence: '',
    tags: [],
    warning: null,
    streamUrl: `http://127.0.0.1/${digest(`stream ${number}`)}`,
    coverUrl: null,
    lyricsUri: null,
    durationSeconds: 180,
    collects: 0,
    sale: null,
    actions: [],
    extras,
    ...fields,
  };
}

export function madeUpEntry(
  id,
  track,
  { parents = [], remixShareBps = 0, remixable = true, nonCommercial = false } = {},
) {
  const table = [{ address: track.author.address, bps: 10_000 }];
  return {
    id,
    artist: track.author.address,
    ref: refOf(track.metadataId),
    dataUri: `ipfs://${track.extras.master?.cid}`,
    metadataUri: track.contentUri,
    parents,
    terms: { licence: 'all-rights-reserved', remixable, remixShareBps, split: table },
    nonCommercial,
    table,
    childCount: 0,
  };
}
