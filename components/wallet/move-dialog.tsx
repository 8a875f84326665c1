'use client';

import { type ReactNode, useState } from 'react';
import { formatUnits } from 'viem';
import { formatAmount, parseAmount } from '@/lib/1-base/money/amount';
import { shortAddress } from '@/lib/1-base/text/format';
import { hasCode } from '@/lib/1-base/util/errors';
import type { Holding } from '@/lib/2-clients/funds/holdings';
import { moveFunds, PLACE_NAMES, sourceOf } from '@/lib/2-clients/funds/moves';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { MoveKind } from '@/lib/2-clients/lens/payments';
import { walletAddress } from '@/lib/2-clients/wallet/signer';
import { fundsKey } from '../session/query-keys';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { invalidate } from '../ui/lazy-query';
import { SendDialog } from './send-dialog';

export const MOVE_NAMES: Record<MoveKind, string> = {
  deposit: 'Deposit',
  withdraw: 'Withdraw',
  wrap: 'Wrap',
  unwrap: 'Unwrap',
};

const DONE: Record<MoveKind, string> = {
  deposit: 'Deposited',
  withdraw: 'Withdrew',
  wrap: 'Wrapped',
  unwrap: 'Unwrapped',
};

type Props = {
  actor: Actor;
  kind: MoveKind;
  holding: Holding;
  onDone(message: string): void;
  onClose(): void;
};

/** Deposits, withdraws, wraps or unwraps an amount. */
export function MoveDialog({ actor, kind, holding: { asset, balances }, onDone, onClose }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const [submitted, setSubmitted] = useState(false);
  const [wallet] = useState(() => shortAddress(walletAddress(actor)));
  const move = useWrite(async (amount: bigint, options) => {
    const outcome = await moveFunds(actor, { kind, asset, amount }, options);
    await invalidate(fundsKey.all);
    const done = `${DONE[kind]} ${formatAmount(amount, asset)}.`;
    onDone(
      outcome === 'sent' ? done : `${done} Your earlier try had gone through, so nothing more was moved.`,
    );
    onClose();
  });
  const { coin } = actor.network;
  const descriptions: Record<MoveKind, string> = {
    deposit: 'From your wallet into your Lens account.',
    withdraw: `From your Lens account to your wallet, ${wallet}, on Lens Chain.`,
    wrap: `Turns ${coin} in your Lens account into W${coin}, one for one. Stemma does this for you when you pay.`,
    unwrap: `Turns W${coin} in your Lens account back into ${coin}, one for one.`,
  };
  const source = sourceOf(kind);
  const available = balances[source];
  const parsed = parseAmount(typed, asset);
  const unfinished = hasCode(move.error, 'still-pending');
  const has = `Your ${PLACE_NAMES[source]} has ${formatAmount(available, asset)}.`;
  return (
    <SendDialog
      title={`${MOVE_NAMES[kind]} ${asset.symbol}`}
      description={descriptions[kind]}
      isSending={move.pending}
      onClose={onClose}
    >
      <form
        noValidate
        className="space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          setSubmitted(true);
          if (parsed.ok) move.run(parsed.value);
        }}
      >
        <fieldset disabled={move.pending || unfinished} className="flex min-w-0 items-start gap-2">
          <TextField
            label="Amount"
            className="flex-1"
            inputMode="decimal"
            value={typed}
            hint={has}
            problem={submitted && !parsed.ok ? parsed.message : undefined}
            onChange={setTyped}
          />
          <Button className="mt-6.5" onClick={() => setTyped(formatUnits(available, asset.decimals))}>
            All
          </Button>
        </fieldset>
        <WriteStatus waiting={move.waiting} error={move.error} />
        <Button type="submit" variant="primary" className="w-full" busy={move.pending}>
          {unfinished ? 'Check again' : MOVE_NAMES[kind]}
        </Button>
      </form>
    </SendDialog>
  );
}
