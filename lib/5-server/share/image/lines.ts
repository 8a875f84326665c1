const words = new Intl.Segmenter('en', { granularity: 'word' });
const letters = new Intl.Segmenter('en', { granularity: 'grapheme' });

const cut = (text: string, segmenter: Intl.Segmenter): string[] =>
  Array.from(segmenter.segment(text), ({ segment }) => segment);

/** The places where a line may break: between words, which Chinese and Japanese do not mark with spaces. */
function unbroken(text: string): string[] {
  const pieces: string[] = [];
  for (const piece of cut(text, words)) {
    const last = pieces.at(-1);
    const clings = last && (/^[\s\p{Pe}\p{Pf}\p{Po}\p{Pd}]/u.test(piece) || /[\p{Ps}\p{Pi}]$/u.test(last));
    pieces.push(clings ? pieces.pop() + piece : piece);
  }
  return pieces;
}

/** Breaks text into lines that fit. */
export function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const piece of unbroken(text).flatMap((word) => (fits(word.trim()) ? word : cut(word, letters)))) {
    const last = lines.at(-1);
    lines.push(last !== undefined && fits((last + piece).trim()) ? lines.pop() + piece : piece);
  }
  return lines.map((line) => line.trim());
}

/** At most `max` lines, the last ending in an ellipsis if there were more. */
export function clamp(lines: string[], max: number, fits: (line: string) => boolean): string[] {
  if (lines.length <= max) return lines;
  const last = cut(lines[max - 1] ?? '', letters);
  while (last.length > 0 && !fits(`${last.join('')}…`)) last.pop();
  return [...lines.slice(0, max - 1), `${last.join('').trimEnd()}…`];
}
