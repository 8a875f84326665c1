import { type CreatePostRequest, evmAddress, postId, uri } from '@lens-protocol/client';
import { configurePostAction, deletePost, editPost, post } from '@lens-protocol/client/actions';
import { pad, stringToHex, toHex } from 'viem';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { hasCode } from '../../1-base/util/errors';
import type { KeyValue } from '../../1-base/util/key-value';
import { chainReader } from '../chain/client';
import { withChainErrors } from '../chain/errors';
import type { BlockRange } from '../chain/logs';
import { attemptSlot } from '../wallet/attempt-store';
import { type AttemptSlot, sendOnce } from '../wallet/send-once';
import { feedAbi } from './abi';
import type { Actor } from './actor';
import { unwrap } from './client';
import { collectAction, type SaleTerms } from './collect-action';
import { fetchPost, fetchPosts } from './posts';
import { awaitIndexed, submit, submitAndIndex, type WriteOptions } from './transaction';

export type { SaleTerms };

/** A post's log has its author as the third topic and its content URI in plain bytes, so this needs no ABI. */
async function findPostLog(
  { network, profile }: Actor,
  feeds: Address[],
  contentUri: string,
  { fromBlock, toBlock }: BlockRange,
): Promise<Hash | undefined> {
  const filter = { address: feeds, topics: [null, null, pad(profile.address)] };
  const logs = await chainReader(network).request({
    method: 'eth_getLogs',
    params: [{ ...filter, fromBlock: toHex(fromBlock), toBlock: toHex(toBlock) }],
  });
  const needle = stringToHex(contentUri).slice(2);
  return logs.find(({ data }) => data.includes(needle))?.transactionHash ?? undefined;
}

/** A comment or quote goes to the feed of the post that it answers, which may not be the global one. */
async function feedsFor(network: Network, { commentOn, quoteOf, mayQuote }: NewPost): Promise<Address[]> {
  const id = commentOn ?? quoteOf ?? mayQuote;
  const parent = id && (await fetchPost(network, { id }, { evenDeleted: true }));
  return parent ? [network.lensFeed, parent.feed.address] : [network.lensFeed];
}

const postSlot = (store: KeyValue, metadataId: string): AttemptSlot =>
  attemptSlot(store, `post.${metadataId}`);

/** Whether a post with this metadata id may have been sent, and its outcome is not yet known. */
export const isPostInFlight = (store: KeyValue, metadataId: string): boolean =>
  postSlot(store, metadataId).read() !== undefined;

/** Whether a reorganisation has taken back a post that Lens once showed. Lens alone may just be lagging. */
export async function wasPostUndone(network: Network, id: string): Promise<boolean> {
  if (await fetchPost(network, { id }, { evenDeleted: true })) return false;
  const call = {
    address: network.lensFeed,
    abi: feedAbi,
    functionName: 'postExists',
    args: [BigInt(id)],
  } as const;
  return !(await withChainErrors(chainReader(network).readContract(call)));
}

/** Looks only among posts of the same sort, so that a run of comments cannot push a track off the page. */
async function findOwnPost(
  { network, profile }: Actor,
  { metadataId, commentOn }: NewPost,
): Promise<string | undefined> {
  const { items } = await fetchPosts(network, {
    authors: [profile.address],
    types: [commentOn ? 'comment' : 'root', 'quote'],
  });
  return items.find(({ metadata }) => 'id' in metadata && metadata.id === metadataId)?.id;
}

export type NewPost = {
  metadataId: string;
  contentUri: string;
  sale?: SaleTerms;
  /** A post to quote if its rules allow it. */
  mayQuote?: string;
  /** A post to quote. Unlike with `mayQuote`, a refusal is an error. */
  quoteOf?: string;
  commentOn?: string;
  followersOnlyReplies?: boolean;
};

const reference = (id?: string): CreatePostRequest['quoteOf'] => (id ? { post: postId(id) } : undefined);

function postRequest(actor: Actor, content: NewPost): CreatePostRequest {
  const followersOnlyRule = {
    graph: evmAddress(actor.network.lensGraph),
    repliesRestricted: true,
    quotesRestricted: false,
    repostRestricted: false,
  };
  return {
    contentUri: uri(content.contentUri),
    actions: content.sale && [collectAction(actor, content.sale)],
    commentOn: reference(content.commentOn),
    quoteOf: reference(content.quoteOf),
    rules: content.followersOnlyReplies ? { required: [{ followersOnlyRule }] } : undefined,
  };
}

/** Posts and returns the new id. The metadata id names the post, so calling again never posts it twice. */
export async function postOnce(actor: Actor, content: NewPost, options: WriteOptions = {}): Promise<string> {
  const { network } = actor;
  const { metadataId, contentUri, mayQuote } = content;
  const slot = postSlot(actor.store, metadataId);
  let id = await findOwnPost(actor, content);
  if (!id) {
    const feeds = slot.read() ? await feedsFor(network, content) : [];
    const hash = await sendOnce(actor, slot, {
      // A caller that uploads its metadata again for each try has a new URI each time.
      mark: contentUri,
      onWait: options.onWait,
      findOnChain: (range, sentUri = contentUri) => findPostLog(actor, feeds, sentUri, range),
      send(tracking) {
        const request = postRequest(actor, content);
        const build = async () => {
          const quote =
            mayQuote && (await unwrap(post(actor.lens, { ...request, quoteOf: reference(mayQuote) })));
          return quote && quote.__typename !== 'PostOperationValidationFailed'
            ? quote
            : unwrap(post(actor.lens, request));
        };
        return submit(actor, build, { ...options, ...tracking });
      },
    });
    const indexed = await awaitIndexed(network, hash, () => fetchPost(network, { hash }), options).catch(
      (error) => {
        if (hasCode(error, 'rejected-by-lens')) slot.write(undefined);
        throw error;
      },
    );
    id = indexed.id;
  }
  slot.write(undefined);
  return id;
}

/** Points a post at new metadata, and waits until Lens shows it. */
export async function replaceContent(
  actor: Actor,
  id: string,
  contentUri: string,
  options: WriteOptions = {},
): Promise<void> {
  await submitAndIndex(
    actor,
    () => unwrap(editPost(actor.lens, { post: postId(id), contentUri: uri(contentUri) })),
    options,
  );
}

/** Replaces a post's sale terms, and waits until Lens shows them. */
export async function changeSale(
  actor: Actor,
  id: string,
  sale: SaleTerms,
  options: WriteOptions = {},
): Promise<void> {
  await submitAndIndex(
    actor,
    () => unwrap(configurePostAction(actor.lens, { post: postId(id), params: collectAction(actor, sale) })),
    options,
  );
}

export async function removePost(actor: Actor, id: string, options: WriteOptions = {}): Promise<void> {
  if (!(await fetchPost(actor.network, { id }))) return;
  await submitAndIndex(actor, () => unwrap(deletePost(actor.lens, { post: postId(id) })), options);
}
