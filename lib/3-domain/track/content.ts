import { formatTime } from '../../1-base/text/format';

type Told = { title: string; artist: string; description?: string; url?: string };

const paragraphs = (...all: (string | false | undefined)[]): string => all.filter(Boolean).join('\n\n');

/** A title with its artist: "Night Bus by Ada". */
export const billing = ({ title, artist }: Pick<Told, 'title' | 'artist'>): string =>
  artist ? `${title} by ${artist}` : title;

/** A post's `content`, which is all that Lens searches and most of what other apps show. Stemma does not show it. */
export function trackContent(track: Told, duration: number, previewSeconds?: number): string {
  const { description, url } = track;
  if (previewSeconds === undefined)
    return paragraphs(billing(track), description, url && `Listen and collect: ${url}`);
  return paragraphs(
    `${billing(track)} (preview)`,
    `This is ${formatTime(Math.round(previewSeconds))} of ${formatTime(duration)}. Unlock the whole track${url ? `: ${url}` : ' on Stemma.'}`,
    description,
  );
}

const MAX_TRACKS_NAMED = 30;

/** The same for an album, an EP or a playlist. An album names a track's artist only where it is another. */
export function listContent(kind: string, list: Told, tracks: Pick<Told, 'title' | 'artist'>[]): string {
  const lines = tracks
    .slice(0, MAX_TRACKS_NAMED)
    .map((track, index) => `${index + 1}. ${track.artist === list.artist ? track.title : billing(track)}`);
  return paragraphs(
    `${kind}: ${billing(list)}`,
    list.description,
    lines.join('\n'),
    tracks.length > lines.length && `And ${tracks.length - lines.length} more.`,
    list.url && `Listen: ${list.url}`,
  );
}
