import type { ReactNode } from 'react';
import { formatAmount, formatBalance } from '@/lib/1-base/money/amount';
import type { Asset } from '@/lib/1-base/money/asset';
import { shortAddress } from '@/lib/1-base/text/format';
import { PLACE_NAMES } from '@/lib/2-clients/funds/moves';
import type { Payment } from '@/lib/2-clients/funds/payment';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { Quote } from '@/lib/4-features/collect/quote';

/** One line of a price breakdown. */
export function Row({ name, value, strong }: { name: string; value: string; strong?: boolean }): ReactNode {
  return (
    <div
      className={`flex justify-between gap-4 ${strong ? 'border-t border-line pt-3 text-lg font-semibold' : 'text-sm'}`}
    >
      <dt className="min-w-0 wrap-anywhere">{name}</dt>
      <dd className="max-w-3/5 shrink-0 text-right tabular-nums wrap-anywhere">{value}</dd>
    </div>
  );
}

/** Says whether a payment comes from the Lens account, the wallet or both. */
export function PaidFrom({
  payment: { payer, balances, obstacle },
  asset,
}: {
  payment: Payment;
  asset: Asset;
}): ReactNode {
  return (
    !obstacle && (
      <p className="text-sm text-soft wrap-anywhere">
        {payer === 'both'
          ? `Paid from your Lens account and your wallet, which together have ${formatBalance(balances.account + balances.wallet, asset)}.`
          : `Paid from your ${PLACE_NAMES[payer]}, which has ${formatBalance(balances[payer], asset)}.`}
      </p>
    )
  );
}

/** Who gets what of a collect's price. */
export function Breakdown({ quote }: { quote: Quote }): ReactNode {
  const { sale, referral } = quote;
  const { price } = sale;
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
        {referral && (
          <Row
            name={`${handleOf(referral.profile)} receives, for sharing it`}
            value={formatAmount(referral.amount, price)}
          />
        )}
        <Row name="Lens fee (1.5%)" value={formatAmount(quote.lensFee, price)} />
        <Row strong name="You pay" value={formatAmount(BigInt(price.amount), price)} />
      </dl>
      <PaidFrom payment={quote} asset={price} />
    </>
  );
}
