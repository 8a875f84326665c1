import { Megaphone } from 'lucide-react';
import { headers } from 'next/headers';
import { type ReactNode, Suspense } from 'react';
import { type Track, trackPath } from '@/lib/3-domain/track/types';
import { castText } from '@/lib/5-server/farcaster/cast-text';
import { type Cast, fetchCasts } from '@/lib/5-server/farcaster/casts';
import { readFarcasterSettings } from '@/lib/5-server/farcaster/settings';
import { logAndSkip } from '@/lib/5-server/http/log';
import { publicOrigin } from '@/lib/5-server/http/origin';
import { buttonClass } from '../ui/button';
import { LinkedText, OutsideLink } from '../ui/linked-text';
import { LoadFailed } from '../ui/load-failed';
import { LoadingLines, Section } from '../ui/section';
import { TimeAgo } from '../ui/time-ago';
import { CastButton } from './cast-button';

const pageUrlOf = async (track: Track): Promise<string> => publicOrigin(await headers()) + trackPath(track);

/** The button that shares a track on Farcaster. */
export async function CastTrack({ track }: { track: Track }): Promise<ReactNode> {
  return (
    <CastButton
      text={castText(track, readFarcasterSettings(process.env).username)}
      url={await pageUrlOf(track)}
      author={track.author.address}
      paysReferrers={Boolean(track.sale?.referralBps)}
      className={`${buttonClass('quiet')} -mx-4`}
    >
      <Megaphone size={16} aria-hidden />
      Cast<span className="sr-only"> on Farcaster</span>
    </CastButton>
  );
}

function CastItem({ cast }: { cast: Cast }): ReactNode {
  return (
    <article className="space-y-1">
      <p className="flex items-baseline gap-2 text-sm text-soft">
        <bdi className="truncate font-semibold text-ink">{cast.name}</bdi>
        {cast.username && <span className="truncate">@{cast.username}</span>}
        <span className="shrink-0">
          <OutsideLink href={cast.url}>
            <TimeAgo of={cast.at} />
          </OutsideLink>
        </span>
      </p>
      <LinkedText text={cast.text} />
    </article>
  );
}

async function CastList({
  track,
  hub,
}: {
  track: Track;
  hub: Parameters<typeof fetchCasts>[0];
}): Promise<ReactNode> {
  const casts = await fetchCasts(hub, await pageUrlOf(track)).catch(logAndSkip('farcaster'));
  if (!casts) return <LoadFailed what="The casts" />;
  if (casts.length === 0) return <p className="text-sm text-soft">No casts about this track yet.</p>;
  return (
    <div className="space-y-5">
      {casts.map((cast) => (
        <CastItem key={cast.hash} cast={cast} />
      ))}
    </div>
  );
}

/** The casts about a track. Nothing unless a hub is configured. */
export function TrackCasts({ track }: { track: Track }): ReactNode {
  const { hubUrl, username } = readFarcasterSettings(process.env);
  if (!hubUrl) return null;
  return (
    <Section small title="On Farcaster">
      <Suspense fallback={<LoadingLines label="Loading casts" />}>
        <CastList track={track} hub={{ hubUrl, username }} />
      </Suspense>
    </Section>
  );
}
