import { isUnspaced, keyOf, wordsOf } from './words';

// Every way to match is stored as a whole term, so a search is a few exact index look-ups however common
// its first letters are. A term's first character says which kind it is.
/** The search term that matches a whole name. */
export const wholeName = (text: string): string => `=${keyOf(text)}`;
/** The search term that matches part of a name. */
export const inName = (piece: string): string => `^${piece}`;
/** The search term that matches in any field. */
export const anywhere = (piece: string): string => `~${piece}`;
/** The search term that matches a tag. */
export const tagged = (tag: string): string => `#${keyOf(tag)}`;

const MAX_PREFIX_LENGTH = 16;
const MAX_WORDS = 80;
const MAX_QUERY_WORDS = 12;

const pairsOf = (letters: string[]): string[] => letters.slice(1).map((next, index) => letters[index] + next);

/** A word cut to the longest prefix that is indexed. */
export const prefixOf = (word: string): string => [...word].slice(0, MAX_PREFIX_LENGTH).join('');

/** A word is found by how it starts. Unspaced text is found by any character or pair of neighbours. */
function storedPieces(word: string): string[] {
  const letters = [...word];
  return isUnspaced(word)
    ? [...letters, ...pairsOf(letters)]
    : letters.slice(0, MAX_PREFIX_LENGTH).map((_, index) => letters.slice(0, index + 1).join(''));
}

/** What must all be present for a query to match. */
export function queryPieces(query: string): string[] {
  const pieces = wordsOf(query)
    .slice(0, MAX_QUERY_WORDS)
    .flatMap((word) => (isUnspaced(word) && [...word].length > 1 ? pairsOf([...word]) : prefixOf(word)));
  return [...new Set(pieces)];
}

/** “Lo-Fi” is also found as “lofi”, and “lofi” by `wholeName`. */
function searchableWords(texts: string[]): string[] {
  const words = texts.flatMap((text) => {
    const apart = wordsOf(text);
    return apart.length > 1 && apart.length <= 3 && !apart.some(isUnspaced)
      ? [...apart, apart.join('')]
      : apart;
  });
  return [...new Set(words)].slice(0, MAX_WORDS);
}

/** The search terms to index for a row. `names` rank above `others`. `words` are those that a typo may have meant. */
export function termsFor(names: string[], others: string[] = []): { terms: string[]; words: string[] } {
  const words = searchableWords([...names, ...others]);
  const terms = [
    ...names.filter(keyOf).map(wholeName),
    ...searchableWords(names).flatMap(storedPieces).map(inName),
    ...words.flatMap(storedPieces).map(anywhere),
  ];
  return { terms: [...new Set(terms)], words: [...new Set(names.concat(others).flatMap(wordsOf))] };
}
