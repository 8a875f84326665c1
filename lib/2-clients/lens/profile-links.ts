import type { Parsed } from '../../1-base/util/errors';

export const MAX_LINKS = 5;
const LONGEST = 300;

/** The account attributes that hold links. Other Lens apps read and write the first. */
export const LINK_KEYS = Array.from({ length: MAX_LINKS }, (_, index) =>
  index === 0 ? 'website' : `website${index + 1}`,
);

/** A typed link as an http(s) URL. `band.example/tour` is taken to mean https. */
export function parseLink(typed: string): Parsed<string> {
  const text = typed.trim();
  if (text.length > LONGEST) return { ok: false, message: `A link has at most ${LONGEST} characters.` };
  const hasScheme = /^[a-z][a-z0-9+-]*:/i.test(text);
  try {
    const url = new URL(hasScheme ? text : `https://${text}`);
    // A user name in a link is how `bank.example@evil.example` passes for the bank.
    const isPlain = url.hostname.includes('.') && !url.username && !url.password && !/\s/.test(text);
    if (/^https?:$/.test(url.protocol) && isPlain) return { ok: true, value: url.href };
  } catch {
    // Reported below, with the other kinds of bad link.
  }
  return { ok: false, message: 'Type a web address, such as https://example.com.' };
}

/**
 * A profile's links, from its attributes.
 * Any app may have written these, so whatever is not a web link is left out.
 */
export function readLinks(attributes: readonly { key: string; value: string }[]): string[] {
  const links = LINK_KEYS.map((name) => parseLink(attributes.find(({ key }) => key === name)?.value ?? ''));
  return [...new Set(links.flatMap((link) => (link.ok ? [link.value] : [])))];
}

/** A URL as shown, without its scheme and `www.`. */
export const linkLabel = (url: string): string => url.replace(/^https?:\/\/(www\.)?|\/$/g, '');

export type TextPart = { at: number; text: string; href?: string };

/** Splits a stranger's text at its http(s) links. Closing punctuation belongs to the sentence. */
export function splitAtLinks(text: string): TextPart[] {
  let at = 0;
  return text.split(/(https?:\/\/[^\s<>"]*[^\s<>".,;:!?)\]'’”])/).map((part, index) => {
    const link = index % 2 === 1 ? parseLink(part) : undefined;
    at += part.length;
    return { at: at + index, text: part, href: link?.ok ? link.value : undefined };
  });
}
