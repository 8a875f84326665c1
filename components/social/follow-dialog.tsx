'use client';

import type { ReactNode } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import type { Address } from '@/lib/1-base/network/types';
import { moveFunds } from '@/lib/2-clients/funds/moves';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Move } from '@/lib/2-clients/lens/payments';
import { setFollowing } from '@/lib/3-domain/account/follow';
import { type FollowTerms, fetchFollowTerms } from '@/lib/3-domain/account/follow-terms';
import { planTopUps } from '@/lib/3-domain/account/top-up';
import { useWrite } from '../session/use-write';
import { ErrorNote, WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { relationChanged } from '../viewer/toggles';
import { ForeignTokenNote } from '../wallet/payment-notes';
import { followTermsKey, topUpsKey } from './query-keys';

type Props = { actor: Actor; account: Address; wanted: boolean; onClose(): void };

const BARS = { blocked: 'This account has blocked you.', token: 'Your Lens account does not hold this.' };

/** Following or leaving an account that has a price or a gate. */
export function FollowDialog({ actor, account, wanted, onClose }: Props): ReactNode {
  const terms = useQuery({
    queryKey: followTermsKey(account),
    queryFn: () => fetchFollowTerms(actor, account),
    gcTime: 0,
  });
  const charges = wanted ? terms.data?.charges : [];
  const topUps = useQuery({
    queryKey: topUpsKey(account, terms.dataUpdatedAt),
    enabled: charges !== undefined,
    queryFn: () => planTopUps(actor, charges ?? []),
    retry: false,
    gcTime: 0,
  });
  const change = useWrite(async ([{ charges: agreed }, moves]: [FollowTerms, Move[]], options) => {
    try {
      for (const move of moves) await moveFunds(actor, move, options);
      await setFollowing(actor, account, wanted, { ...options, agreed });
    } catch (error) {
      await terms.refetch();
      throw error;
    }
    await relationChanged(actor, 'following', account, wanted);
    onClose();
  });
  const bar = wanted && terms.data?.bar;
  const checkAgain = <Button onClick={() => terms.refetch()}>Check again</Button>;
  const problem = terms.error ?? topUps.error;

  return (
    <Dialog title={wanted ? 'Follow this account' : 'Unfollow?'} onClose={onClose}>
      {terms.isPending && <LoadingLines label="Loading the terms" />}
      <p className="wrap-anywhere">
        {terms.data?.summary} {terms.data && !wanted && 'If you come back, that holds for you too.'}
      </p>
      {charges?.map(({ asset }) => (
        <ForeignTokenNote key={asset.token} network={actor.network} asset={asset} />
      ))}
      {topUps.data?.map(({ kind, asset, amount }) => (
        <Note key={kind + asset.symbol}>
          {kind === 'deposit'
            ? `It is paid from your Lens account, so ${formatAmount(amount, asset)} moves there from your wallet first.`
            : `Your wallet also confirms getting ${formatAmount(amount, asset)} ready in your Lens account.`}
        </Note>
      ))}
      {bar && (
        <Note tone="problem" actions={checkAgain}>
          {BARS[bar]}
        </Note>
      )}
      {problem ? <ErrorNote error={problem} actions={checkAgain} /> : <WriteStatus {...change} />}
      <Button
        variant="primary"
        className="w-full"
        disabled={!terms.data || !topUps.data || Boolean(bar || problem)}
        busy={change.pending}
        onClick={() => terms.data && topUps.data && change.run([terms.data, topUps.data])}
      >
        {!wanted ? 'Unfollow' : charges?.length ? 'Pay and follow' : 'Follow'}
      </Button>
    </Dialog>
  );
}
