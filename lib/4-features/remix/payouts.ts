import type { Payout } from '../../1-base/money/split';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { type Parsed, StemmaError } from '../../1-base/util/errors';
import { fetchTracksById } from '../../3-domain/track/read';
import { type Terms, WHOLE_BPS } from '../../3-domain/track/remix-types';
import { payoutTable } from './table';
import { fetchWorks, type Work } from './works';

/** A split between an artist and collaborators. The artist has whatever the collaborators leave. */
export function splitWith(artist: Address, collaborators: Payout[]): Payout[] {
  const others = collaborators.filter(({ address }) => !sameAddress(address, artist));
  const left = WHOLE_BPS - others.reduce((sum, { bps }) => sum + bps, 0);
  return left > 0 ? [{ address: artist, bps: left }, ...others] : others;
}

/** The named tracks with their terms. Throws a sentence if one cannot be a source. */
export async function fetchSources(network: Network, ids: string[]): Promise<Work[]> {
  const tracks = await fetchTracksById(network, ids);
  if (tracks.length < ids.length)
    throw new StemmaError('bad-input', 'One of the sources has been deleted. Remove it.');
  const works = await fetchWorks(network, tracks);
  const missing = tracks.find((track) => !works.some((work) => work.track === track));
  if (missing)
    throw new StemmaError(
      'bad-input',
      `“${missing.title}” has no remix terms, so it cannot be a source. Its author can set them on its page.`,
    );
  return works;
}

export const mayRemix = ({ entry }: Pick<Work, 'entry'>, artist: Address | undefined): boolean =>
  entry.terms.remixable || sameAddress(entry.artist, artist);

/**
 * Whether a source's licence bars selling a remix.
 * An artist is not bound by the licence of a work that is wholly their own.
 */
export const forbidsSale = ({ entry }: Pick<Work, 'entry'>, artist: Address): boolean =>
  entry.nonCommercial && !(sameAddress(entry.artist, artist) && entry.parents.length === 0);

/** Who gets what from a track's sales, or why it cannot be published on these terms. */
export function payoutsFor(artist: Address, sources: Work[], terms: Terms, price: bigint): Parsed<Payout[]> {
  const table = payoutTable({
    artist,
    terms,
    parents: sources.map(({ track, entry }) => ({ ...entry, title: track.title })),
  });
  const forbidding = price > 0n && sources.find((source) => forbidsSale(source, artist));
  if (!table.ok || !forbidding) return table;
  return {
    ok: false,
    message: `“${forbidding.track.title}” allows only non-commercial remixes, so this one cannot have a price. Make it free, or remove that source.`,
  };
}

export const largestFirst = (payouts: Payout[]): Payout[] => [...payouts].sort((a, b) => b.bps - a.bps);

/** Whether two payout tables are equal, whatever their order, and even if one names an address twice. */
export function samePayouts(a: Payout[], b: Payout[]): boolean {
  const shareIn = (payouts: Payout[], who: Address): number =>
    payouts.reduce((sum, { address, bps }) => sum + (sameAddress(address, who) ? bps : 0), 0);
  return [...a, ...b].every(({ address }) => shareIn(a, address) === shareIn(b, address));
}
