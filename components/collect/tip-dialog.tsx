'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { formatAmount, parseAmount } from '@/lib/1-base/money/amount';
import { assetKey, nativeAsset } from '@/lib/1-base/money/asset';
import { authorShare } from '@/lib/1-base/money/split';
import { Obstacle } from '@/lib/2-clients/funds/obstacle';
import { fetchSpendableFunds, planPayment } from '@/lib/2-clients/funds/payment';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { handleOf } from '@/lib/2-clients/lens/profile';
import { isTipInFlight, sendTip, type Tip } from '@/lib/4-features/collect/tip';
import type { AssetChoice } from '@/lib/4-features/publish/sale-fields';
import { fundsKey } from '../session/query-keys';
import { useWrite } from '../session/use-write';
import { ErrorNote, WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { invalidate } from '../ui/lazy-query';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { AssetField } from '../wallet/asset-field';
import { useIsOnLensChain, WrongChainNote } from '../wallet/payment-notes';
import { SendDialog } from '../wallet/send-dialog';
import { PaidFrom, Row } from './breakdown';
import { ObstacleNote } from './obstacle-note';
import { spendableFundsKey } from './query-keys';
import type { TipTarget } from './tip-button';

/** Tips under way, each resolving to its thanks. The browser's Back button removes the dialog but not its tip. */
const underWay = new Map<string, Promise<string>>();

export function TipDialog({
  actor,
  trackId,
  author,
  isShared,
  onClose,
}: TipTarget & { actor: Actor; onClose(): void }): ReactNode {
  const isOnLensChain = useIsOnLensChain(actor);
  const [typed, setTyped] = useState('1');
  const [choice, setChoice] = useState<AssetChoice>(null);
  const [thanks, setThanks] = useState<string>();
  const asset = choice === 'unchosen' ? undefined : (choice ?? nativeAsset(actor.network));
  const spendable = useQuery({
    queryKey: spendableFundsKey(actor.profile.address, asset && assetKey(asset)),
    enabled: asset !== undefined,
    queryFn: async () => asset && fetchSpendableFunds(actor, asset),
    gcTime: 0,
  });
  const key = `${actor.profile.address} ${trackId}`;
  const send = useWrite(async (tip: Tip | Promise<string>, options) => {
    const sending =
      tip instanceof Promise
        ? tip
        : sendTip(actor, trackId, tip, options).then((outcome) =>
            outcome === 'sent'
              ? `You tipped ${handleOf(author)} ${formatAmount(tip.amount, tip.asset)}.`
              : 'Your earlier tip had gone through, so nothing more was paid.',
          );
    underWay.set(key, sending);
    try {
      setThanks(await sending);
    } finally {
      underWay.delete(key);
      await invalidate(fundsKey.all);
    }
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: an earlier tip is taken up once, on opening.
  useEffect(() => {
    const earlier = underWay.get(key);
    if (earlier) send.run(earlier);
  }, [key]);
  if (thanks)
    return (
      <SendDialog title="Thank you" description={thanks} onClose={onClose}>
        <Button variant="primary" className="w-full" onClick={onClose}>
          Done
        </Button>
      </SendDialog>
    );

  const parsed = asset && typed.trim() ? parseAmount(typed, asset) : undefined;
  const tip = asset && parsed?.ok && parsed.value > 0n ? { asset, amount: parsed.value } : undefined;
  const payment = tip && spendable.data && planPayment(actor.network, tip.asset, tip.amount, spendable.data);
  // An unfinished tip may have spent the very money that now looks missing, so it is followed up regardless.
  const isUnfinished = !send.pending && isTipInFlight(actor, trackId);
  const hindrance =
    send.pending || isUnfinished ? null : payment?.obstacle ? (
      <ObstacleNote actor={actor} obstacle={payment.obstacle} />
    ) : (
      !isOnLensChain && <WrongChainNote actor={actor} />
    );
  return (
    <SendDialog
      title={`Tip ${author.name}`}
      description={`A tip is public and cannot be taken back.${isShared ? ' It goes to the author alone: collaborators and sources share only sales.' : ''}`}
      isSending={send.pending}
      onClose={onClose}
    >
      <fieldset disabled={send.pending} className="grid min-w-0 grid-cols-2 gap-3">
        <TextField
          label="Amount"
          inputMode="decimal"
          value={typed}
          problem={parsed && !tip ? (parsed.ok ? 'Type an amount above zero.' : parsed.message) : undefined}
          onChange={setTyped}
        />
        <AssetField value={choice} onChange={setChoice} />
      </fieldset>
      {tip && (
        <dl className="space-y-3">
          <Row
            name={`${handleOf(author)} receives`}
            value={formatAmount(authorShare(tip.amount), tip.asset)}
          />
          <Row name="Lens fee (1.5%)" value={formatAmount(tip.amount - authorShare(tip.amount), tip.asset)} />
          <Row strong name="You pay" value={formatAmount(tip.amount, tip.asset)} />
        </dl>
      )}
      {tip && payment && <PaidFrom payment={payment} asset={tip.asset} />}
      {spendable.error && (
        <ErrorNote
          error={spendable.error}
          actions={<Button onClick={() => spendable.refetch()}>Try again</Button>}
        />
      )}
      <WriteStatus waiting={send.waiting} error={send.error instanceof Obstacle ? null : send.error} />
      {isUnfinished && (
        <Note>
          Your last tip here may be on its way. Sending checks that first, and pays nothing if it went
          through.
        </Note>
      )}
      {hindrance}
      <Button
        variant="primary"
        className="w-full"
        disabled={!payment || Boolean(hindrance)}
        busy={send.pending}
        onClick={() => tip && send.run(tip)}
      >
        {send.pending ? 'Sending…' : 'Send tip'}
      </Button>
    </SendDialog>
  );
}
