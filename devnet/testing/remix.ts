import { randomBytes, randomUUID } from 'node:crypto';
import { parseEventLogs, toHex } from 'viem';
import { MediaRegistry } from '../../contracts/artifacts.generated';
import { refOf } from '../../lib/3-domain/track/remix-refs';
import { fetchEntries, registerCall } from '../../lib/4-features/remix/registry';
import { addresses } from '../chain/addresses';
import { collectCall, configureCollectCall, createPostCall } from '../chain/post-calls';
import type { TestAccount, TestChain } from './chain';

export const MASTER_CID = 'bafkreifzjut3te2nhyekklss27nh3k72ysco7y32koao5eei66wof36n5e';

export const termsFor = (artist, terms = {}) => ({
  licence: 'all-rights-reserved',
  remixable: true,
  remixShareBps: 1000,
  split: [{ address: artist.address, bps: 10_000 }],
  ...terms,
});

/** Takes `parents` (entries or ids), `ref`, `metadataUri` and any of the terms. */
export function registration(
  artist,
  { parents = [], ref = refOf(randomUUID()), metadataUri = 'lens://metadata', ...terms } = {},
) {
  const { target, data } = registerCall(
    { contracts: addresses },
    {
      artist: artist.address,
      ref,
      masterCid: MASTER_CID,
      metadataUri,
      parents: parents.map((parent) => parent.id ?? parent),
      terms: termsFor(artist, terms),
    },
  );
  return { to: target, data };
}

export const registeredIds = ({ logs }) =>
  parseEventLogs({ abi: MediaRegistry.abi, logs }).map(({ args }) => Number(args.mediaId));

/** Registers through the Lens account, and returns the entry with the gas it took. */
export async function register(chain: TestChain, artist: TestAccount, options = {}) {
  const receipt = await artist.execute(registration(artist, options));
  const [entry] = await fetchEntries(chain.network, registeredIds(receipt));
  return { ...entry, gas: Number(receipt.gasUsed) };
}

/** Posts a locked sale that pays `table`, and returns the call that collects it. */
export async function sell(artist: TestAccount, table, price: bigint) {
  const post = createPostCall(artist.address, toHex(randomBytes(32)), addresses.app, 'lens://track');
  const recipients = table.map(({ address, bps }) => ({ recipient: address, bps }));
  const terms = { price, recipients, collectLimit: 0, endsAt: 0, referralBps: 0, isImmutable: true };
  await artist.execute(post, configureCollectCall(post.postId, terms));
  return collectCall(post.postId, price);
}

/** `count` fixed addresses with no zero bytes, sharing 10,000 as evenly as they can. */
export const evenSplit = (count, from = 1) =>
  Array.from({ length: count }, (_, index) => ({
    address: `0x${'1'.repeat(36)}${(0x1100 + from + index).toString(16)}`,
    bps: Math.floor(10_000 / count) + (index < 10_000 % count ? 1 : 0),
  }));
