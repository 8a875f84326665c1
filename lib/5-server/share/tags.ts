import { setting } from '../../1-base/settings/read';
import { bounded, plural } from '../../1-base/text/format';
import type { ProfileWithBio } from '../../2-clients/lens/accounts';
import { profilePath } from '../../2-clients/lens/profile';
import { LIST_KINDS, listPath, type TrackList } from '../../3-domain/list/types';
import { type Track, trackPath } from '../../3-domain/track/types';
import { publicAudio } from '../../4-features/formats/audio';
import { blurbOf, titleAndArtist, warningText } from '../../4-features/formats/text';
import { artworkPath, embedPath, IMAGE_SHAPES, shareImagePath } from '../../4-features/formats/urls';
import { EMBED_SIZE } from './embed-code';

/** A meta tag. In order, because Open Graph ties `og:image:width` or `music:song:track` to the tag before it. */
export type Tag = [name: string, content: string];

const DESCRIPTION_LENGTH = 200;

const present = (tags: [string, string | number | null | undefined | false][]): Tag[] =>
  tags.flatMap(([name, content]): Tag[] => (content ? [[name, String(content)]] : []));

type Basics = { type: string; url: string; title: string; description: string; image: string };

function basicTags(card: string, { type, url, title, description, image }: Basics): Tag[] {
  const summary = bounded(description.replace(/\s+/g, ' '), DESCRIPTION_LENGTH);
  return present([
    ['twitter:card', card],
    ['twitter:site', setting('STEMMA_X_HANDLE')],
    ['twitter:title', title],
    ['twitter:description', summary],
    ['twitter:image', image],
    ['og:site_name', 'Stemma'],
    ['og:type', type],
    ['og:url', url],
    ['og:title', title],
    ['og:description', summary],
    ['og:image', image],
  ]);
}

/** The Open Graph and Twitter meta tags of a track's page. */
export function trackTags(origin: string, track: Track, album: TrackList | null): Tag[] {
  const audio = publicAudio(track);
  const title = titleAndArtist(track);
  // A host that plays `og:audio` itself would skip the warning.
  const offered = track.warning ? undefined : audio;
  return [
    ...basicTags('player', {
      type: 'music.song',
      url: origin + trackPath(track),
      title,
      description: blurbOf(track) || `Listen to ${title} on Stemma.`,
      image: origin + shareImagePath(track),
    }),
    ...present([
      ['og:image:type', 'image/png'],
      ['og:image:width', IMAGE_SHAPES.wide.width],
      ['og:image:height', IMAGE_SHAPES.wide.height],
      ['og:image:alt', `${title}, with its waveform`],
      ['og:audio', offered?.url],
      ['og:audio:type', offered?.type],
      ['music:duration', audio.seconds && Math.max(1, Math.round(audio.seconds))],
      ['music:musician', origin + profilePath(track.author)],
      ['music:album', album && origin + listPath(album)],
      ['music:album:track', album && album.trackIds.indexOf(track.id) + 1],
      ['twitter:player', origin + embedPath(track)],
      ['twitter:player:width', EMBED_SIZE.width],
      ['twitter:player:height', EMBED_SIZE.height],
    ]),
  ];
}

export const listTitle = ({ title, artist, author }: TrackList): string =>
  titleAndArtist({ title, artist: artist || author.name });

/** The Open Graph and Twitter meta tags of an album's or playlist's page. */
export function listTags(origin: string, list: TrackList, tracks: Track[]): Tag[] {
  const isPlaylist = list.kind === 'playlist';
  const cover = !list.warning && (list.coverUrl ?? tracks.find(({ warning }) => !warning)?.coverUrl);
  const summary = `${LIST_KINDS[list.kind]} of ${plural(tracks.length, 'track')} on Stemma.`;
  return [
    ...basicTags('summary', {
      type: isPlaylist ? 'music.playlist' : 'music.album',
      url: origin + listPath(list),
      title: listTitle(list),
      description: list.warning ? `${warningText(list.warning)}.` : list.description || summary,
      image: cover || origin + artworkPath(list.author),
    }),
    ...present([
      [isPlaylist ? 'music:creator' : 'music:musician', origin + profilePath(list.author)],
      ['music:release_date', !isPlaylist && (tracks[0]?.extras.releaseDate ?? list.publishedAt.slice(0, 10))],
    ]),
    ...tracks.flatMap((track, index): Tag[] => [
      ['music:song', origin + trackPath(track)],
      ['music:song:track', String(index + 1)],
    ]),
  ];
}

export const profileBlurb = ({ bio, name }: ProfileWithBio): string => bio || `Music by ${name} on Stemma.`;

/** The Open Graph and Twitter meta tags of a profile. */
export const profileTags = (origin: string, profile: ProfileWithBio): Tag[] => [
  ...basicTags('summary', {
    type: 'profile',
    url: origin + profilePath(profile),
    title: profile.name,
    description: profileBlurb(profile),
    image: origin + artworkPath(profile),
  }),
  ...present([['profile:username', profile.username]]),
];
