import { type ReactNode, Suspense } from 'react';
import { handleOf, profilePath } from '@/lib/2-clients/lens/profile';
import { listPath } from '@/lib/3-domain/list/types';
import { toPlayable } from '@/lib/3-domain/track/playable';
import { kindName, type Track, trackPath } from '@/lib/3-domain/track/types';
import { CollectPanel } from '../collect/collect-panel';
import { CastTrack, TrackCasts } from '../farcaster/track-casts';
import { GatePanel } from '../gate/gate-panel';
import { loadRelease } from '../list/load-release';
import { ProvenancePanel, VerifiedMark } from '../provenance/provenance-panel';
import { RemixPanel, RoyaltyStatusMark } from '../remix/remix-panel';
import { Discussion, SubjectActions, TrackMoments } from '../social/discussion';
import { ExplicitMark } from '../track/explicit-mark';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { TrackAbout } from './track-about';
import { TrackActions } from './track-actions';
import { TrackPlayer } from './track-player';

async function ReleaseLine({ track }: { track: Track }): Promise<ReactNode> {
  const release = await loadRelease(track);
  if (!release) return kindName(track);
  return (
    <>
      Track {release.trackIds.indexOf(track.id) + 1} of{' '}
      <Link href={listPath(release)} className="link">
        {release.title}
      </Link>
    </>
  );
}

export function TrackView({ track, startAt }: { track: Track; startAt?: number }): ReactNode {
  const playable = toPlayable(track);
  return (
    <article className="space-y-10">
      <header className="grid gap-6 md:grid-cols-[minmax(0,20rem)_minmax(0,1fr)] md:gap-10">
        <Cover
          size="large"
          eager
          url={track.coverUrl}
          className="w-full max-w-56 self-start rounded-2xl shadow-xl md:max-w-none"
        />
        <div className="flex min-w-0 flex-col justify-between gap-5">
          <div>
            <p className="eyebrow wrap-anywhere">
              <Suspense fallback={kindName(track)}>
                <ReleaseLine track={track} />
              </Suspense>
            </p>
            <h1
              dir="auto"
              className={`heading mt-2 ${track.title.length > 50 ? 'text-2xl sm:text-3xl' : 'text-4xl sm:text-5xl'}`}
            >
              {track.title}
            </h1>
            <div className="mt-3 flex flex-wrap items-center gap-x-3 gap-y-1">
              <Link href={profilePath(track.author)} className="text-lg wrap-anywhere hover:underline">
                <span className="font-semibold">{track.artist}</span>{' '}
                <span className="text-soft">{handleOf(track.author)}</span>
              </Link>
              {track.extras.explicit && <ExplicitMark />}
              {/* On a phone the marks have a line waiting, so that the player stays put when they come. */}
              <span
                className={`flex flex-wrap gap-x-3 gap-y-1 ${track.extras.master ? 'min-h-6.5 max-sm:w-full' : ''}`}
              >
                <Suspense>
                  <VerifiedMark track={track} />
                  <RoyaltyStatusMark track={track} />
                </Suspense>
              </span>
            </div>
          </div>
          <div className="space-y-2">
            <TrackPlayer
              key={`${track.id}:${startAt}`}
              track={playable}
              waveform={track.extras.waveform}
              startAt={startAt}
            >
              <Suspense>
                <TrackMoments track={playable} />
              </Suspense>
            </TrackPlayer>
            <div className="flex flex-wrap items-center justify-between gap-x-6">
              <SubjectActions id={track.id} author={track.author} />
              <CastTrack track={track} />
            </div>
            <TrackActions
              track={playable}
              author={track.author.address}
              paysReferrers={Boolean(track.sale?.referralBps)}
            />
          </div>
        </div>
      </header>
      {track.overwritten && (
        <Note>
          This post was edited in another Lens app, which dropped part of the track. You see its last version
          from Stemma. Its author can{' '}
          <Link href={`${trackPath(track)}/edit`} className="link">
            repair it
          </Link>
          .
        </Note>
      )}
      <div className="grid gap-10 md:grid-cols-[minmax(0,20rem)_minmax(0,1fr)]">
        <div className="min-w-0 space-y-4">
          {track.extras.gate && <GatePanel track={track} />}
          <CollectPanel track={track} />
          <RemixPanel track={track} />
          <ProvenancePanel track={track} />
        </div>
        <div className="min-w-0 space-y-10">
          <TrackAbout track={track} />
          <Discussion id={track.id} author={track.author} track={playable} />
          <TrackCasts track={track} />
        </div>
      </div>
    </article>
  );
}
