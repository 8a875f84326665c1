import { bounded } from '../../1-base/text/format';
import type { Track } from '../../3-domain/track/types';

/** A cast holds 320 bytes, and a UTF-16 unit takes at most three. */
const MOST = { title: 50, artist: 34 };

// An @ in a title would mention a stranger in the fan's name.
const plain = (text: string, max: number): string =>
  bounded(text.replace(/\s+/g, ' ').replaceAll('@', '＠'), max).toWellFormed();

/** The words that a cast starts with. The mention is what lets a hub find it again. */
export const castText = ({ title, artist }: Pick<Track, 'title' | 'artist'>, username?: string): string =>
  `“${plain(title, MOST.title)}” by ${plain(artist, MOST.artist)}${username ? ` on @${username}` : ''}`;
