import { formatTime } from '../../1-base/text/format';
import type { Track } from '../../3-domain/track/types';
import { WARNINGS, type Warning } from '../../3-domain/track/warning';

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const titleAndArtist = ({ title, artist }: Pick<Track, 'title' | 'artist'>): string =>
  `${title} by ${artist}`;

export const warningText = (warning: Warning): string => `Content warning: ${WARNINGS[warning]}`;

/** "0:30 preview", for a track whose listening is gated. */
export function previewText({ extras: { gate } }: Track): string | undefined {
  if (gate?.preview) return `${formatTime(Math.round(gate.preview.seconds))} preview`;
  return gate?.stream && 'Preview';
}

/** What to say of a track away from its page, where nothing asks before showing it. */
export function blurbOf(track: Track): string {
  const preview = previewText(track);
  return [
    preview && `${preview}. Unlock the whole track on Stemma.`,
    track.warning ? `${warningText(track.warning)}.` : track.description,
  ]
    .filter(Boolean)
    .join('\n\n');
}
