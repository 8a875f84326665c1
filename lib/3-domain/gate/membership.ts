import { textOnly } from '@lens-protocol/metadata';
import { type Asset, isForeign } from '../../1-base/money/asset';
import type { Address, Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { fetchPosts } from '../../2-clients/lens/posts';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { changeSale, postOnce } from '../../2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { checkedMetadata } from '../track/metadata';
import { type Offer, toOffer } from '../track/offer';

const TAG = 'stemma-membership';

/** An artist's membership is a post: collecting it joins, and collecting it again renews. */
export async function fetchMembership(network: Network, artist: Address): Promise<Offer | undefined> {
  const { items } = await fetchPosts(network, { authors: [artist], tags: [TAG] });
  return items.map((post) => toOffer(network, post)).find(({ sale }) => sale);
}

/** The id of the artist's membership, posted if they have none. A `price` replaces the present one. */
export async function ensureMembership(
  actor: Actor,
  price: bigint | undefined,
  { asset, ...options }: WriteOptions & { asset?: Asset } = {},
): Promise<string> {
  const { network, profile } = actor;
  const existing = await fetchMembership(network, profile.address);
  if (existing) {
    const present = existing.sale?.price;
    if (
      price !== undefined &&
      (price !== BigInt(present?.amount ?? 0) || (present && isForeign(network, present)))
    )
      await changeSale(actor, existing.id, { price, asset, locked: false }, options);
    return existing.id;
  }
  if (price === undefined)
    throw new StemmaError('bad-input', 'You have no membership yet. Give it a price, or 0 for a free one.');
  const metadataId = `${TAG}-${profile.address}`;
  const content = `${profile.name} membership\n\nCollect this to open my members-only tracks on Stemma.`;
  const contentUri = await uploadBlob(
    network,
    jsonBlob(checkedMetadata(() => textOnly({ id: metadataId, content, tags: [TAG] }))),
  );
  return postOnce(actor, { metadataId, contentUri, sale: { price, asset, locked: false } }, options);
}
