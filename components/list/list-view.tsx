import type { ReactNode } from 'react';
import { formatDate, formatTime, plural } from '@/lib/1-base/text/format';
import { handleOf, profilePath } from '@/lib/2-clients/lens/profile';
import { LIST_KINDS, type TrackList } from '@/lib/3-domain/list/types';
import { toCard } from '@/lib/3-domain/track/card';
import type { Track } from '@/lib/3-domain/track/types';
import { Discussion, SubjectActions } from '../social/discussion';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { Empty } from '../ui/section';
import { ContentWarningPage } from '../viewer/content-warning';
import { ListActions } from './list-actions';
import { TrackRows } from './track-rows';

function ListCover({ list, tracks }: { list: TrackList; tracks: Track[] }): ReactNode {
  const covers = list.coverUrl
    ? [list.coverUrl]
    : [...new Set(tracks.flatMap(({ coverUrl, warning }) => (warning ? [] : (coverUrl ?? []))))];
  return (
    <div
      className={`grid w-full max-w-56 self-start overflow-hidden rounded-2xl shadow-xl md:max-w-none ${covers.length >= 4 ? 'grid-cols-2' : ''}`}
    >
      {covers.length >= 4 ? (
        covers.slice(0, 4).map((url) => <Cover key={url} eager size="medium" url={url} />)
      ) : (
        <Cover eager size="large" url={covers[0]} />
      )}
    </div>
  );
}

/** The page of an album or playlist. */
export function ListView({ list, tracks }: { list: TrackList; tracks: Track[] }): ReactNode {
  const isPlaylist = list.kind === 'playlist';
  const cards = tracks.map((track) => toCard(track, !isPlaylist));
  const seconds = tracks.reduce((sum, track) => sum + track.durationSeconds, 0);
  const gone = list.trackIds.length - tracks.length;
  const warning = list.warning ?? tracks.find((track) => track.warning)?.warning ?? null;
  return (
    <ContentWarningPage id={list.id} title={list.title} warning={warning} author={list.author.address}>
      <article className="space-y-10">
        <header className="grid gap-6 md:grid-cols-[minmax(0,18rem)_minmax(0,1fr)] md:gap-10">
          <ListCover list={list} tracks={tracks} />
          <div className="flex min-w-0 flex-col justify-end gap-3">
            <p className="eyebrow">{LIST_KINDS[list.kind]}</p>
            <h1 dir="auto" className="heading text-4xl sm:text-5xl">
              {list.title}
            </h1>
            <Link href={profilePath(list.author)} className="text-lg wrap-anywhere hover:underline">
              <span className="font-semibold">{list.artist || list.author.name}</span>{' '}
              <span className="text-soft">{handleOf(list.author)}</span>
            </Link>
            <p className="text-sm text-soft">
              {plural(tracks.length, 'track')} · {formatTime(seconds)} · {formatDate(list.publishedAt)}
            </p>
            {list.description && (
              <p className="max-w-xl whitespace-pre-line wrap-anywhere">{list.description}</p>
            )}
            <ListActions list={list} tracks={cards.map(({ playable }) => playable)} />
            <SubjectActions id={list.id} author={list.author} />
          </div>
        </header>
        {cards.length > 0 ? (
          <TrackRows cards={cards} showCovers={isPlaylist} />
        ) : (
          <Empty>There are no tracks here. Add one with “Save to list” on its page.</Empty>
        )}
        {cards.some(({ playable }) => playable.preview) && (
          <p className="text-sm text-soft">
            A track with a closed padlock plays its preview. Press the padlock to see what unlocks it.
          </p>
        )}
        {gone > 0 && <p className="text-sm text-soft">Not shown: {plural(gone, 'deleted track')}.</p>}
        <Discussion id={list.id} author={list.author} />
      </article>
    </ContentWarningPage>
  );
}
