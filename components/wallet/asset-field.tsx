'use client';

import { type ReactNode, useState } from 'react';
import { isForeign, nativeAsset, wrappedAsset } from '@/lib/1-base/money/asset';
import { fetchAsset } from '@/lib/2-clients/chain/tokens';
import type { AssetChoice } from '@/lib/4-features/publish/sale-fields';
import { SelectField, TextField } from '../ui/field';
import { useNetwork } from '../ui/network-context';
import { useMutation } from '../ui/query';

type Props = { value: AssetChoice; problem?: string; onChange(value: AssetChoice): void };

const ADDRESS_LENGTH = 42;

/** The coin, or any ERC-20 by its address. Fills one cell of a two-column grid, and a row below. */
export function AssetField({ value, problem, onChange }: Props): ReactNode {
  const network = useNetwork();
  const wrapped = wrappedAsset(network);
  const chosen = value === 'unchosen' ? null : value;
  const isOther = value === 'unchosen' || (chosen !== null && isForeign(network, chosen));
  // Only a sale that was priced in the native coin opens with it, and only that one is offered it.
  const [wasNative] = useState(chosen?.token === null);
  const [typed, setTyped] = useState('');
  const check = useMutation({ mutationFn: (address: string) => fetchAsset(network, address) });
  // A mutation calls back only for its latest call, so a slow answer about an earlier address is dropped.
  const lookUp = (address: string): void =>
    check.mutate(address, { onSuccess: (asset) => onChange(isForeign(network, asset) ? asset : null) });
  return (
    <>
      <SelectField
        label="Currency"
        value={isOther ? 'other' : chosen?.token === null ? 'native' : wrapped.symbol}
        options={[
          [wrapped.symbol, network.coin],
          ...(wasNative ? [['native', `${network.coin}, unwrapped`] as [string, string]] : []),
          ['other', 'Another token'],
        ]}
        onChange={(choice) => {
          check.reset();
          setTyped('');
          onChange(choice === 'other' ? 'unchosen' : choice === 'native' ? nativeAsset(network) : null);
        }}
      />
      {chosen?.token === null && (
        <p className="col-span-full text-sm text-soft">
          Some Lens apps, such as Hey, cannot pay this form of {network.coin}. Choose “{network.coin}” and
          they can; the price stays the same.
        </p>
      )}
      {isOther && (
        <TextField
          label="Token address"
          className="col-span-full"
          placeholder="0x…"
          spellCheck={false}
          value={chosen?.token ?? typed}
          hint={
            chosen
              ? `${chosen.symbol}, with ${chosen.decimals} decimal places.`
              : check.isPending
                ? 'Checking…'
                : 'An ERC-20 on Lens Chain.'
          }
          problem={check.error?.message ?? (check.isPending ? undefined : problem)}
          onBlur={() => !chosen && typed.trim() && !check.isPending && lookUp(typed)}
          onChange={(text) => {
            check.reset();
            setTyped(text);
            onChange('unchosen');
            if (text.trim().length >= ADDRESS_LENGTH) lookUp(text);
          }}
        />
      )}
    </>
  );
}
