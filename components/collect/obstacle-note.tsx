'use client';

import type { ReactNode } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import { moveFunds } from '@/lib/2-clients/funds/moves';
import type { Fix, Obstacle } from '@/lib/2-clients/funds/obstacle';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { approveSpending } from '@/lib/2-clients/lens/payments';
import { fundsKey } from '../session/query-keys';
import { useWrite } from '../session/use-write';
import { ErrorNote, WriteStatus } from '../session/write-status';
import { FollowButton } from '../social/follow-button';
import { Button } from '../ui/button';
import { invalidate } from '../ui/lazy-query';
import { Note } from '../ui/note';

type FundsFix = Extract<Fix, { type: 'move' | 'approve' }>;

/** Names an obstacle, with the button that clears it. Queries under `funds` are read again afterwards. */
export function ObstacleNote({ actor, obstacle }: { actor: Actor; obstacle: Obstacle }): ReactNode {
  const repair = useWrite(async (fix: FundsFix, options) => {
    try {
      if (fix.type === 'approve') await approveSpending(actor, fix.asset, fix.amount, options);
      else await moveFunds(actor, fix.move, options);
    } finally {
      await invalidate(fundsKey.all);
    }
  });
  const { fix } = obstacle;
  const checkAgain = <Button onClick={() => invalidate(fundsKey.all)}>Check again</Button>;
  if (fix?.type === 'add-coins')
    return <ErrorNote error={obstacle} actions={!actor.network.faucetUrl && checkAgain} />;
  const action = !fix ? (
    obstacle.code === 'insufficient-funds' && checkAgain
  ) : fix.type === 'follow' ? (
    <FollowButton account={fix.account} />
  ) : (
    <Button busy={repair.pending} className="max-w-full wrap-anywhere" onClick={() => repair.run(fix)}>
      {fix.type === 'move' ? fix.label : `Approve ${formatAmount(fix.amount, fix.asset)}`}
    </Button>
  );
  return (
    <>
      <Note tone="problem" actions={action}>
        {obstacle.message}
      </Note>
      <WriteStatus waiting={repair.waiting} error={repair.error} />
    </>
  );
}
