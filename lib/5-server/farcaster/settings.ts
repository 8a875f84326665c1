import { z } from 'zod';
import { StemmaError } from '../../1-base/util/errors';

type Env = Record<string, string | undefined>;

const part = z.string().regex(/^[\w+/=-]{1,4000}$/);

/** A Farcaster account's signature over the domain. */
export const associationSchema = z.object({ header: part, payload: part, signature: part });

export type FarcasterSettings = {
  association?: z.infer<typeof associationSchema>;
  /** The origins that may frame Mini App pages. */
  clients: string[];
  hubUrl?: string;
  /** The account that casts made here mention, without its @. */
  username?: string;
};

const DEFAULT_CLIENTS = ['https://farcaster.xyz', 'https://*.farcaster.xyz'];
/** A wildcard needs two labels after it, so that `*.com` cannot open the pages to everyone. */
const CLIENT = /^https?:\/\/(\*\.[a-z0-9-]+\.)?[a-z0-9-]+(\.[a-z0-9-]+)*(:\d{1,5})?$/i;

const malformed = (message: string): StemmaError => new StemmaError('bad-setting', message);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readAssociation(env: Env): FarcasterSettings['association'] {
  const text = env.STEMMA_FARCASTER_ASSOCIATION?.trim();
  if (!text) return undefined;
  // Farcaster's tool hands it out inside an `accountAssociation` field.
  const wrapped = z
    .object({ accountAssociation: associationSchema })
    .transform((all) => all.accountAssociation);
  const association = associationSchema.or(wrapped).safeParse(parseJson(text)).data;
  const payload = parseJson(Buffer.from(association?.payload ?? '', 'base64url').toString());
  const domain = z.object({ domain: z.string() }).safeParse(payload).data?.domain;
  if (!domain)
    throw malformed(
      'STEMMA_FARCASTER_ASSOCIATION must be the JSON that Farcaster signs for a domain: header, payload and signature.',
    );
  const ours = URL.parse(env.STEMMA_PUBLIC_URL?.trim() ?? '')?.hostname;
  if (ours && ours !== domain)
    throw malformed(
      `STEMMA_FARCASTER_ASSOCIATION is signed for ${domain}, but STEMMA_PUBLIC_URL is on ${ours}.`,
    );
  return association;
}

function readClients(env: Env): string[] {
  const text = env.STEMMA_FARCASTER_CLIENTS?.trim();
  if (!text) return DEFAULT_CLIENTS;
  if (text === 'none') return [];
  const clients = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((entry) => entry.replace(/\/$/, ''));
  const bad = clients.find((client) => !CLIENT.test(client));
  if (bad !== undefined)
    throw malformed(
      `STEMMA_FARCASTER_CLIENTS has "${bad}". List origins such as https://farcaster.xyz, or write none.`,
    );
  return clients;
}

function readHubUrl(env: Env): string | undefined {
  const text = env.STEMMA_FARCASTER_HUB_URL?.trim();
  if (!text) return undefined;
  const url = URL.parse(text);
  // Not quoted, since its path may hold a key.
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.password)
    throw malformed(
      "STEMMA_FARCASTER_HUB_URL must be the http(s) URL of a hub's HTTP API, without a query or a password.",
    );
  return url.href.replace(/(\/v1)?\/*$/, '');
}

function readUsername(env: Env): string | undefined {
  const text = env.STEMMA_FARCASTER_USERNAME?.trim().replace(/^@/, '');
  if (text && !/^[a-z0-9][a-z0-9.-]{0,31}$/.test(text))
    throw malformed(
      `STEMMA_FARCASTER_USERNAME is "${text}". It must be a Farcaster username, in lower case.`,
    );
  return text || undefined;
}

/** Throws, naming the setting, if one is malformed. */
export const readFarcasterSettings = (env: Env): FarcasterSettings => ({
  association: readAssociation(env),
  clients: readClients(env),
  hubUrl: readHubUrl(env),
  username: readUsername(env),
});
