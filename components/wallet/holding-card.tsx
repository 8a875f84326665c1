'use client';

import { useQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchHolding } from '@/lib/funds/holdings';
import type { MoveKind } from '@/lib/funds/moves';
import type { Actor } from '@/lib/lens/actor';
import { formatAmount, formatBalance } from '@/lib/money/amount';
import { isForeign } from '@/lib/money/asset';
import type { Address } from '@/lib/network/types';
import { ErrorNote } from '../session/write-status';
import { Button, IconButton } from '../ui/button';
import { LoadingLines } from '../ui/section';
import { MOVE_NAMES, MoveDialog } from './move-dialog';

type Props = { actor: Actor; token: Address | null; isAccountLocked: boolean; onRemove?(): void };

export function HoldingCard({ actor, token, isAccountLocked, onRemove }: Props): ReactNode {
  const [kind, setKind] = useState<MoveKind>();
  const [news, setNews] = useState('');
  const {
    data: holding,
    error,
    refetch,
  } = useQuery({
    queryKey: ['funds', 'holding', actor.profile.address, token],
    queryFn: () => fetchHolding(actor, token),
  });
  if (!holding) {
    const actions = (
      <>
        <Button onClick={() => refetch()}>Try again</Button>
        {onRemove && <Button onClick={onRemove}>Remove this token</Button>}
      </>
    );
    return (
      <li className="panel">
        {error ? <ErrorNote error={error} actions={actions} /> : <LoadingLines label="Loading a balance" />}
      </li>
    );
  }
  const { asset, balances } = holding;
  const foreign = isForeign(actor.network, asset);
  const kinds: MoveKind[] = foreign
    ? ['deposit', 'withdraw']
    : ['deposit', 'withdraw', token ? 'unwrap' : 'wrap'];
  return (
    <li aria-label={asset.symbol} className="panel space-y-4">
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0">
          <h2 className="heading text-2xl">{asset.symbol}</h2>
          {token && (
            <p className="text-sm text-soft wrap-anywhere">
              {foreign ? token : `${actor.network.coin}, wrapped as a token`}
            </p>
          )}
        </div>
        {onRemove && (
          <IconButton icon={X} label={`Remove ${asset.symbol} from this list`} onClick={onRemove} />
        )}
      </div>
      <dl className="grid grid-cols-2 gap-4">
        {(['account', 'wallet'] as const).map((place) => (
          <div key={place} className="min-w-0">
            <dt className="eyebrow">{place === 'account' ? 'Lens account' : 'Wallet'}</dt>
            <dd
              title={formatAmount(balances[place], asset)}
              className="mt-1 text-lg font-semibold tabular-nums wrap-anywhere"
            >
              {formatBalance(balances[place], asset)}
            </dd>
          </div>
        ))}
      </dl>
      <div className="flex flex-wrap gap-2">
        {kinds.map((each) => (
          <Button
            key={each}
            aria-label={`${MOVE_NAMES[each]} ${asset.symbol}`}
            disabled={isAccountLocked && each !== 'deposit'}
            onClick={() => {
              setNews('');
              setKind(each);
            }}
          >
            {MOVE_NAMES[each]}
          </Button>
        ))}
        <p role="status" className="min-w-0 self-center text-sm text-soft wrap-anywhere">
          {news}
        </p>
      </div>
      {kind && (
        <MoveDialog
          actor={actor}
          kind={kind}
          holding={holding}
          onDone={setNews}
          onClose={() => setKind(undefined)}
        />
      )}
    </li>
  );
}
