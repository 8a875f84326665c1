'use client';

import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { collectTrack } from '@/lib/collect/collect';
import { type Quote, quoteCollect } from '@/lib/collect/quote';
import { hasCode } from '@/lib/errors';
import type { Actor } from '@/lib/lens/actor';
import { handleOf, profilePath } from '@/lib/lens/profile';
import { formatAmount, formatBalance } from '@/lib/money/amount';
import { unlockAgain } from '@/lib/player/controls';
import { shortAddress } from '@/lib/text/format';
import type { Price } from '@/lib/track/types';
import { useWrite } from '../session/use-write';
import { ErrorNote, WriteStatus } from '../session/write-status';
import { Button, buttonClass } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { LoadingLines } from '../ui/section';

function Row({ name, value, strong }: { name: string; value: string; strong?: boolean }): ReactNode {
  return (
    <div
      className={`flex justify-between gap-4 ${strong ? 'border-t border-line pt-3 text-lg font-semibold' : 'text-sm'}`}
    >
      <dt className="min-w-0 wrap-anywhere">{name}</dt>
      <dd className="text-right tabular-nums wrap-anywhere">{value}</dd>
    </div>
  );
}

function Breakdown({ quote }: { quote: Quote }): ReactNode {
  const { price } = quote.sale;
  if (!price) return <p>This is free to collect.</p>;
  return (
    <>
      <dl className="space-y-3">
        {quote.shares.map(({ address, amount, profile }) => (
          <Row
            key={address}
            name={`${profile ? handleOf(profile) : shortAddress(address)} receives`}
            value={formatAmount(amount, price)}
          />
        ))}
        <Row name="Lens fee (1.5%)" value={formatAmount(quote.lensFee, price)} />
        <Row strong name="You pay" value={formatAmount(BigInt(price.amount), price)} />
      </dl>
      {!quote.obstacle && (
        <p className="text-sm text-soft">
          Paid from your {quote.payer === 'wallet' ? 'wallet' : 'Lens account'}, which has{' '}
          {formatBalance(quote.balances[quote.payer], price)}.
        </p>
      )}
    </>
  );
}

/** With `renews`, the account buys another even if it holds one, and the dialog closes when it has. */
type Props = {
  actor: Actor;
  trackId: string;
  title: string;
  caveat?: string;
  renews?: boolean;
  onClose(): void;
};

export function CollectDialog({ actor, trackId, title, caveat, renews, onClose }: Props): ReactNode {
  const router = useRouter();
  const queries = useQueryClient();
  const key = ['collect', trackId, actor.profile.address];
  const [held, setHeld] = useState(renews ? undefined : 0n);
  const collect = useWrite(async (price: Price | null, options) => {
    try {
      await collectTrack(actor, trackId, price, { ...options, held });
      router.refresh();
      unlockAgain();
      if (renews) onClose();
    } finally {
      await Promise.all([key, ['access']].map((queryKey) => queries.invalidateQueries({ queryKey })));
    }
  });
  // Not refreshed behind the fan's back: the price they see is the price they agree to.
  const {
    data: quote,
    error,
    refetch,
  } = useQuery({
    queryKey: [...key, 'quote'],
    queryFn: () => quoteCollect(actor, trackId),
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const unfinished = hasCode(collect.error, 'still-pending');

  if (quote && held === undefined) setHeld(quote.held);

  if (quote && held !== undefined && quote.held > held && !unfinished && !collect.pending) {
    return (
      <Dialog
        title="It’s yours"
        description={`“${title}” is in your collection.`}
        onClose={() => {
          router.refresh();
          onClose();
        }}
      >
        <Link href={profilePath(actor.profile)} className={`${buttonClass('primary')} w-full`}>
          See your collection
        </Link>
      </Dialog>
    );
  }
  const obstacle = collect.pending || unfinished ? undefined : quote?.obstacle;
  return (
    <Dialog
      title={`Collect “${title}”`}
      description="You get a token of it in your Lens account, and anyone can see that you collected it."
      onClose={onClose}
    >
      {caveat && <Note>{caveat}</Note>}
      {quote && <Breakdown quote={quote} />}
      {!quote && !error && <LoadingLines label="Checking the price" />}
      {error && <ErrorNote error={error} actions={<Button onClick={() => refetch()}>Try again</Button>} />}
      <WriteStatus waiting={collect.waiting} error={obstacle ?? collect.error} />
      <Button
        variant="primary"
        className="w-full"
        disabled={!quote || Boolean(obstacle)}
        busy={collect.pending}
        onClick={() => quote && collect.run(quote.sale.price)}
      >
        {collect.pending ? 'Collecting…' : unfinished ? 'Check again' : 'Collect'}
      </Button>
    </Dialog>
  );
}
