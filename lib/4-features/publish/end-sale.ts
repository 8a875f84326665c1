import type { Actor } from '../../2-clients/lens/actor';
import { setSalePaused } from '../../2-clients/lens/pause-sale';
import { isLicence } from '../../3-domain/track/licence';
import type { TrackDetails } from '../../3-domain/track/metadata';
import { fetchLyrics } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';
import { type EditOptions, editTrack } from './edit';

function detailsOf(track: Track, lyrics: string): TrackDetails {
  const { title, artist, description, genre, label, tags, licence, warning } = track;
  const { bpm, key, isrc, credits, releaseDate, language, explicit, instrumental, kind } = track.extras;
  return {
    ...{ title, artist, description, genre, label, tags, lyrics },
    ...{ bpm, key, isrc, credits, releaseDate, language, explicit, instrumental, kind },
    licence: isLicence(licence) ? licence : undefined,
    warning: warning ?? undefined,
  };
}

/** Switches a sale off, then records in the track that this is for good. If the second step fails, it is paused. */
export async function endSale(actor: Actor, track: Track, options: EditOptions = {}): Promise<void> {
  const details = detailsOf(track, await fetchLyrics(actor.network, track));
  await setSalePaused(actor, track.id, true, options);
  await editTrack(actor, track, { content: { details, saleEnded: true } }, options);
}
