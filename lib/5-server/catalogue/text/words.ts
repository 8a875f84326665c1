/** Letters that Unicode does not take apart, as people type them without the key. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const HARD_LETTERS = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');
/** Accents, Hebrew and Arabic vowel points, variation selectors, apostrophes and invisible characters. */
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]|[\ufe00-\ufe0f]|['’ʼ`]|\p{Cf}|\p{Cs}/gu;
const KATAKANA = /[\u30a1-\u30f6]/g;
/** Scripts that put no spaces between words, or whose words run on into particles. */
const UNSPACED = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}ー]';
const WORD = new RegExp(
  `${UNSPACED}+|(?:(?!${UNSPACED})[\\p{L}\\p{N}\\p{M}])+|\\p{Extended_Pictographic}`,
  'gu',
);
const IS_UNSPACED = new RegExp(`^${UNSPACED}`, 'u');

const MAX_KEY_LENGTH = 200;

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .normalize('NFC')
    .replace(HARD_LETTERS, (letter) => PLAIN[letter] ?? letter)
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));
}

/** The words of a text without case, accents or width. A run of an unspaced script is one word. */
export const wordsOf = (text: string): string[] => fold(text).match(WORD) ?? [];

/** Whether a word is in a script that is written without spaces. */
export const isUnspaced = (word: string): boolean => IS_UNSPACED.test(word);

/**
 * A name's normalised key.
 * Equal for spellings of one name: “Hip-Hop”, “hip hop” and “HipHop”. A name such as “!!!” keeps its signs.
 */
export function keyOf(text: string): string {
  const key = wordsOf(text).join('') || fold(text).replace(/[\s\p{C}]/gu, '');
  return [...key].slice(0, MAX_KEY_LENGTH).join('');
}
