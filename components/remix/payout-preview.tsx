'use client';

import type { ReactNode } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import { nativeAsset } from '@/lib/1-base/money/asset';
import { splitSale } from '@/lib/1-base/money/split';
import { sameAddress } from '@/lib/1-base/network/address';
import { shortAddress } from '@/lib/1-base/text/format';
import { fetchProfiles } from '@/lib/2-clients/lens/accounts';
import type { SaleTerms } from '@/lib/2-clients/lens/collect-action';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { Licence } from '@/lib/3-domain/track/licence';
import type { PlannedTerms } from '@/lib/4-features/publish/plan';
import { termsOf } from '@/lib/4-features/publish/resolve-terms';
import { formatShare } from '@/lib/4-features/remix/choices';
import { fetchSources, largestFirst, payoutsFor } from '@/lib/4-features/remix/payouts';
import { useActor } from '../session/session-store';
import { ErrorNote } from '../session/write-status';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { PayoutTable } from './payout-table';
import { profilesKey, sourcesKey } from './query-keys';

/** Stands for the musician until they sign in. */
const SOMEONE = '0xFFfFfFffFFfffFFfFFfFFFFFffFFFffffFfFFFfF';

type Props = { caption: string; parents: string[]; licence: Licence; terms: PlannedTerms; sale: SaleTerms };

/** How a draft's sales would be split, before it is published. */
export function PayoutPreview({ caption, parents, licence, terms, sale }: Props): ReactNode {
  const network = useNetwork();
  const { price, referralBps, asset = nativeAsset(network) } = sale;
  const artist = useActor()?.profile.address ?? SOMEONE;
  const sources = useQuery({
    queryKey: sourcesKey(parents),
    queryFn: () => fetchSources(network, parents),
    retry: false,
  });
  const deal = sources.data && payoutsFor(artist, sources.data, termsOf(artist, licence, terms), price);
  const table = deal?.ok ? largestFirst(deal.value) : [];
  const addresses = table.map(({ address }) => address);
  const { data: profileOf } = useQuery({
    queryKey: profilesKey(addresses.toSorted()),
    queryFn: () => fetchProfiles(network, addresses),
  });

  if (sources.error) return <ErrorNote error={sources.error} />;
  if (!deal) return <LoadingLines label="Working out who gets what" />;
  if (!deal.ok) return <Note tone="problem">{deal.message}</Note>;
  const coins = (amount = 0n): string => formatAmount(amount, asset);
  const { lensFee, shares } = splitSale(price, table);
  const rows = table.map((payout, index) => {
    const profile = profileOf?.(payout.address);
    const name = sameAddress(payout.address, artist)
      ? 'You'
      : profile
        ? handleOf(profile)
        : shortAddress(payout.address);
    return { ...payout, name, amount: price > 0n ? coins(shares[index]?.amount) : undefined };
  });
  return (
    <div className="space-y-2 rounded-xl bg-well p-3">
      <PayoutTable caption={caption} rows={rows} />
      <p className="text-sm text-soft">
        {price > 0n
          ? `From each sale, after Lens’s fee of ${coins(lensFee)}.`
          : 'While it is free, this divides only what remixes of it pay.'}
        {referralBps ? ` When a sale has a referrer, each of these is ${formatShare(referralBps)} less.` : ''}
      </p>
    </div>
  );
}
