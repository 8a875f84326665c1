import { type Price, sameCurrency } from '../../1-base/money/asset';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { fetchManyTracks } from '../../3-domain/track/read';
import type { Track } from '../../3-domain/track/types';
import { searchEarnings } from '../earnings/earnings';
import type { SearchOptions } from '../earnings/paying-transactions';
import { byAsset } from '../earnings/summary';
import { samePayouts } from './payouts';
import { fetchFamily } from './registry';
import { fetchTracksOf, fetchWorks } from './works';

const MAX_PAGES = 4;

/** A remix of an artist's work, their share of it, and what it has paid them. */
export type Royalty = {
  remix: Track;
  /** The artist's tracks that it descends from. */
  from: Track[];
  bps: number;
  /** What the chain shows, in the currency of its present price. Null for a free remix. */
  paid: Price | null;
  /** In currencies that an unlocked sale had earlier. */
  alsoPaid: Price[];
  diverts: boolean;
  paysReferrersFirst: boolean;
};

/** Every remix by others that descends from an artist's tracks, with what it has paid them. Most sales first. */
export async function fetchRoyalties(
  network: Network,
  artist: Address,
  options?: SearchOptions,
): Promise<{ royalties: Royalty[]; cut: boolean; lacksOlderSales: boolean }> {
  const own = await fetchManyTracks(network, { author: artist }, MAX_PAGES);
  const remixed = (await fetchWorks(network, own.tracks)).filter(({ entry }) => entry.childCount > 0);
  const families = await Promise.all(remixed.map(({ entry }) => fetchFamily(network, entry.id)));
  const descendants = new Map(
    families.flatMap((family) => family?.descendants ?? []).map((entry) => [entry.id, entry]),
  );
  const entries = [...descendants.values()].filter((entry) => !sameAddress(entry.artist, artist));
  const tracks = await fetchTracksOf(network, entries);
  const hasSales = [...tracks.values()].some(({ collects }) => collects > 0);
  const found = hasSales ? await searchEarnings(network, artist, options) : undefined;
  const shares = (found?.earnings ?? []).filter(({ source }) => source === 'royalties' || source === 'sales');

  const royalties = entries.flatMap((entry): Royalty[] => {
    const remix = tracks.get(entry.id);
    if (!remix) return [];
    const { sale } = remix;
    const payouts = (sale?.price ? sale.payouts : entry.table).filter(({ address }) =>
      sameAddress(address, artist),
    );
    const price = sale?.price ?? null;
    const totals = byAsset(shares.filter(({ post }) => post?.id === remix.id)).map(({ asset, total }) => ({
      ...asset,
      amount: String(total),
    }));
    return [
      {
        remix,
        from: remixed
          .filter((_, index) => families[index]?.descendants.some(({ id }) => id === entry.id))
          .map(({ track }) => track),
        bps: payouts.reduce((sum, { bps }) => sum + bps, 0),
        paid: price && (totals.find((total) => sameCurrency(total, price)) ?? { ...price, amount: '0' }),
        alsoPaid: totals.filter((total) => !price || !sameCurrency(total, price)),
        paysReferrersFirst: (sale?.referralBps ?? 0) > 0,
        diverts: Boolean(sale?.price && !samePayouts(sale.payouts, entry.table)),
      },
    ];
  });
  return {
    royalties: royalties.sort((a, b) => b.remix.collects - a.remix.collects),
    lacksOlderSales: Boolean(found?.missingBefore),
    cut: own.cut || families.some((family) => family?.cut.descendants),
  };
}
