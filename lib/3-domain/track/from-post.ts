import { parseUnits } from 'viem';
import { nativeAsset, type Price, tokenAsset } from '../../1-base/money/asset';
import type { Network } from '../../1-base/network/types';
import { bounded } from '../../1-base/text/format';
import { toProfile } from '../../2-clients/lens/accounts';
import { mediaUrl } from '../../2-clients/lens/media-url';
import type { LensPost } from '../../2-clients/lens/posts';
import { readExtras } from './extras';
import { licenceFromApi } from './licence';
import { isRefTag } from './remix-refs';
import type { RestoredPost } from './restore';
import { type Sale, TEXT_LIMITS, type Track } from './types';

/** A post's collect action as a `Sale`. Null if it has none. */
export function toSale(network: Network, post: LensPost): Sale | null {
  const action = post.allActions.find((candidate) => candidate.__typename === 'SimpleCollectAction');
  if (!action) return null;
  const asked = action.payToCollect?.price;
  let price: Price | null = null;
  if (asked) {
    const erc20 = asked.__typename === 'Erc20Amount' ? asked.asset : null;
    const asset = erc20
      ? tokenAsset(network, erc20.contract.address, erc20.symbol, erc20.decimals)
      : nativeAsset(network);
    price = { ...asset, amount: parseUnits(asked.value, asset.decimals).toString() };
  }
  const isDisabled = !post.actions.some(({ __typename }) => __typename === 'SimpleCollectAction');
  const { metadata } = post;
  const closed = isDisabled && 'attributes' in metadata && readExtras(metadata.attributes).saleEnded === true;
  return {
    price,
    payouts: (action.payToCollect?.recipients ?? []).map(({ address, percent }) => ({
      address,
      bps: Math.round(percent * 100),
    })),
    limit: action.collectLimit || null,
    endsAt: action.endsAt,
    followersOnly: action.followerOnGraph !== null,
    followerGraph: action.followerOnGraph?.graph ?? null,
    referralBps: Math.round((action.payToCollect?.referralShare ?? 0) * 100),
    locked: action.isImmutable,
    paused: isDisabled && !closed,
    closed,
    feed: post.feed.address,
    nft: action.collectNftAddress,
  };
}

/**
 * Reads a Lens post as a track.
 * Null for a post that is not playable audio. Never throws, so one bad post spoils only itself.
 */
export function toTrack(network: Network, post: RestoredPost): Track | null {
  const { metadata } = post;
  if (metadata.__typename !== 'AudioMetadata') return null;
  try {
    const { audio } = metadata;
    const { description = metadata.content, ...extras } = readExtras(metadata.attributes);
    const isOurs = extras.master !== undefined;
    const streamUrl = mediaUrl(network, audio.originalItem, audio.item, isOurs);
    if (!streamUrl) return null;
    const author = toProfile(network, post.author);
    return {
      id: post.id,
      metadataId: bounded(String(metadata.id), 100),
      contentUri: bounded(post.contentUri, 2048),
      author,
      publishedAt: post.timestamp,
      title: bounded(metadata.title, TEXT_LIMITS.title) || bounded(metadata.content, 80) || 'Untitled',
      artist: bounded(audio.artist, TEXT_LIMITS.artist) || author.name,
      description: bounded(description, TEXT_LIMITS.description),
      genre: bounded(audio.genre, TEXT_LIMITS.genre),
      label: bounded(audio.recordLabel, TEXT_LIMITS.label),
      licence: licenceFromApi(audio.license),
      tags: (metadata.tags ?? [])
        .filter((tag) => !isRefTag(tag))
        .slice(0, 20)
        .map((tag) => bounded(tag, 50)),
      warning: metadata.contentWarning,
      streamUrl,
      coverUrl: mediaUrl(network, audio.originalCover, audio.cover, isOurs),
      streamUri: bounded(audio.originalItem, 2048),
      coverUri: bounded(audio.originalCover, 2048) || null,
      lyricsUri: bounded(audio.lyrics, 2048) || null,
      durationSeconds: extras.duration ?? Math.max(0, audio.duration ?? 0),
      collects: post.stats.collects,
      sale: toSale(network, post),
      actions: post.actions.flatMap((action) =>
        action.__typename === 'UnknownPostAction' ? action.address : [],
      ),
      extras,
      overwritten: post.overwritten,
    };
  } catch {
    return null;
  }
}
