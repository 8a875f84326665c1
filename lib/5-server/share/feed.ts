import XmlBuilder from 'fast-xml-builder';
import { v5 as uuidFrom } from 'uuid';
import { bounded } from '../../1-base/text/format';
import type { ProfileWithBio } from '../../2-clients/lens/accounts';
import { profilePath } from '../../2-clients/lens/profile';
import { type Track, trackPath } from '../../3-domain/track/types';
import type { TypedAudio } from '../../4-features/formats/audio';
import { blurbOf, escapeHtml, titleAndArtist } from '../../4-features/formats/text';
import { artworkPath, feedPath } from '../../4-features/formats/urls';
import { profileBlurb } from './tags';

/** Fixed by the podcast namespace's specification. */
const GUID_NAMESPACE = 'ead4c236-bf58-58c6-a2c6-a6b28d128cb6';
/** Apple's limit. */
const DESCRIPTION_BYTES = 4000;

export type Episode = { track: Track; audio: TypedAudio };

/** XML 1.0 cannot hold these even as references, and one of them would cost a reader the whole feed. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const builder = new XmlBuilder({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  format: true,
  suppressEmptyNode: true,
  suppressBooleanAttributes: false,
});

/** Readers take a description for HTML, so text is escaped for that before it is escaped for XML. */
function asHtml(text: string): string {
  const html = escapeHtml(text).replace(/\r?\n/g, '<br>');
  const excess = Buffer.byteLength(html) / DESCRIPTION_BYTES;
  return excess <= 1 ? html : asHtml(bounded(text, Math.floor(text.length / excess) - 1));
}

const isExplicit = ({ extras, warning }: Track): boolean => Boolean(extras.explicit) || warning === 'NSFW';

function toItem(origin: string, { track, audio }: Episode): object {
  return {
    title: audio.isPreview ? `${track.title} (preview)` : track.title,
    link: origin + trackPath(track),
    // The post's id outlives an edit, a new username and a move to another host.
    guid: { '@isPermaLink': 'false', '#text': `lens:post:${track.id}` },
    pubDate: new Date(track.publishedAt).toUTCString(),
    description: asHtml(blurbOf(track) || titleAndArtist(track)),
    // RSS's word for an unknown length is 0.
    enclosure: { '@url': audio.url, '@length': audio.bytes ?? 0, '@type': audio.type },
    'itunes:author': track.artist,
    'itunes:duration': audio.seconds && Math.max(1, Math.round(audio.seconds)),
    'itunes:explicit': isExplicit(track),
    'itunes:image': track.coverUrl && !track.warning ? { '@href': track.coverUrl } : undefined,
  };
}

/** A PSP-1 podcast feed. `episodes` are newest first. */
export function feedXml(origin: string, profile: ProfileWithBio, episodes: Episode[]): string {
  const tracks = episodes.map(({ track }) => track);
  const [link, artwork] = [origin + profilePath(profile), origin + artworkPath(profile)];
  const permanentUrl = new URL(origin).host + feedPath({ ...profile, username: null });
  const xml = builder.build({
    '?xml': { '@version': '1.0', '@encoding': 'UTF-8' },
    rss: {
      '@version': '2.0',
      '@xmlns:atom': 'http://www.w3.org/2005/Atom',
      '@xmlns:itunes': 'http://www.itunes.com/dtds/podcast-1.0.dtd',
      '@xmlns:podcast': 'https://podcastindex.org/namespace/1.0',
      channel: {
        'atom:link': { '@href': origin + feedPath(profile), '@rel': 'self', '@type': 'application/rss+xml' },
        title: profile.name,
        link,
        description: asHtml(profileBlurb(profile)),
        language: tracks.find(({ extras }) => extras.language)?.extras.language ?? 'en',
        generator: 'Stemma',
        pubDate: tracks[0] && new Date(tracks[0].publishedAt).toUTCString(),
        image: { url: artwork, title: profile.name, link },
        'itunes:author': profile.name,
        'itunes:category': { '@text': 'Music' },
        'itunes:explicit': tracks.some(isExplicit),
        'itunes:image': { '@href': artwork },
        'podcast:guid': uuidFrom(permanentUrl, GUID_NAMESPACE),
        'podcast:locked': 'yes',
        'podcast:medium': 'music',
        item: episodes.map((episode) => toItem(origin, episode)),
      },
    },
  });
  return xml.replace(NOT_XML, '');
}
