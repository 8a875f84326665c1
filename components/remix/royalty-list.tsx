import type { ReactNode } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import { plural } from '@/lib/1-base/text/format';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { trackPath } from '@/lib/3-domain/track/types';
import { formatShare } from '@/lib/4-features/remix/choices';
import { fetchRoyalties } from '@/lib/4-features/remix/royalties';
import { logAndSkip } from '@/lib/5-server/http/log';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { serverPayments } from '@/lib/5-server/runtime/payments';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { LoadFailed } from '../ui/load-failed';
import { Empty } from '../ui/section';

/** What remixes have paid an artist. */
export async function RoyaltyList({ profile }: { profile: Profile }): Promise<ReactNode> {
  const found = await fetchRoyalties(serverNetwork(), profile.address, {
    index: (account, cursor) => serverPayments(account, cursor).catch(() => null),
    allowPartial: true,
  }).catch(logAndSkip('remix'));
  if (!found) return <LoadFailed what="The remixes" />;
  if (found.royalties.length === 0) return <Empty>Nobody has remixed {profile.name} yet.</Empty>;
  return (
    <>
      <p className="text-soft">
        Every remix that descends from these tracks, and what its sales have paid {profile.name}.
      </p>
      <ul aria-label="Remixes" className="divide-y divide-line border-y border-line">
        {found.royalties.map(({ remix, from, bps, paid, alsoPaid, diverts, paysReferrersFirst }) => (
          <li key={remix.id} className="flex flex-wrap items-center gap-3 py-3 text-sm">
            <Cover url={remix.warning ? null : remix.coverUrl} className="size-12 rounded-md" />
            <div className="min-w-0 flex-1 basis-40">
              <Link
                href={trackPath(remix)}
                className="block truncate text-base font-semibold hover:underline"
              >
                {remix.title}
              </Link>
              <p className="truncate text-soft">
                {remix.artist}, from {from.map(({ title }) => title).join(', ')}
              </p>
              {diverts && <p className="text-accent">Does not pay its sources what they asked.</p>}
              {paysReferrersFirst && <p className="text-accent">Pays referrers before its sources.</p>}
            </div>
            <div className="ml-auto text-right tabular-nums">
              <p className="text-base font-semibold wrap-anywhere">
                {paid ? formatAmount(BigInt(paid.amount), paid) : 'Free'}
              </p>
              {alsoPaid.map((earlier) => (
                <p key={earlier.token} className="wrap-anywhere">
                  Earlier, {formatAmount(BigInt(earlier.amount), earlier)}
                </p>
              ))}
              <p className="text-soft">
                {paid
                  ? `${formatShare(bps)} of ${plural(remix.collects, 'sale')}`
                  : plural(remix.collects, 'collect')}
              </p>
            </div>
          </li>
        ))}
      </ul>
      {found.lacksOlderSales && (
        <p className="text-sm text-soft">Older sales are still being read, so these amounts may grow.</p>
      )}
      {found.cut && (
        <p className="text-sm text-soft">
          This covers the newest 200 tracks, and the nearest 1,000 remixes of each.
        </p>
      )}
    </>
  );
}
