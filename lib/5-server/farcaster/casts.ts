import { z } from 'zod';
import { bounded } from '../../1-base/text/format';
import { fetchFromHub } from './hub';

export type Cast = { hash: string; url: string; name: string; username?: string; text: string; at: string };

type Author = { name?: string; username?: string };

const MAX_CASTS = 10;
const MAX_MENTIONS_READ = 200;
const MAX_AUTHORS = 30;
const FARCASTER_EPOCH_MS = Date.UTC(2021, 0, 1);

const fid = z.number().int().positive().safe();

const castSchema = z.object({
  hash: z.string().regex(/^0x[0-9a-f]{40}$/),
  data: z.object({
    fid,
    timestamp: z
      .number()
      .int()
      .min(0)
      .max(2 ** 32),
    castAddBody: z.object({
      text: z.string().max(20_000),
      parentUrl: z.string().nullish(),
      mentions: z.array(fid).max(10).default([]),
      mentionsPositions: z.array(z.number().int().min(0)).max(10).default([]),
      embeds: z
        .array(z.object({ url: z.string().nullish() }))
        .max(4)
        .default([]),
    }),
  }),
});
const userDataSchema = z.object({
  data: z.object({ userDataBody: z.object({ type: z.string(), value: z.string() }) }),
});

type CastMessage = z.infer<typeof castSchema>;

/** A bad message is left out, and spoils no other. */
const listOf = <Item>(
  item: z.ZodType<Item, z.ZodTypeDef, unknown>,
): z.ZodType<Item[], z.ZodTypeDef, unknown> =>
  z
    .object({ messages: z.array(z.unknown()) })
    .transform(({ messages }) => messages.flatMap((message) => item.safeParse(message).data ?? []));

const newest = (count: number): Record<string, string> => ({ pageSize: String(count), reverse: 'true' });

async function fetchMentions(hubUrl: string, name: string): Promise<CastMessage[]> {
  const proof = await fetchFromHub(hubUrl, 'userNameProofByName', { name }, z.object({ fid }));
  return fetchFromHub(
    hubUrl,
    'castsByMention',
    { fid: String(proof.fid), ...newest(MAX_MENTIONS_READ) },
    listOf(castSchema),
  );
}

async function fetchAuthor(hubUrl: string, id: number): Promise<Author> {
  const fields = await fetchFromHub(
    hubUrl,
    'userDataByFid',
    { fid: String(id) },
    listOf(userDataSchema),
  ).catch(() => []);
  const field = (type: string): string =>
    fields.find(({ data }) => data.userDataBody.type === `USER_DATA_TYPE_${type}`)?.data.userDataBody.value ??
    '';
  return {
    name: bounded(field('DISPLAY'), 60) || undefined,
    username: /^[\w.-]{1,64}$/.exec(field('USERNAME'))?.[0],
  };
}

/** A cast's text leaves its mentions out, and says at which bytes they belong. */
function withMentions(
  { text, mentions, mentionsPositions }: CastMessage['data']['castAddBody'],
  authors: Map<number, Author>,
): string {
  const bytes = Buffer.from(text);
  let [whole, from] = ['', 0];
  for (const [index, id] of mentions.entries()) {
    const at = Math.max(from, mentionsPositions[index] ?? bytes.length);
    whole += `${bytes.subarray(from, at)}@${authors.get(id)?.username ?? `!${id}`}`;
    from = at;
  }
  return whole + bytes.subarray(from).toString();
}

function isAbout(pageUrl: string, { data: { castAddBody } }: CastMessage): boolean {
  const links = [castAddBody.parentUrl, ...castAddBody.embeds.map(({ url }) => url)];
  return links.some((link) => link?.replace(/\/?([?#].*)?$/s, '') === pageUrl);
}

/**
 * The newest casts about a page. A hub cannot search by link, so these are the casts whose parent is the
 * page, and those that link to it among the latest to mention `username`.
 */
export async function fetchCasts(
  { hubUrl, username }: { hubUrl: string; username?: string },
  pageUrl: string,
): Promise<Cast[]> {
  const found = await Promise.all([
    fetchFromHub(hubUrl, 'castsByParent', { url: pageUrl, ...newest(MAX_CASTS) }, listOf(castSchema)),
    username ? fetchMentions(hubUrl, username) : [],
  ]);
  const about = found.flat().filter((cast) => isAbout(pageUrl, cast));
  const casts = [...new Map(about.map((cast) => [cast.hash, cast])).values()]
    .sort((a, b) => b.data.timestamp - a.data.timestamp)
    .slice(0, MAX_CASTS);
  const ids = new Set([
    ...casts.map(({ data }) => data.fid),
    ...casts.flatMap(({ data }) => data.castAddBody.mentions),
  ]);
  const authors = new Map(
    await Promise.all(
      [...ids].slice(0, MAX_AUTHORS).map(async (id) => [id, await fetchAuthor(hubUrl, id)] as const),
    ),
  );
  return casts.map(({ hash, data }) => {
    const author = authors.get(data.fid);
    return {
      hash,
      url: `https://farcaster.xyz/~/conversations/${hash}`,
      name: author?.name ?? author?.username ?? `Farcaster user ${data.fid}`,
      username: author?.username,
      text: bounded(withMentions(data.castAddBody, authors), 1024),
      at: new Date(FARCASTER_EPOCH_MS + data.timestamp * 1000).toISOString(),
    };
  });
}
