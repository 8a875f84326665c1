import type { MusicAlbum, MusicGroup, MusicPlaylist, MusicRecording } from 'schema-dts';
import type { ProfileWithBio } from '../../2-clients/lens/accounts';
import { type Profile, profilePath } from '../../2-clients/lens/profile';
import { listPath, type TrackList } from '../../3-domain/list/types';
import { type Track, trackPath } from '../../3-domain/track/types';
import { publicAudio } from '../../4-features/formats/audio';
import { blurbOf, previewText } from '../../4-features/formats/text';
import { artworkPath, embedPath, shareImagePath } from '../../4-features/formats/urls';

/** What a page's JSON-LD can describe. */
export type Described = MusicRecording | MusicAlbum | MusicPlaylist | MusicGroup;

function isoDuration(seconds: number | undefined): string | undefined {
  if (!seconds) return undefined;
  const whole = Math.max(1, Math.round(seconds));
  return `PT${Math.floor(whole / 60)}M${whole % 60}S`;
}

const performer = (origin: string, author: Profile, name: string): MusicGroup => ({
  '@type': 'MusicGroup',
  name: name || author.name,
  url: origin + profilePath(author),
});

/**
 * A track's schema.org data.
 * The recording has its whole length. Its `audio` has the length of the file that anyone may play.
 */
export function trackJsonLd(origin: string, track: Track, album: TrackList | null): MusicRecording {
  const audio = publicAudio(track);
  return {
    '@type': 'MusicRecording',
    url: origin + trackPath(track),
    name: track.title,
    byArtist: performer(origin, track.author, track.artist),
    description: blurbOf(track) || undefined,
    image: (!track.warning && track.coverUrl) || origin + shareImagePath(track),
    duration: isoDuration(track.durationSeconds),
    datePublished: track.extras.releaseDate ?? track.publishedAt,
    genre: track.genre || undefined,
    keywords: track.tags.join(', ') || undefined,
    isrcCode: track.extras.isrc,
    inLanguage: track.extras.language,
    isAccessibleForFree: !audio.isPreview,
    isFamilyFriendly: track.extras.explicit || track.warning === 'NSFW' ? false : undefined,
    inAlbum: album ? { '@type': 'MusicAlbum', name: album.title, url: origin + listPath(album) } : undefined,
    audio: {
      '@type': 'AudioObject',
      name: previewText(track),
      contentUrl: track.warning ? undefined : audio.url,
      embedUrl: origin + embedPath(track),
      encodingFormat: audio.type,
      duration: isoDuration(audio.seconds),
    },
  };
}

export function listJsonLd(origin: string, list: TrackList, tracks: Track[]): MusicAlbum | MusicPlaylist {
  const by = performer(origin, list.author, list.artist);
  const common = {
    url: origin + listPath(list),
    name: list.title,
    description: (!list.warning && list.description) || undefined,
    image: (!list.warning && list.coverUrl) || undefined,
    numTracks: tracks.length,
    track: tracks.map(
      (track): MusicRecording => ({
        '@type': 'MusicRecording',
        name: track.title,
        url: origin + trackPath(track),
        duration: isoDuration(track.durationSeconds),
      }),
    ),
  };
  return list.kind === 'playlist'
    ? { '@type': 'MusicPlaylist', ...common, creator: by }
    : { '@type': 'MusicAlbum', ...common, byArtist: by };
}

export const profileJsonLd = (origin: string, profile: ProfileWithBio): MusicGroup => ({
  '@type': 'MusicGroup',
  name: profile.name,
  url: origin + profilePath(profile),
  description: profile.bio || undefined,
  image: origin + artworkPath(profile),
  sameAs: profile.links,
});

/**
 * JSON-LD for a script element.
 * With no `<` left in it, nothing in a user's text can end the script element or open a comment.
 */
export const jsonLdText = (thing: Described): string =>
  JSON.stringify(Object.assign({ '@context': 'https://schema.org' }, thing)).replaceAll('<', '\\u003c');
