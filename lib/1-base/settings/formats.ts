import type { Hex } from 'viem';
import { z } from 'zod';

/** How a setting is written. `expects` ends the sentence "It must be …", and `parse` gives undefined for anything else. */
export type Format<T> = { expects: string; parse(text: string): T | undefined };

export const isWebUrl = (text: string): boolean => /^https?:\/\//.test(text) && URL.canParse(text);

export const anyText: Format<string> = { expects: 'text', parse: (text) => text };

/** A format for text that matches a pattern. */
export const matching = (pattern: RegExp, expects: string): Format<string> => ({
  expects,
  parse: (text) => (pattern.test(text) ? text : undefined),
});

/** A format whose value is changed once it is accepted. */
export const mapped = <T, U>({ expects, parse }: Format<T>, change: (value: T) => U): Format<U> => ({
  expects,
  parse(text) {
    const value = parse(text);
    return value === undefined ? undefined : change(value);
  },
});

export const oneOf = <const T extends string>(...choices: T[]): Format<T> => ({
  expects: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
  parse: (text) => choices.find((choice) => choice === text),
});

export const integer = (min: number, max: number): Format<number> => ({
  expects: `a whole number from ${min} to ${max}`,
  parse: (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
});

/** Entries with commas or spaces between them, or with whatever `separator` matches. */
export const listOf = <T>(entry: Format<T>, separator = /[\s,]+/): Format<T[]> => ({
  expects: `a list, separated by commas, in which each entry is ${entry.expects}`,
  parse(text) {
    const entries = text
      .split(separator)
      .map((part) => part.trim())
      .filter(Boolean)
      .map(entry.parse);
    return entries.includes(undefined) ? undefined : (entries as T[]);
  },
});

export const webUrl: Format<string> = {
  expects: 'an http(s) URL',
  parse: (text) => (isWebUrl(text) ? text : undefined),
};

/** A URL that paths are added to. */
export const baseUrl = mapped(webUrl, (url) => url.replace(/\/+$/, ''));

export const plainBaseUrl: Format<string> = {
  expects: 'an http(s) URL with no user, password or query',
  parse(text) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    return url && url.href === url.origin + url.pathname ? baseUrl.parse(url.href) : undefined;
  },
};

export const origin: Format<string> = {
  expects: 'an origin, such as https://music.example',
  parse(text) {
    const url = plainBaseUrl.parse(text);
    return url && url === new URL(url).origin ? url : undefined;
  },
};

export const address = matching(
  /^0x(?!0{40})[0-9a-f]{40}$/i,
  'an address: 0x and 40 hex digits',
) as Format<Hex>;

export const privateKey = mapped(
  matching(/^(0x)?[0-9a-f]{64}$/i, 'a private key of 64 hex digits'),
  (text): Hex => `0x${text.slice(-64)}`,
);

/** An amount of the coin, as wei. */
export const coins = mapped(
  matching(/^\d{1,9}(\.\d{1,18})?$/, 'an amount of the coin, such as 0.5'),
  (text) => {
    const [whole, fraction = ''] = text.split('.');
    return BigInt(whole + fraction.padEnd(18, '0'));
  },
);

export const chainRpcUrl: Format<[chainId: number, url: string]> = {
  expects: 'CHAIN_ID=URL',
  parse(text) {
    const [, chainId, url = ''] = /^([1-9]\d{0,14})=(.+)$/.exec(text) ?? [];
    return isWebUrl(url) ? [Number(chainId), url] : undefined;
  },
};

export const keyholder: Format<{ url: string; recipient: string; formerRecipients?: string[] }> = {
  expects: 'a URL, a space and a public key (age1…)',
  parse(text) {
    const [url = '', recipient = '', ...formerRecipients] = text.split(/\s+/);
    const areKeys = [recipient, ...formerRecipients].every((key) => /^age1[a-z0-9]{58}$/.test(key));
    if (isWebUrl(url) && areKeys)
      return { url, recipient, ...(formerRecipients.length > 0 && { formerRecipients }) };
  },
};

/** One of Kubo's `API.Authorizations`, as the value of an Authorization header. */
export const kuboCredential: Format<string> = {
  expects: 'bearer:TOKEN or basic:USER:PASSWORD',
  parse(text) {
    const [, kind, secret = ''] = /^(bearer|basic):(.+)$/.exec(text) ?? [];
    if (kind === 'bearer' && /^[!-~]+$/.test(secret)) return `Bearer ${secret}`;
    if (kind === 'basic' && secret.includes(':')) return `Basic ${Buffer.from(secret).toString('base64')}`;
  },
};

const signedPart = z.string().regex(/^[\w+/=-]{1,4000}$/);

/** A Farcaster account's signature over a domain. */
export const associationSchema = z.object({ header: signedPart, payload: signedPart, signature: signedPart });

export const farcasterAssociation: Format<{
  association: z.infer<typeof associationSchema>;
  domain: string;
}> = {
  expects: 'the JSON that Farcaster signs for a domain: header, payload and signature',
  parse(text) {
    try {
      const json = JSON.parse(text);
      // Farcaster's tool hands it out inside an `accountAssociation` field.
      const association = associationSchema.parse(json.accountAssociation ?? json);
      const payload = JSON.parse(Buffer.from(association.payload, 'base64url').toString());
      return { association, domain: z.string().min(1).parse(payload.domain) };
    } catch {
      return undefined;
    }
  },
};

/** A wildcard needs two labels after it, so that `*.com` cannot open the pages to everyone. */
const FRAMING_ORIGIN = /^https?:\/\/(\*\.[a-z0-9-]+\.)?[a-z0-9-]+(\.[a-z0-9-]+)*(:\d{1,5})?\/?$/i;

/** The origins that may put the site in a frame. */
export const framingOrigins: Format<string[]> = {
  expects: 'none, or a list of origins such as https://farcaster.xyz',
  parse: (text) =>
    text === 'none'
      ? []
      : listOf(matching(FRAMING_ORIGIN, ''))
          .parse(text)
          ?.map((entry) => entry.replace(/\/$/, '')),
};
