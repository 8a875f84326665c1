import type { ReactNode } from 'react';
import { toPlayable } from '@/lib/3-domain/track/playable';
import type { Track } from '@/lib/3-domain/track/types';
import { type Direction, fetchBranch, type TreeNode } from '@/lib/4-features/remix/tree';
import { logAndSkip } from '@/lib/5-server/http/log';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { LoadFailed } from '../ui/load-failed';
import { Section } from '../ui/section';
import { FamilyTree } from './lazy';
import { loadLineage } from './load-lineage';

const readBranch = pageRead(fetchBranch);

const GENERATIONS = 4;

/** A track's sources and remixes. Takes no room for a track without relatives. */
export async function FamilySection({ track }: { track: Track }): Promise<ReactNode> {
  const entry = (await loadLineage(track))?.entry;
  if (!entry || entry.parents.length + entry.childCount === 0) return null;
  const rootFor = async (direction: Direction, total: number): Promise<TreeNode> => ({
    id: entry.id,
    playable: toPlayable(track),
    artist: track.artist,
    shareBps: entry.terms.remixShareBps,
    total,
    relatives: await readBranch(entry, direction, { generations: GENERATIONS }),
  });
  const roots = await Promise.all([
    rootFor('sources', entry.parents.length),
    rootFor('remixes', entry.childCount),
  ]).catch(logAndSkip('remix'));
  return (
    <div id="family">
      <Section small title="Family tree">
        {roots ? (
          <FamilyTree key={`${entry.id}:${entry.childCount}`} sources={roots[0]} remixes={roots[1]} />
        ) : (
          <LoadFailed what="The family tree" />
        )}
        <p className="mt-3 text-sm text-soft">
          Sources are above, remixes below. Each figure is the share of a remix’s income that goes to its
          source.
        </p>
      </Section>
    </div>
  );
}
