'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import type { Price } from '@/lib/1-base/money/asset';
import { hasCode } from '@/lib/1-base/util/errors';
import { Obstacle } from '@/lib/2-clients/funds/obstacle';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { samePrice } from '@/lib/2-clients/lens/agreed-price';
import { PriceChanged } from '@/lib/2-clients/lens/payments';
import { profilePath } from '@/lib/2-clients/lens/profile';
import type { Sale } from '@/lib/3-domain/track/types';
import { collectTrack } from '@/lib/4-features/collect/collect';
import { quoteCollect } from '@/lib/4-features/collect/quote';
import { describeNumbers } from '@/lib/4-features/collect/wording';
import { retryUnlock } from '@/lib/4-features/player/controls';
import { fundsKey } from '../session/query-keys';
import { useWrite } from '../session/use-write';
import { ErrorNote, WriteStatus } from '../session/write-status';
import { Button, buttonClass } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { invalidate } from '../ui/lazy-query';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { accessKey, collectKey } from '../viewer/query-keys';
import { ForeignTokenNote, useIsOnLensChain, WrongChainNote } from '../wallet/payment-notes';
import { Breakdown } from './breakdown';
import { ObstacleNote } from './obstacle-note';
import { quoteKey } from './query-keys';
import { useNumbersHeld } from './use-numbers-held';

/** With `renews`, the account buys another even if it holds one, and the dialog closes when it has. */
type Props = {
  actor: Actor;
  trackId: string;
  title: string;
  caveat?: string;
  renews?: boolean;
  onClose(): void;
};

/** Someone may clear an obstacle anywhere: in another tab, with a transfer, or with a follow that lands late. */
const RECHECK_MS = 1_500;

const label = (price: Price | null): string => (price ? formatAmount(BigInt(price.amount), price) : 'free');

function Collected({ actor, trackId, title, sale, onClose }: Props & { sale: Sale }): ReactNode {
  const numbers = useNumbersHeld(actor, trackId, sale);
  return (
    <Dialog title="It’s yours" description={`“${title}” is in your collection.`} onClose={onClose}>
      {numbers.length > 0 && <p className="font-semibold">{describeNumbers(numbers, sale.limit)}.</p>}
      <Link href={profilePath(actor.profile)} className={`${buttonClass('primary')} w-full`}>
        See your collection
      </Link>
    </Dialog>
  );
}

export function CollectDialog(props: Props): ReactNode {
  const { actor, trackId, title, caveat, renews, onClose } = props;
  const router = useRouter();
  const isOnLensChain = useIsOnLensChain(actor);
  const [held, setHeld] = useState(renews ? undefined : 0n);
  // The first price shown, until the fan accepts another. Only this one is ever paid.
  const [agreed, setAgreed] = useState<Price | null>();
  const [tried, setTried] = useState<Price | null>(null);
  const collect = useWrite(async (price: Price | null, options) => {
    setTried(price);
    try {
      await collectTrack(actor, trackId, price, { ...options, held });
      retryUnlock();
      if (renews) onClose();
    } finally {
      await invalidate(collectKey(trackId, actor.profile.address), fundsKey.all, accessKey.all);
      router.refresh();
    }
  });
  const {
    data: quote,
    error,
    refetch,
  } = useQuery({
    queryKey: quoteKey(trackId, actor.profile.address),
    queryFn: () => quoteCollect(actor, trackId),
    gcTime: 0,
    refetchOnWindowFocus: false,
    refetchInterval: ({ state: { data } }) => Boolean(data?.obstacle?.fix) && RECHECK_MS,
  });
  if (quote && held === undefined) setHeld(quote.held);
  if (quote && agreed === undefined) setAgreed(quote.sale.price);

  const unfinished = hasCode(collect.error, 'still-pending');
  const isIdle = !collect.pending && !unfinished;
  if (quote && held !== undefined && quote.held > held && isIdle) {
    const close = (): void => {
      router.refresh();
      onClose();
    };
    return <Collected {...props} sale={quote.sale} onClose={close} />;
  }

  const price = quote?.sale.price ?? null;
  const isRepriced =
    quote !== undefined && agreed !== undefined && !quote.isOver && !samePrice(agreed, price);
  const hindrance = !isIdle ? null : isRepriced ? (
    <Note actions={<Button onClick={() => setAgreed(price)}>Accept the new price</Button>}>
      The price has changed from {label(agreed)} to {label(price)}. Nothing was paid.
    </Note>
  ) : quote?.obstacle ? (
    <ObstacleNote actor={actor} obstacle={quote.obstacle} />
  ) : (
    price && !isOnLensChain && <WrongChainNote actor={actor} />
  );
  // The new quote tells these, and stops telling them once they are fixed.
  const isTold =
    collect.error instanceof Obstacle || (collect.error instanceof PriceChanged && !samePrice(tried, price));
  return (
    <Dialog
      title={`Collect “${title}”`}
      description="You get a token of it in your Lens account, and anyone can see that you collected it."
      onClose={onClose}
    >
      {caveat && <Note>{caveat}</Note>}
      {quote && <Breakdown quote={quote} />}
      {price && <ForeignTokenNote network={actor.network} asset={price} />}
      {!quote && !error && <LoadingLines label="Checking the price" />}
      {error && <ErrorNote error={error} actions={<Button onClick={() => refetch()}>Try again</Button>} />}
      <WriteStatus waiting={collect.waiting} error={isTold ? null : collect.error} />
      {hindrance}
      <Button
        variant="primary"
        className="w-full"
        disabled={agreed === undefined || Boolean(hindrance)}
        busy={collect.pending}
        onClick={() => collect.run(agreed ?? null)}
      >
        {collect.pending ? 'Collecting…' : unfinished ? 'Check again' : 'Collect'}
      </Button>
    </Dialog>
  );
}
