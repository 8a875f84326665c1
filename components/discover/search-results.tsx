import type { ReactNode } from 'react';
import { plural } from '@/lib/1-base/text/format';
import { handleOf, profilePath } from '@/lib/2-clients/lens/profile';
import { toCard } from '@/lib/3-domain/track/card';
import { withParameters } from '@/lib/5-server/catalogue/choices';
import { type Counted, searchEverything } from '@/lib/5-server/catalogue/read/search';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';
import { ListCards } from '../list/list-shelf';
import { TrackGrid } from '../track/track-grid';
import { Avatar } from '../ui/artwork';
import { Link } from '../ui/link';
import { LoadFailed } from '../ui/load-failed';
import { Empty, Section } from '../ui/section';
import { UnlessMutedOrBlocked } from '../viewer/unless-muted-or-blocked';
import { Chips } from './chips';

const MAX_PER_KIND = 5;
const FIRST_TRACKS = 15;

function Artists({ artists }: { artists: Counted<'artist'>[] }): ReactNode {
  return (
    <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
      {artists.map(({ subject: profile, tracks }) => (
        <UnlessMutedOrBlocked key={profile.address} account={profile.address}>
          <li className="min-w-0">
            <Link href={profilePath(profile)} className="group flex items-center gap-3">
              <Avatar profile={profile} className="size-14 text-xl" />
              <span className="min-w-0">
                <span className="block truncate font-semibold group-hover:underline">{profile.name}</span>
                <span className="block truncate text-sm text-soft">
                  {handleOf(profile)} · {plural(tracks, 'track')}
                </span>
              </span>
            </Link>
          </li>
        </UnlessMutedOrBlocked>
      ))}
    </ul>
  );
}

export async function SearchResults({ q }: { q: string }): Promise<ReactNode> {
  const found = await withCatalogue((db) => searchEverything(db, q, MAX_PER_KIND, FIRST_TRACKS)).catch(
    () => null,
  );
  if (!found) return <LoadFailed what="Search results" />;
  const { tracks, artists, lists, genres, tags } = found;
  const chips = [
    ...genres.map(({ subject: genre }) => ({ name: genre, href: withParameters('/explore', { genre }) })),
    ...tags.map(({ subject: tag }) => ({ name: `#${tag}`, href: withParameters('/explore', { tag }) })),
  ];
  const isEmpty = [tracks.items, artists, lists, chips].every(({ length }) => length === 0);
  return (
    <div className="space-y-10">
      <div role="status" className="empty:hidden">
        {isEmpty && <Empty>Nothing matches “{q}”. Try fewer words.</Empty>}
        {tracks.loose && (
          <p className="text-soft wrap-anywhere">No track matches “{q}” exactly. These come close.</p>
        )}
      </div>
      {chips.length > 0 && <Chips label="Genres and tags" chips={chips} />}
      {artists.length > 0 && (
        <Section title="Artists">
          <Artists artists={artists} />
        </Section>
      )}
      {tracks.items.length > 0 && (
        <Section title="Tracks">
          <TrackGrid
            key={q}
            first={{ items: tracks.items.map(({ track }) => toCard(track)), next: tracks.next }}
            filter={{ browsing: { q } }}
          />
        </Section>
      )}
      {lists.length > 0 && (
        <Section title="Albums and playlists">
          <ListCards lists={lists.map(({ subject }) => subject)} hideMutedAndBlocked />
        </Section>
      )}
    </div>
  );
}
