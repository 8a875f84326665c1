import { z } from 'zod';
import { cidOf } from '../../1-base/media/cid';
import { sameAddress } from '../../1-base/network/address';
import type { Network } from '../../1-base/network/types';
import { locate } from '../../1-base/network/uri';
import { bounded } from '../../1-base/text/format';
import { hasCode } from '../../1-base/util/errors';
import type { Page } from '../../1-base/util/page';
import { chainReader } from '../../2-clients/chain/client';
import { fetchCommits } from '../../2-clients/chain/commit-registry';
import { tryRead } from '../../2-clients/chain/tokens';
import { collectionAbi } from '../../2-clients/lens/abi';
import { fetchPosts, type LensPost, type PostFilter } from '../../2-clients/lens/posts';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { readExtras } from './extras';
import { TEXT_LIMITS } from './types';

/** A post with the metadata that another app's edit replaced. `text` is what that edit says. */
export type RestoredPost = LensPost & { overwritten?: { text: string } };

/** An author may have committed one master under several posts, so a few of their newest commits are tried. */
const MAX_COMMITS_TRIED = 10;

const optionalText = z.string().nullable().default(null);
const StoredMetadata = z.object({
  lens: z.object({
    id: z.string(),
    title: optionalText,
    content: z.string().default(''),
    tags: z.array(z.string()).default([]),
    contentWarning: z.enum(['NSFW', 'SENSITIVE', 'SPOILER']).nullable().default(null),
    attributes: z.array(z.object({ key: z.string(), value: z.string() })),
    audio: z.object({
      item: z.string(),
      cover: optionalText,
      artist: optionalText,
      genre: optionalText,
      recordLabel: optionalText,
      license: optionalText,
      lyrics: optionalText,
      duration: z.number().nullable().default(null),
    }),
  }),
});

type Version = z.infer<typeof StoredMetadata>['lens'] & { uri: string; cid: string; masterCid: string };

/** Undefined unless the file is on our storage and describes one of Stemma's tracks. */
async function fetchVersion(network: Network, uri: string): Promise<Version | undefined> {
  if (!locate(network, uri)) return undefined;
  try {
    const file = await downloadSmallFile(network, uri);
    const { lens } = StoredMetadata.parse(JSON.parse(await file.text()));
    const { master } = readExtras(lens.attributes);
    return master && { ...lens, uri, cid: await cidOf(file), masterCid: master.cid };
  } catch (error) {
    if (error instanceof z.ZodError || error instanceof SyntaxError || hasCode(error, 'download-failed'))
      return undefined;
    throw error;
  }
}

/** The author's newest commit of the same track whose file is still the committed one. */
async function fetchLastCommitted(
  network: Network,
  post: LensPost,
  known: Version,
): Promise<Version | undefined> {
  const commits = await fetchCommits(network, known.masterCid);
  const own = commits.filter(({ recorder }) => sameAddress(recorder, post.author.address));
  for (const { metadataCid, metadataUri } of own.slice(-MAX_COMMITS_TRIED).reverse()) {
    const version = metadataCid === known.cid ? known : await fetchVersion(network, metadataUri ?? '');
    if (version?.cid === metadataCid && version.id === known.id) return version;
  }
  return undefined;
}

/**
 * Recovers a track's metadata after another app's edit.
 * Hey's editor writes new metadata without our attribute, and so without a track's gate, master and terms.
 * The sale's collection still names the metadata that it was made with, which leads to the author's commits.
 * Any other post comes back as it is, and costs a request only if it was edited and has a sale.
 */
export async function restorePost<Post extends LensPost>(
  network: Network,
  post: Post,
): Promise<Post & RestoredPost> {
  const { metadata } = post;
  const sale = post.allActions.find((action) => action.__typename === 'SimpleCollectAction');
  if (!sale || !post.isEdited || ('attributes' in metadata && readExtras(metadata.attributes).master))
    return post;

  const firstUri = await tryRead(
    chainReader(network).readContract({
      address: sale.collectNftAddress,
      abi: collectionAbi,
      functionName: 'contractURI',
    }),
  );
  const first = await fetchVersion(network, firstUri ?? '');
  if (!first) return post;
  const { uri, id, title, content, tags, contentWarning, attributes, audio } =
    (await fetchLastCommitted(network, post, first)) ?? first;
  const restored = {
    __typename: 'AudioMetadata',
    ...{ id, title, content, tags, contentWarning, attributes },
    audio: {
      ...audio,
      license: audio.license?.replaceAll(/[ -]/g, '_'),
      originalItem: audio.item,
      originalCover: audio.cover,
    },
  };
  return {
    ...post,
    contentUri: uri as LensPost['contentUri'],
    metadata: restored as LensPost['metadata'],
    overwritten: { text: bounded('content' in metadata ? metadata.content : '', TEXT_LIMITS.description) },
  };
}

/** `fetchPosts` for whoever will read tracks from them. */
export async function fetchRestoredPosts(
  network: Network,
  filter: PostFilter,
  cursor?: string | null,
): Promise<Page<RestoredPost>> {
  const { items, next } = await fetchPosts(network, filter, cursor);
  return { items: await Promise.all(items.map((post) => restorePost(network, post))), next };
}
