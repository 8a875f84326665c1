import type { FileTags, TagText } from '../types';
import { cleanLine, cleanText, TAG_LIMITS } from './clean';
import { decodeAs, isUtf8, likelyCodePages } from './code-pages';

const MAX_CREDITS = 50;
/** An ID3v1 field holds 30 bytes, so text that long may have been cut anywhere. */
const ID3V1_FIELD_BYTES = 30;

/** The original bytes of a tag that was read as Latin-1. Undefined for ASCII, and for true Unicode. */
function legacyBytes(text: string | undefined): Uint8Array | undefined {
  if (!text || !/\P{ASCII}/u.test(text) || /[\u0100-\uFFFF]/.test(text)) return undefined;
  // The tag parser trims a final 0xA0 as a space, though it is also the second half of "à" in UTF-8.
  return Uint8Array.from(text.replace(/(?<=[a-z ])Ã$/, 'Ã\xa0'), (character) => character.charCodeAt(0));
}

function reread(text: string | undefined, encoding: string): string | undefined {
  const bytes = legacyBytes(text);
  if (!bytes) return text;
  // Different programs write different fields, so one may be UTF-8 among others that are not.
  const decoder = new TextDecoder(isUtf8(bytes) ? 'utf-8' : encoding);
  const whole = decoder.decode(bytes, { stream: true });
  if (!decoder.decode() || bytes.length === ID3V1_FIELD_BYTES) return whole;
  // Half a character at the end of a field that was not full has lost its 0xA0 in the same way.
  return decodeAs(Uint8Array.from([...bytes, 0xa0]), decoder.encoding).replace(/\uFFFD$/, '');
}

function readAs(raw: TagText, encoding: string): TagText {
  const line = (text: string | undefined, limit = TAG_LIMITS.name): string | undefined =>
    cleanLine(reread(text, encoding), limit);
  const credits = (raw.credits ?? []).slice(0, MAX_CREDITS).flatMap((credit) => {
    const name = line(credit.name);
    const role = line(credit.role, TAG_LIMITS.role);
    return name && role ? [{ name, role }] : [];
  });
  return withoutGaps({
    title: line(raw.title),
    artist: line(raw.artist),
    album: line(raw.album),
    genre: line(raw.genre, TAG_LIMITS.genre),
    label: line(raw.label),
    description: cleanText(reread(raw.description, encoding), TAG_LIMITS.description),
    lyrics: cleanText(reread(raw.lyrics, encoding), TAG_LIMITS.lyrics),
    credits: credits.length > 0 ? credits : undefined,
  });
}

/** Leaves out undefined fields, so that spreading the result over defaults keeps them. */
export function withoutGaps<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** Repairs the encoding of a file's text fields, judged together, and cleans them. */
export function repairText(raw: TagText): TagText & Pick<FileTags, 'readings'> {
  const { credits = [], ...fields } = raw;
  const texts = new Set([...Object.values(fields), ...credits.map(({ name }) => name)]);
  const pieces = [...texts].flatMap((text) => legacyBytes(text) ?? []).filter((bytes) => !isUtf8(bytes));
  const pages = likelyCodePages(pieces);
  const applied = readAs(raw, pages[0].encoding);
  if (pages.length === 1) return applied;
  return { ...applied, readings: pages.map((page) => ({ ...page, text: readAs(raw, page.encoding) })) };
}
