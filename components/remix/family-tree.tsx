'use client';

import { clsx } from 'clsx';
import { type ReactNode, useId, useState } from 'react';
import { trackPath } from '@/lib/3-domain/track/types';
import { playTrack } from '@/lib/4-features/player/controls';
import { formatShare } from '@/lib/4-features/remix/choices';
import type { Direction, TreeNode } from '@/lib/4-features/remix/tree';
import { PlayButton } from '../player/play-button';
import { useWrite } from '../session/use-write';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { loadBranch } from './load-branch';

/** Deeper generations would leave no room for a title, and are reached from their own page. */
const MAX_DEPTH = 4;

function WorkRow({ node: { playable, artist }, isRoot }: { node: TreeNode; isRoot?: boolean }): ReactNode {
  const titleId = useId();
  return (
    <div
      className={clsx(
        'flex h-14 min-w-0 flex-1 items-center gap-2.5',
        isRoot && 'rounded-xl border border-accent bg-card px-2',
      )}
    >
      {playable && !isRoot && (
        <PlayButton
          trackId={playable.id}
          size="small"
          describedBy={titleId}
          onPlay={() => playTrack(playable)}
        />
      )}
      <Cover url={playable?.coverUrl} className={clsx('size-10 rounded-md', !isRoot && 'max-sm:hidden')} />
      <div className="min-w-0 text-sm">
        {playable && !isRoot ? (
          <Link
            id={titleId}
            href={trackPath(playable)}
            className="block truncate py-0.5 font-semibold hover:underline"
          >
            {playable.title}
          </Link>
        ) : (
          <p className="truncate font-semibold">{playable?.title ?? 'Deleted, or not on Lens'}</p>
        )}
        <p className="truncate text-soft">{artist}</p>
      </div>
    </div>
  );
}

/** A work's relatives. Sources grow upward from it and remixes downward, so that music flows down the page. */
function Branch({ of, direction, depth }: { of: TreeNode; direction: Direction; depth: number }): ReactNode {
  const [later, setLater] = useState<TreeNode[]>([]);
  const nodes = [...of.relatives, ...later];
  const more = useWrite(async () => {
    const page = await loadBranch(of.id, direction, nodes.length);
    if (!page) throw new Error('The family could not be read.');
    setLater([...later, ...page]);
  });
  if (of.total === 0) return null;
  const isUp = direction === 'sources';
  const noun = (count: number): string => (count > 1 ? direction : isUp ? 'source' : 'remix');
  const left = of.total - nodes.length;
  const isTooDeep = depth > MAX_DEPTH && of.playable;
  return (
    <ul
      aria-label={`${isUp ? 'Sources' : 'Remixes'} of ${of.playable?.title ?? of.artist}`}
      data-direction={direction}
      className="tree"
    >
      {!isTooDeep &&
        nodes.map((node) => (
          <li key={node.id}>
            <div className="flex items-center gap-2">
              <span
                title={`Share paid to ${(isUp ? node : of).playable?.title ?? 'the source'}`}
                className="tree-edge"
              >
                <span className="sr-only">{isUp ? 'Is paid' : 'Pays'} </span>
                {formatShare((isUp ? node : of).shareBps)}
              </span>
              <WorkRow node={node} />
            </div>
            <Branch of={node} direction={direction} depth={depth + 1} />
          </li>
        ))}
      {(isTooDeep || left > 0) && (
        <li>
          <p className="flex h-14 items-center pl-1 text-sm">
            {isTooDeep ? (
              <Link href={`${trackPath(isTooDeep)}#family`} className="link">
                Follow its {of.total} {noun(of.total)}
              </Link>
            ) : (
              <button
                type="button"
                className="link py-2 text-left"
                onClick={() => more.pending || more.run()}
              >
                {more.pending
                  ? 'Loading…'
                  : more.error
                    ? 'Could not load. Try again'
                    : `Show ${nodes.length > 0 ? 'more: ' : ''}${left} ${noun(left)}`}
              </button>
            )}
          </p>
        </li>
      )}
    </ul>
  );
}

/** A track's tree of sources and remixes. Both roots are the track itself, each with its relatives in one direction. */
export function FamilyTree({ sources, remixes }: Record<Direction, TreeNode>): ReactNode {
  return (
    <div className="max-w-xl">
      <Branch of={sources} direction="sources" depth={1} />
      <WorkRow isRoot node={remixes} />
      <Branch of={remixes} direction="remixes" depth={1} />
    </div>
  );
}
