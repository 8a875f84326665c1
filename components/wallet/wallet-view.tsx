'use client';

import { type ReactNode, useState } from 'react';
import { isForeign } from '@/lib/1-base/money/asset';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Address } from '@/lib/1-base/network/types';
import { StemmaError } from '@/lib/1-base/util/errors';
import { chainOf } from '@/lib/2-clients/chain/client';
import { fetchAsset } from '@/lib/2-clients/chain/tokens';
import { MANAGER_MAY_NOT_SPEND, maySpend } from '@/lib/2-clients/funds/balances';
import { addedTokens, hiddenTokens, setTokenAdded } from '@/lib/2-clients/funds/token-list';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { walletAddress } from '@/lib/2-clients/wallet/signer';
import { fetchEarnedTokens } from '@/lib/4-features/earnings/earned-tokens';
import { AddFunds } from '../session/add-funds';
import { Button } from '../ui/button';
import { TextField } from '../ui/field';
import { Link } from '../ui/link';
import { Note } from '../ui/note';
import { useMutation, useQuery } from '../ui/query';
import { LoadingLines, Section } from '../ui/section';
import { HoldingCard } from './holding-card';
import { earnedTokensKey, spendingKey } from './query-keys';

function AddToken({ actor: { network }, onAdd }: { actor: Actor; onAdd(token: Address): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const add = useMutation({
    async mutationFn() {
      const { token, symbol } = await fetchAsset(network, typed);
      if (!token || !isForeign(network, { token }))
        throw new StemmaError('bad-input', `${symbol} is always listed.`);
      onAdd(token);
      setTyped('');
    },
  });
  return (
    <form
      className="flex items-start gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        add.mutate();
      }}
    >
      <TextField
        label="Token address"
        className="flex-1"
        placeholder="0x…"
        spellCheck={false}
        hint="Lists another ERC-20 here, or one that you removed, on this device."
        problem={add.error?.message}
        value={typed}
        onChange={(text) => {
          add.reset();
          setTyped(text);
        }}
      />
      <Button type="submit" className="mt-6.5" busy={add.isPending}>
        Add token
      </Button>
    </form>
  );
}

export function WalletView({ actor }: { actor: Actor }): ReactNode {
  const { network, profile, store } = actor;
  const [wallet] = useState(() => walletAddress(actor));
  const [added, setAdded] = useState(() => addedTokens(store));
  const [hidden, setHidden] = useState(() => hiddenTokens(store));
  const earned = useQuery({
    queryKey: earnedTokensKey(profile.address),
    queryFn: () => fetchEarnedTokens(actor),
  });
  const { data: may } = useQuery({
    queryKey: spendingKey(profile.address, wallet),
    queryFn: () =>
      Promise.all([maySpend(actor, { token: null }), maySpend(actor, { token: network.wrappedCoin })]),
  });
  const [maySpendCoins, maySpendTokens] = may ?? [true, true];
  const change = (token: Address, isAdded: boolean): void => {
    setTokenAdded(store, token, isAdded);
    setAdded(addedTokens(store));
    setHidden(hiddenTokens(store));
  };
  const shown = (earned.data ?? []).filter((token) => !hidden.some((other) => sameAddress(other, token)));
  const tokens = [...new Set([...added, ...shown].map((token) => token.toLowerCase() as Address))];
  return (
    <>
      <p className="text-soft">
        What you{' '}
        <Link href="/earnings" className="link">
          earn
        </Link>{' '}
        arrives in your Lens account. Collects and tips are paid from it, and from your wallet when it has too
        little.
      </p>
      {!(maySpendCoins && maySpendTokens) && (
        <Note>{MANAGER_MAY_NOT_SPEND} What you deposit, you cannot take back.</Note>
      )}
      <ul aria-label="Balances" className="space-y-4">
        <HoldingCard actor={actor} token={null} isAccountLocked={!maySpendCoins} />
        {tokens.map((token) => (
          <HoldingCard
            key={token}
            actor={actor}
            token={token}
            isAccountLocked={!maySpendTokens}
            onRemove={() => change(token, false)}
          />
        ))}
      </ul>
      {earned.isPending && <LoadingLines label="Looking for tokens that you have earned" />}
      {earned.error && (
        <Note tone="problem" actions={<Button onClick={() => earned.refetch()}>Try again</Button>}>
          The other tokens that you have earned could not be listed just now.
        </Note>
      )}
      <AddToken actor={actor} onAdd={(token) => change(token, true)} />
      <Section title="Receiving money">
        <div className="space-y-4">
          <Note>
            <strong>Your Lens account’s address exists only on Lens Chain.</strong> Anything sent to it on
            Ethereum, Base or any other chain is lost. From an exchange or a bridge, send to your wallet, then
            deposit here.
          </Note>
          <dl className="space-y-3 text-sm">
            {[
              [`Lens account, on ${chainOf(network).name} only`, profile.address],
              ['Wallet', wallet],
            ].map(([name, address]) => (
              <div key={name}>
                <dt className="text-soft">{name}</dt>
                <dd className="font-mono select-all wrap-anywhere">{address}</dd>
              </div>
            ))}
          </dl>
          <div className="flex flex-wrap gap-2">
            <AddFunds wallet={actor} />
          </div>
        </div>
      </Section>
    </>
  );
}
