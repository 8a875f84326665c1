import { type ReactNode, Suspense } from 'react';
import { explainRule } from '@/lib/3-domain/gate/explain';
import { locksOf } from '@/lib/3-domain/track/gate-format';
import type { Track } from '@/lib/3-domain/track/types';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { LoadFailed } from '../ui/load-failed';
import { LoadingLines, Section } from '../ui/section';
import { LockStatus, RecoveryKey } from './lazy';

const readExplanation = pageRead(explainRule);

async function Locks({ track }: { track: Track }): Promise<ReactNode> {
  const locks = await Promise.all(
    locksOf(track.extras.gate).map(async ([name, { rule }]) => ({
      name,
      rule: await readExplanation(track, rule),
    })),
  ).catch(() => null);
  if (!locks) return <LoadFailed what="The conditions" />;
  return locks.map((lock) => (
    <LockStatus key={lock.name} trackId={track.id} author={track.author.address} {...lock} />
  ));
}

/** The track page's Access section: who may listen and download. */
export function GatePanel({ track }: { track: Track }): ReactNode {
  return (
    <div id="access" className="panel">
      <Section small title="Access">
        <div className="flex flex-col gap-5">
          <Suspense fallback={<LoadingLines label="Loading the conditions" />}>
            <Locks track={track} />
          </Suspense>
          <RecoveryKey track={track} />
        </div>
      </Section>
    </div>
  );
}
