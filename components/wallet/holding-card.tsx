'use client';

import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatAmount, formatBalance } from '@/lib/1-base/money/amount';
import { wrappedAsset } from '@/lib/1-base/money/asset';
import type { Address } from '@/lib/1-base/network/types';
import type { Balances } from '@/lib/2-clients/funds/balances';
import { fetchHolding, type Holding } from '@/lib/2-clients/funds/holdings';
import { underOwnName } from '@/lib/2-clients/funds/moves';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { MoveKind } from '@/lib/2-clients/lens/payments';
import { ErrorNote } from '../session/write-status';
import { Button, IconButton } from '../ui/button';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { MOVE_NAMES, MoveDialog } from './move-dialog';
import { holdingKey } from './query-keys';

type Props = { actor: Actor; token: Address | null; isAccountLocked: boolean; onRemove?(): void };

function Places({ holding: { asset, balances } }: { holding: Holding }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-4">
      {(['account', 'wallet'] as const).map((place) => (
        <div key={place} className="min-w-0">
          <dt className="eyebrow">{place === 'account' ? 'Lens account' : 'Wallet'}</dt>
          <dd
            title={formatAmount(balances[place], asset)}
            className="mt-1 font-semibold tabular-nums wrap-anywhere"
          >
            {formatBalance(balances[place], asset)}
          </dd>
        </div>
      ))}
    </dl>
  );
}

type MovesProps = Pick<Props, 'actor' | 'isAccountLocked'> & {
  moves: [MoveKind, Holding][];
  namesAsset?: boolean;
};

function Moves({ actor, isAccountLocked, moves, namesAsset }: MovesProps): ReactNode {
  const [chosen, setChosen] = useState<MoveKind>();
  const [announcement, setAnnouncement] = useState('');
  const open = moves.find(([kind]) => kind === chosen);
  return (
    <div className="flex flex-wrap gap-2">
      {moves.map(([kind, { asset }]) => (
        <Button
          key={kind}
          aria-label={`${MOVE_NAMES[kind]} ${asset.symbol}`}
          disabled={isAccountLocked && kind !== 'deposit'}
          onClick={() => {
            setAnnouncement('');
            setChosen(kind);
          }}
        >
          {MOVE_NAMES[kind]} {namesAsset && asset.symbol}
        </Button>
      ))}
      <p role="status" className="min-w-0 self-center text-sm text-soft wrap-anywhere">
        {announcement}
      </p>
      {open && (
        <MoveDialog
          actor={actor}
          kind={open[0]}
          holding={open[1]}
          onDone={setAnnouncement}
          onClose={() => setChosen(undefined)}
        />
      )}
    </div>
  );
}

/** How much of the coin is wrapped, for whoever needs one form in another app. */
function WrappedDetails({
  coin,
  balances,
  ...props
}: Omit<MovesProps, 'moves'> & { coin: Holding; balances: Balances }): ReactNode {
  const wrapped = { asset: underOwnName({ asset: wrappedAsset(props.actor.network) }), balances };
  const native = {
    asset: coin.asset,
    balances: {
      account: coin.balances.account - balances.account,
      wallet: coin.balances.wallet - balances.wallet,
    },
  };
  return (
    <details className="text-sm">
      <summary className="cursor-pointer text-soft">Details</summary>
      <div className="mt-3 space-y-4">
        <p className="text-soft">
          This much of your {coin.asset.symbol} is wrapped as {wrapped.asset.symbol}, a token worth exactly
          the same. Stemma converts it when you pay or withdraw.
        </p>
        <Places holding={wrapped} />
        <Moves
          namesAsset
          {...props}
          moves={[
            ['wrap', native],
            ['unwrap', wrapped],
            ['deposit', wrapped],
            ['withdraw', wrapped],
          ]}
        />
      </div>
    </details>
  );
}

/** One asset's balances, with the buttons that move it. */
export function HoldingCard({ token, onRemove, ...props }: Props): ReactNode {
  const { actor } = props;
  const {
    data: holding,
    error,
    refetch,
  } = useQuery({
    queryKey: holdingKey(actor.profile.address, token),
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
  const { asset, balances, wrapped } = holding;
  return (
    <li aria-label={asset.symbol} className="panel space-y-4">
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0">
          <h2 className="heading text-2xl tabular-nums wrap-anywhere">
            {formatBalance(balances.account + balances.wallet, asset)}
          </h2>
          {token && <p className="text-sm text-soft wrap-anywhere">{token}</p>}
        </div>
        {onRemove && (
          <IconButton icon={X} label={`Remove ${asset.symbol} from this list`} onClick={onRemove} />
        )}
      </div>
      <Places holding={holding} />
      <Moves
        {...props}
        moves={[
          ['deposit', holding],
          ['withdraw', holding],
        ]}
      />
      {wrapped && <WrappedDetails {...props} coin={holding} balances={wrapped} />}
    </li>
  );
}
