import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { plural } from '@/lib/1-base/text/format';
import { fetchLists, withCovers } from '@/lib/3-domain/list/read';
import { LIST_KINDS, type ListKind, listPath, type TrackList } from '@/lib/3-domain/list/types';
import { WARNINGS } from '@/lib/3-domain/track/warning';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { LoadFailed } from '../ui/load-failed';
import { Empty, Section } from '../ui/section';
import { UnlessMutedOrBlocked } from '../viewer/unless-muted-or-blocked';

export function ListCards({
  lists,
  hideMutedAndBlocked,
}: {
  lists: TrackList[];
  hideMutedAndBlocked: boolean;
}): ReactNode {
  return (
    <ul className="shelf">
      {lists.map((list) => (
        <UnlessMutedOrBlocked key={list.id} account={hideMutedAndBlocked ? list.author.address : null}>
          <li className="min-w-0">
            <Link href={listPath(list)} className="group block">
              <span className="mx-3 block h-1.5 rounded-t-lg bg-wave" />
              <Cover
                size="medium"
                url={list.warning ? null : list.coverUrl}
                className="mt-px rounded-xl shadow-md"
              />
              <h3 className="mt-3 truncate font-semibold group-hover:underline">{list.title}</h3>
              <p className="truncate py-0.5 text-sm text-soft">{list.artist || list.author.name}</p>
              <p className="text-xs text-soft">
                {LIST_KINDS[list.kind]} · {plural(list.trackIds.length, 'track')}
                {list.warning && ` · ${WARNINGS[list.warning]}`}
              </p>
            </Link>
          </li>
        </UnlessMutedOrBlocked>
      ))}
    </ul>
  );
}

const readLists = pageRead(async (network, kind: ListKind, author?: Address) =>
  withCovers(network, await fetchLists(network, kind, author)),
);

type Props = { kind: ListKind; title: string; author?: Address; empty?: string };

/** An account's albums or playlists. Without `empty`, it takes no room when there is nothing on it. */
export async function ListShelf({ kind, title, author, empty }: Props): Promise<ReactNode> {
  const lists = await readLists(kind, author).catch(() => null);
  if (lists?.length === 0)
    return (
      empty && (
        <Section title={title}>
          <Empty>{empty}</Empty>
        </Section>
      )
    );
  return (
    <Section title={title}>
      {lists ? <ListCards lists={lists} hideMutedAndBlocked={!author} /> : <LoadFailed what={title} />}
    </Section>
  );
}
