import { HandCoins, TriangleAlert } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { shortAddress } from '@/lib/1-base/text/format';
import { fetchProfiles } from '@/lib/2-clients/lens/accounts';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { Track } from '@/lib/3-domain/track/types';
import { describeTerms } from '@/lib/4-features/remix/choices';
import type { RoyaltyStatus } from '@/lib/4-features/remix/lineage';
import { largestFirst, samePayouts } from '@/lib/4-features/remix/payouts';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { LoadFailed } from '../ui/load-failed';
import { Note } from '../ui/note';
import { LoadingLines, Section } from '../ui/section';
import { loadLineage } from './load-lineage';
import { PayoutTable } from './payout-table';
import { RegisterPrompt, RemixLink } from './remix-actions';

const readProfiles = pageRead(fetchProfiles);

const FLAGS: Partial<Record<RoyaltyStatus, [mark: string, reason: string]>> = {
  diverts: [
    'Does not pay its sources',
    'This remix’s sale pays other recipients than the registry’s table below. Collecting it does not pay its sources what they asked.',
  ],
  'pays-referrers-first': [
    'May pay its sources less',
    'This remix’s sale has a referral share, which comes off first. When a sale has a referrer, its sources get less than they asked.',
  ],
  'sells-non-commercial': [
    'Sells a non-commercial work',
    'This remix has a price, although one of its sources allows only non-commercial remixes.',
  ],
  unregistered: [
    'Sources unconfirmed',
    'This track names sources, but the registry has no record of that, so nothing shows that it pays them.',
  ],
};

/** The badge that says whether a remix pays its sources. */
export async function RoyaltyStatusMark({ track }: { track: Track }): Promise<ReactNode> {
  const royaltyStatus = (await loadLineage(track))?.standing;
  const label = royaltyStatus === 'pays' ? 'Pays its sources' : royaltyStatus && FLAGS[royaltyStatus]?.[0];
  const Icon = royaltyStatus === 'pays' ? HandCoins : TriangleAlert;
  return (
    label && (
      <a
        href="#remix"
        className={`inline-flex items-center gap-1 rounded-full border px-2.5 py-1 text-xs font-semibold ${royaltyStatus === 'pays' ? 'border-accent text-accent' : 'border-ink bg-ink text-page'}`}
      >
        <Icon size={14} aria-hidden />
        {label}
      </a>
    )
  );
}

async function Terms({ track }: { track: Track }): Promise<ReactNode> {
  const lineage = await loadLineage(track);
  if (!lineage) return <LoadFailed what="The remix terms" />;
  const { entry, standing: royaltyStatus } = lineage;
  const flag = FLAGS[royaltyStatus]?.[1];
  const table = entry && (entry.table.length > 1 || flag) ? largestFirst(entry.table) : [];
  const profileOf = await readProfiles(table.map(({ address }) => address)).catch(() => undefined);
  const rows = table.map((payout) => {
    const profile = profileOf?.(payout.address);
    return { ...payout, name: profile ? handleOf(profile) : shortAddress(payout.address) };
  });
  return (
    <div className="space-y-4 text-sm">
      {flag && <Note>{flag}</Note>}
      {entry ? (
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="font-semibold">{describeTerms(entry.terms, entry.nonCommercial)}</p>
          <RemixLink trackId={track.id} author={track.author.address} remixable={entry.terms.remixable} />
        </div>
      ) : (
        <>
          <p className="text-soft">This track has no remix terms yet.</p>
          {track.extras.master && <RegisterPrompt track={track} />}
        </>
      )}
      {rows.length > 0 && <PayoutTable caption="Payout table" rows={rows} />}
      {rows.length > 0 &&
        royaltyStatus === 'original' &&
        track.sale?.price &&
        !samePayouts(track.sale.payouts, table) && (
          <p className="text-soft">
            Remixes pay these shares. The author has since divided the track’s own sales differently.
          </p>
        )}
    </div>
  );
}

/** The track page's Remix terms section. */
export function RemixPanel({ track }: { track: Track }): ReactNode {
  return (
    <div id="remix" className="panel">
      <Section small title="Remix terms">
        <Suspense fallback={<LoadingLines label="Loading the terms" />}>
          <Terms track={track} />
        </Suspense>
      </Section>
    </div>
  );
}
