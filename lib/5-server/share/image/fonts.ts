import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GlobalFonts } from '@napi-rs/canvas';
import { appFolder } from '../../http/app-folder';

/** One file of a font that Fontsource has cut up by Unicode range. */
type Subset = { family: string; path: string; ranges: [first: number, last: number][] };

const subsets = new Map<string, Subset[]>();
const registered = new Set<string>();

function subsetsOf(font: string): Subset[] {
  const known = subsets.get(font);
  if (known) return known;
  // Where the package is installed, its packages are one folder further up.
  const [own = '', beside = ''] = ['.', '..'].map((up) =>
    join(/* turbopackIgnore: true */ appFolder(), up, 'node_modules/@fontsource-variable', font),
  );
  const folder = existsSync(/* turbopackIgnore: true */ own) ? own : beside;
  const listed: Record<string, string> = JSON.parse(
    readFileSync(/* turbopackIgnore: true */ `${folder}/unicode.json`, 'utf8'),
  );
  const read = Object.entries(listed).map(([name, ranges]): Subset => {
    const family = `${font}-${name.replace(/[[\]]/g, '')}`;
    return {
      family,
      path: `${folder}/files/${family}-wght-normal.woff2`,
      ranges: ranges.split(',').map((range) => {
        const [first = 0, last = first] = range
          .replace('U+', '')
          .split('-')
          .map((hex) => Number.parseInt(hex, 16));
        return [first, last];
      }),
    };
  });
  subsets.set(font, read);
  return read;
}

/** Han characters differ in shape by language, which only the rest of the text can tell. */
function cjkFonts(text: string): string[] {
  if (/\p{sc=Hiragana}|\p{sc=Katakana}/u.test(text)) return ['noto-sans-jp', 'noto-sans-sc', 'noto-sans-kr'];
  if (/\p{sc=Hangul}/u.test(text)) return ['noto-sans-kr', 'noto-sans-sc', 'noto-sans-jp'];
  return ['noto-sans-sc', 'noto-sans-jp', 'noto-sans-kr'];
}

/**
 * A CSS font list that can draw `text`, from installed packages. Only the files that it needs are loaded.
 * Scripts that none of them has are left to the system's fonts.
 */
export function familiesFor(text: string, style: 'display' | 'plain'): string {
  const points = [...`${text}…`].map((character) => character.codePointAt(0) ?? 0);
  // Fraunces has only Latin, and a word should not change its face halfway.
  const isLatin = !/[^\p{sc=Latin}\P{L}]/u.test(text);
  const fonts = [
    ...(style === 'display' && isLatin ? ['fraunces'] : []),
    'inter',
    ...(/[^ -~]/.test(text) ? ['noto-emoji', ...cjkFonts(text)] : []),
  ];
  const needed = fonts
    .flatMap(subsetsOf)
    .filter(({ ranges }) => ranges.some(([first, last]) => points.some((at) => at >= first && at <= last)));
  for (const { family, path } of needed) {
    if (!registered.has(family)) GlobalFonts.registerFromPath(path, family, { weight: '100 900' });
    registered.add(family);
  }
  return [...needed.map(({ family }) => `"${family}"`), 'sans-serif'].join(', ');
}
