import { sameAddress } from '../lens/profile';
import { splitSale } from '../money/split';
import type { Address, Network } from '../network/types';
import { fetchManyTracks } from '../track/read';
import type { Price, Track } from '../track/types';
import { samePayouts } from './deal';
import { fetchFamily } from './registry';
import { fetchTracksOf, fetchWorks } from './works';

const MOST_PAGES = 4;

export type Royalty = {
  remix: Track;
  /** The artist's tracks that it descends from. */
  from: Track[];
  bps: number;
  /** Null for a free remix. */
  paid: Price | null;
  /** The sale is not locked, so earlier collects may have had another price. */
  isEstimate: boolean;
  diverts: boolean;
};

/** Every remix by others that descends from an artist's tracks, with what it has paid them. Most sales first. */
export async function fetchRoyalties(
  network: Network,
  artist: Address,
): Promise<{ royalties: Royalty[]; cut: boolean }> {
  const own = await fetchManyTracks(network, { author: artist }, MOST_PAGES);
  const remixed = (await fetchWorks(network, own.tracks)).filter(({ entry }) => entry.childCount > 0);
  const families = await Promise.all(remixed.map(({ entry }) => fetchFamily(network, entry.id)));
  const descendants = new Map(
    families.flatMap((family) => family?.descendants ?? []).map((entry) => [entry.id, entry]),
  );
  const entries = [...descendants.values()].filter((entry) => !sameAddress(entry.artist, artist));
  const tracks = await fetchTracksOf(network, entries);

  const royalties = entries.flatMap((entry): Royalty[] => {
    const remix = tracks.get(entry.id);
    if (!remix) return [];
    const { sale } = remix;
    const payouts = (sale?.price ? sale.payouts : entry.table).filter(({ address }) =>
      sameAddress(address, artist),
    );
    const each = splitSale(BigInt(sale?.price?.amount ?? 0), payouts).shares.reduce(
      (sum, { amount }) => sum + amount,
      0n,
    );
    return [
      {
        remix,
        from: remixed
          .filter((_, index) => families[index]?.descendants.some(({ id }) => id === entry.id))
          .map(({ track }) => track),
        bps: payouts.reduce((sum, { bps }) => sum + bps, 0),
        paid: sale?.price ? { ...sale.price, amount: String(each * BigInt(remix.collects)) } : null,
        isEstimate: !sale?.locked,
        diverts: Boolean(sale?.price && !samePayouts(sale.payouts, entry.table)),
      },
    ];
  });
  return {
    royalties: royalties.sort((a, b) => b.remix.collects - a.remix.collects),
    cut: own.cut || families.some((family) => family?.cut.descendants),
  };
}
