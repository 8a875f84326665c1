import type { Network } from '../../../1-base/network/types';
import { formatTime } from '../../../1-base/text/format';
import type { Profile } from '../../../2-clients/lens/profile';
import { fetchTracks } from '../../../3-domain/track/read';
import type { Track } from '../../../3-domain/track/types';
import { previewText, warningText } from '../../../4-features/formats/text';
import type { ImageShape } from '../../../4-features/formats/urls';
import type { ImageJob } from './cache';
import { coverSize, type Poster, paintBlankArtwork, paintPoster } from './paint';
import { fetchSquare } from './picture';

/** The least that Apple Podcasts takes. */
const ARTWORK_PIXELS = 1400;

function toPoster(track: Track): Poster {
  const { title, artist, warning, durationSeconds, extras } = track;
  const preview = extras.gate?.preview;
  const facts = [
    warning && warningText(warning),
    previewText(track) ?? (durationSeconds > 0 && formatTime(durationSeconds)),
    extras.explicit && 'Explicit',
    track.genre,
  ];
  return {
    title,
    artist,
    caption: facts.filter(Boolean).join(' · '),
    waveform: extras.waveform,
    audible: preview
      ? [preview.start / durationSeconds, (preview.start + preview.seconds) / durationSeconds]
      : [0, 1],
  };
}

/** The job that renders a track's link preview. */
export function shareImageJob(network: Network, track: Track, shape: ImageShape): ImageJob {
  const poster = toPoster(track);
  const coverUrl = track.warning ? null : track.coverUrl;
  return {
    key: JSON.stringify([shape, poster, coverUrl]),
    async paint() {
      const cover = coverUrl ? await fetchSquare(network, coverUrl, coverSize(shape)) : null;
      return { bytes: await paintPoster(poster, cover, shape), isStandIn: coverUrl !== null && !cover };
    },
  };
}

/** A podcast's artwork: the artist's picture, or else their newest cover. */
export async function artworkJob(network: Network, { address, pictureUrl }: Profile): Promise<ImageJob> {
  const { items } = await fetchTracks(network, { author: address });
  const newestCover = items.find(({ coverUrl, warning }) => coverUrl && !warning)?.coverUrl;
  const urls = [pictureUrl, newestCover].flatMap((url) => url ?? []);
  return {
    key: JSON.stringify(['artwork', urls]),
    async paint() {
      for (const url of urls) {
        const bytes = await fetchSquare(network, url, ARTWORK_PIXELS);
        if (bytes) return { bytes, isStandIn: url !== urls[0] };
      }
      return { bytes: await paintBlankArtwork(ARTWORK_PIXELS), isStandIn: urls.length > 0 };
    },
  };
}
