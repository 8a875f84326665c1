import { type ReactNode, Suspense } from 'react';
import { plural } from '@/lib/1-base/text/format';
import { fetchCollectors } from '@/lib/2-clients/lens/accounts';
import { handleOf, profilePath } from '@/lib/2-clients/lens/profile';
import { priceLabel } from '@/lib/3-domain/track/card';
import { collectCaveat } from '@/lib/3-domain/track/gate-format';
import { editionsLeft, hasEnded, isStopped, type Sale, type Track } from '@/lib/3-domain/track/types';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { ManageActionsButton } from '../actions/action-buttons';
import { ActionList } from '../actions/action-list';
import { Avatar } from '../ui/artwork';
import { Link } from '../ui/link';
import { LoadFailed } from '../ui/load-failed';
import { LoadingLines, Section } from '../ui/section';
import { CollectButton } from './collect-button';
import { RememberReferrer } from './remember-referrer';
import { SaleFacts } from './sale-facts';
import { TipButton } from './tip-button';

const readCollectors = pageRead(fetchCollectors);

async function Collectors({ track }: { track: Track }): Promise<ReactNode> {
  if (track.collects === 0) return <p className="text-sm text-soft">Nobody has collected this yet.</p>;
  const collectors = await readCollectors(track.id).catch(() => null);
  if (!collectors) return <LoadFailed what="The collectors" />;
  return (
    <>
      <p className="mb-3 text-sm text-soft">
        Collected {track.collects === 1 ? 'once' : plural(track.collects, 'time')}
      </p>
      <ul className="flex flex-wrap gap-2">
        {collectors.map((profile) => (
          <li key={profile.address} className="min-w-0">
            <Link
              href={profilePath(profile)}
              className="flex items-center gap-2 rounded-full bg-well py-1 pr-3 pl-1 text-sm hover:underline"
            >
              <Avatar profile={profile} className="size-6 text-xs" />
              <span className="truncate">{handleOf(profile)}</span>
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}

function SaleSummary({ track, sale }: { track: Track; sale: Sale }): ReactNode {
  const caveat = collectCaveat(track.extras.gate);
  const isSoldOut = editionsLeft(sale, track.collects) === 0;
  const isOver = isSoldOut || isStopped(sale);
  return (
    <div className="flex flex-wrap items-center justify-between gap-3">
      {isOver && !isSoldOut ? (
        <p className="text-soft">{hasEnded(sale) ? 'This sale has ended.' : 'This sale is paused.'}</p>
      ) : (
        <p className="heading text-2xl">{isSoldOut ? 'Sold out' : priceLabel(sale)}</p>
      )}
      <CollectButton trackId={track.id} title={track.title} sale={sale} caveat={caveat} isOver={isOver} />
      {!isOver && <SaleFacts sale={sale} collects={track.collects} />}
      {!isOver && caveat && <p className="basis-full text-sm text-soft">{caveat}</p>}
    </div>
  );
}

/** The track page's sale, with its collect and tip buttons. */
export function CollectPanel({ track }: { track: Track }): ReactNode {
  const { id, sale, author, extras } = track;
  const isShared = Boolean(extras.parents?.length) || (sale?.payouts.length ?? 0) > 1;
  return (
    <div id="collect" className="panel space-y-5">
      <Suspense>
        <RememberReferrer trackId={id} />
      </Suspense>
      {sale ? (
        <SaleSummary track={track} sale={sale} />
      ) : (
        <p className="text-soft">This track is not offered for collecting.</p>
      )}
      <TipButton trackId={id} author={author} isShared={isShared} />
      {track.actions.length > 0 && (
        <Section small title="Third-party actions">
          <Suspense fallback={<LoadingLines label="Loading the actions" />}>
            <ActionList post={id} />
          </Suspense>
        </Section>
      )}
      <Section small title="Collectors">
        <Suspense fallback={<LoadingLines label="Loading collectors" />}>
          <Collectors track={track} />
        </Suspense>
      </Section>
      <ManageActionsButton post={id} author={author.address} />
    </div>
  );
}
