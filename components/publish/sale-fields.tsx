'use client';

import type { ReactNode } from 'react';
import { currencyName, formatAmount } from '@/lib/1-base/money/amount';
import { nativeAsset } from '@/lib/1-base/money/asset';
import { authorShare, splitSale } from '@/lib/1-base/money/split';
import type { SaleTerms } from '@/lib/2-clients/lens/collect-action';
import { NO_REFERRALS_ON_REMIXES, type SaleFields } from '@/lib/4-features/publish/sale-fields';
import { CheckField, TextField } from '../ui/field';
import { bind, type FormSection } from '../ui/form-section';
import { useNetwork } from '../ui/network-context';
import { AssetField } from '../wallet/asset-field';
import { Disclosure } from './music-fields';

/** `sale` is what the fields say, as far as they can be read. */
type Props = FormSection<SaleFields> & { sale: SaleTerms; perTrack?: boolean };

/** A half-typed date reads as empty, and would otherwise publish a sale that never ends. */
const PARTIAL_END = 'partial';

export function PriceFields({
  sale,
  perTrack,
  isShared,
  ...section
}: Props & { isShared: boolean }): ReactNode {
  const network = useNetwork();
  const { price, asset = nativeAsset(network) } = sale;
  const isUnchosen = section.fields.asset === 'unchosen';
  const hint =
    price === 0n
      ? 'Leave it empty and fans collect for free.'
      : !isUnchosen &&
        `${isShared ? 'The payees share' : 'You receive'} ${formatAmount(authorShare(price), asset)} from each sale; Lens takes 1.5%.`;
  return (
    <div className="grid gap-4 sm:grid-cols-[minmax(0,1fr)_13rem]">
      <TextField
        label={`Price${perTrack ? ' per track' : ''}${isUnchosen ? '' : ` (${currencyName(asset)})`}`}
        inputMode="decimal"
        placeholder="Free"
        hint={hint}
        {...bind(section, 'price')}
      />
      <AssetField
        value={section.fields.asset}
        problem={section.problems.asset}
        onChange={(chosen) => section.onChange({ asset: chosen })}
      />
    </div>
  );
}

function referralHint({ price, asset, referralBps }: SaleTerms): string {
  if (!asset || !referralBps)
    return 'For whoever’s repost or link leads to a sale. It comes off before you and your collaborators are paid.';
  const { referral } = splitSale(price, [], referralBps);
  return `When a repost or link leads to a sale, its sharer gets ${formatAmount(referral, asset)}, which leaves ${formatAmount(authorShare(price) - referral, asset)}.`;
}

/** A sale's limit, end time, followers-only rule and referral share. */
export function SaleOptionFields({
  sale,
  perTrack,
  hasRemix,
  ...section
}: Props & { hasRemix: boolean }): ReactNode {
  const { limit, endsAt, followersOnly, referralShare } = section.fields;
  return (
    <Disclosure
      summary="Limit, end time, followers and referrals"
      startsOpen={Boolean(limit || endsAt || followersOnly || referralShare)}
    >
      <TextField
        label={`Edition size${perTrack ? ' per track' : ''}`}
        inputMode="numeric"
        placeholder="No limit"
        {...bind(section, 'limit')}
      />
      <TextField
        label="Sale ends"
        type="datetime-local"
        hint="In your time zone. Empty is never."
        {...bind(section, 'endsAt')}
        value={endsAt === PARTIAL_END ? '' : endsAt}
        onBlur={({ target }) =>
          !target.value && section.onChange({ endsAt: target.validity.badInput ? PARTIAL_END : '' })
        }
      />
      {sale.price > 0n &&
        (hasRemix && !referralShare ? (
          <p className="text-sm text-soft sm:col-span-2">{NO_REFERRALS_ON_REMIXES}</p>
        ) : (
          <TextField
            label="Referral share (%)"
            className="sm:col-span-2"
            inputMode="decimal"
            placeholder="None"
            hint={referralHint(sale)}
            {...bind(section, 'referralShare')}
          />
        ))}
      <div className="sm:col-span-2">
        <CheckField
          label="Only followers can collect"
          checked={followersOnly}
          onChange={(checked) => section.onChange({ followersOnly: checked })}
        />
      </div>
    </Disclosure>
  );
}

/** The checkbox that makes a sale's price and limits permanent. */
export function LockField({ fields, onChange }: FormSection<SaleFields>): ReactNode {
  return (
    <CheckField
      label="Lock the sale"
      hint="Promises collectors that the price and the limits never change. You can still edit the track, and pause or end the sale."
      checked={fields.locked}
      onChange={(locked) => onChange({ locked })}
    />
  );
}
