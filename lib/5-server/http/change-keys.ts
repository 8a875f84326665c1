/** Stands for the list of all tracks. */
export const ANY_TRACK = 'tracks';

/** Names a post or an account by its last 160 bits, so that a log's 32-byte word names it too. */
export const changeKeyOf = (idOrAddress: string): string =>
  BigInt(idOrAddress).toString(16).padStart(40, '0').slice(-40);

/** Counts, offsets and flags, which name nothing. */
const isSmall = (key: string): boolean => key.startsWith('0'.repeat(24));

const MAX_WORDS_PER_LOG = 64;

/** Whatever a log may name. Reading every word needs no ABI, and one that names nothing does no harm. */
export function changeKeysInLog({ topics, data }: { topics: string[]; data: string }): string[] {
  const words = data.slice(2, 2 + 64 * MAX_WORDS_PER_LOG).match(/.{64}/g) ?? [];
  return [...topics.slice(1), ...words].map((word) => word.slice(-40)).filter((key) => !isSmall(key));
}

/** The posts and accounts that a page or any other text mentions. */
export function changeKeysInText(text: string): Set<string> {
  const names = new Set(text.match(/\b(?:0x[0-9a-fA-F]{40}|\d{30,78})\b/g));
  return new Set([...names].map(changeKeyOf).filter((key) => !isSmall(key)));
}
