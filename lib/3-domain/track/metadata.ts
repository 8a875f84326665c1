import {
  type AudioMetadata,
  audio,
  type ContentWarning,
  MediaAudioKind,
  MediaAudioMimeType,
  MetadataAttributeType,
  type MetadataLicenseType,
  NftMetadataAttributeDisplayType,
  PostMetadataSchema,
} from '@lens-protocol/metadata';
import { keyName } from '../../1-base/music/key';
import type { Network } from '../../1-base/network/types';
import { playableUrl } from '../../1-base/network/uri';
import { StemmaError } from '../../1-base/util/errors';
import { type ArpMetadata, toArp } from './arp';
import { billing, trackContent } from './content';
import { EXTRAS_KEY, EXTRAS_VERSION, type Extras } from './extras';
import { type Licence, licenceName } from './licence';
import { refOf, refTag } from './remix-refs';
import type { Warning } from './warning';

/** What a musician says about a track. */
export type TrackDetails = Pick<
  Extras,
  'bpm' | 'key' | 'isrc' | 'credits' | 'releaseDate' | 'language' | 'explicit' | 'instrumental' | 'kind'
> & {
  title: string;
  artist: string;
  description?: string;
  genre?: string;
  label?: string;
  lyrics?: string;
  tags?: string[];
  licence?: Licence;
  warning?: Warning;
};

/** A track's files once they are stored, and what was measured from them. */
export type TrackMedia = Pick<
  Extras,
  | 'master'
  | 'stream'
  | 'waveform'
  | 'loudness'
  | 'release'
  | 'gate'
  | 'stems'
  | 'parents'
  | 'terms'
  | 'saleEnded'
> & {
  duration: number;
  /** What any Lens app plays: the stream, or a gated track's preview. */
  streamUri: string;
  coverUri?: string;
  lyricsUri?: string;
};

export type TrackContent = {
  id: string;
  details: TrackDetails;
  media: TrackMedia;
  /** The artist's page on this site. Without it the metadata has no links. */
  artistUrl?: string;
};

/** Builds with one of Lens's builders and checks the result as Lens's indexer will. */
export function checkedMetadata<T>(build: () => T): T {
  try {
    const metadata = build();
    PostMetadataSchema.parse(metadata);
    return metadata;
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message.replace(/\s+/g, ' ').slice(0, 300) : '';
    throw new StemmaError('bad-input', `Lens would not accept these details: ${detail}`, { cause });
  }
}

/**
 * Builds a track's LIP-2 metadata.
 * The same content always gives the same bytes, so a retry finds its earlier upload and commit.
 */
export function buildTrackMetadata(
  network: Network,
  { id, details, media, artistUrl }: TrackContent,
): AudioMetadata & ArpMetadata {
  const {
    title,
    artist,
    description,
    genre,
    label,
    tags = [],
    licence,
    warning,
    lyrics: _,
    ...described
  } = details;
  const { streamUri, coverUri, lyricsUri, ...measured } = media;
  const traits = {
    Artist: artist,
    Album: media.release?.title,
    Genre: genre,
    Key: details.key && keyName(details.key),
    Licence: licenceName(licence ?? ''),
    'Master CID': media.master?.cid,
  };
  const tag = refTag(refOf(id));
  // A new post has no id yet, so its link goes by the tag.
  const url = artistUrl && `${artistUrl}/${tag}`;
  const lip2 = checkedMetadata(() =>
    audio({
      id,
      title,
      content: trackContent(
        { title, artist, description, url },
        media.duration,
        media.gate?.preview?.seconds,
      ),
      contentWarning: warning as ContentWarning | undefined,
      locale: details.language,
      tags: [...tags, tag],
      audio: {
        item: streamUri,
        type: MediaAudioMimeType.MP3,
        kind: details.kind === 'one-shot' ? MediaAudioKind.SOUND : MediaAudioKind.MUSIC,
        duration: Math.max(1, Math.round(media.gate?.preview?.seconds ?? media.duration)),
        cover: coverUri,
        lyrics: lyricsUri,
        artist,
        genre: genre || undefined,
        recordLabel: label || undefined,
        license: (licence || undefined) as MetadataLicenseType | undefined,
        credits:
          details.credits?.map(({ name, role }) => (role ? `${name} (${role})` : name)).join(', ') ||
          undefined,
      },
      attributes: [
        {
          key: EXTRAS_KEY,
          type: MetadataAttributeType.JSON,
          value: JSON.stringify({
            version: EXTRAS_VERSION,
            ...measured,
            ...described,
            description: description ?? '',
          }),
        },
      ],
      // Marketplaces do not know lens://, so they get gateway URLs.
      nft: {
        name: title,
        description: description || billing(details),
        image: playableUrl(network, coverUri),
        animation_url: playableUrl(network, streamUri),
        external_url: artistUrl,
        attributes: [
          ...Object.entries(traits).flatMap(([trait_type, value]) => (value ? [{ trait_type, value }] : [])),
          ...(details.bpm
            ? [
                {
                  trait_type: 'BPM',
                  value: details.bpm,
                  display_type: NftMetadataAttributeDisplayType.NUMBER,
                },
              ]
            : []),
        ],
      },
    }),
  );
  // The registry points ARP's readers at this same file. Lens ignores keys at the top that it does not know.
  return { ...lip2, ...toArp(details) };
}
