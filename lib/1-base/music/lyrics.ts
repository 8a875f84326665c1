export type LyricLine = { seconds: number | null; text: string };

const LEADING_STAMPS = /^(?:\[\d{1,3}:\d{1,2}(?:[.:,]\d{1,3})?\]\s*)+/;
const STAMP = /\[(\d+):(\d+)(?:[.:,](\d+))?\]/g;
const WORD_STAMP = /<\d{1,3}:\d{1,2}(?:[.:,]\d{1,3})?>/g;
// Named one by one, since "[Chorus: Name]" is a heading that belongs to the words.
const HEADER = /^\[(?:ar|al|ti|au|by|la|lr|re|ve|id|tool|length|offset|#):.*\]$/i;

/**
 * Splits LRC or plain lyrics into lines. Timed lines come in order of time, and an untimed line
 * stays after the line it followed. Empty lines between verses are kept.
 */
export function parseLyrics(text: string): LyricLine[] {
  // A positive offset shows the words sooner.
  const offset = Number(/^\[offset: *([+-]?\d{1,7}) *\]/im.exec(text)?.[1] ?? 0);
  const placed: { at: number; line: LyricLine }[] = [];
  let at = -1;
  for (const raw of text.split(/\r\n?|\n/)) {
    const line = raw.trim();
    if (HEADER.test(line)) continue;
    const stamps = LEADING_STAMPS.exec(line)?.[0] ?? '';
    const words = line.slice(stamps.length).replace(WORD_STAMP, '').replace(/ {2,}/g, ' ').trim();
    const times = [...stamps.matchAll(STAMP)].map(([, minutes, seconds, fraction = '']) => {
      const ms = (Number(minutes) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0'));
      return Math.max(0, ms - offset) / 1000;
    });
    at = times[0] ?? at;
    if (times.length === 0) placed.push({ at, line: { seconds: null, text: words } });
    for (const seconds of times) placed.push({ at: seconds, line: { seconds, text: words } });
  }
  const lines = placed.sort((a, b) => a.at - b.at).map(({ line }) => line);
  const matters = lines.map((line) => line.seconds !== null || line.text !== '');
  return lines.slice(Math.max(0, matters.indexOf(true)), matters.lastIndexOf(true) + 1);
}
