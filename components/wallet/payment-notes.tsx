'use client';

import { getAccount, watchAccount } from '@wagmi/core';
import { type ReactNode, useCallback, useSyncExternalStore } from 'react';
import { type Asset, isForeign } from '@/lib/1-base/money/asset';
import type { Network } from '@/lib/1-base/network/types';
import { chainOf } from '@/lib/2-clients/chain/client';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { ensureChain } from '@/lib/2-clients/wallet/signer';
import { useWrite } from '../session/use-write';
import { Button } from '../ui/button';
import { Note } from '../ui/note';

export function useIsOnLensChain({ wagmi, network }: Actor): boolean {
  const subscribe = useCallback((onChange: () => void) => watchAccount(wagmi, { onChange }), [wagmi]);
  return useSyncExternalStore(subscribe, () => getAccount(wagmi).chainId === network.chainId);
}

export function WrongChainNote({ actor }: { actor: Actor }): ReactNode {
  const change = useWrite(() => ensureChain(actor));
  return (
    <Note
      tone="problem"
      actions={
        <Button busy={change.pending} onClick={() => change.run()}>
          Switch network
        </Button>
      }
    >
      {change.error?.message ??
        `Your wallet is on another network. This is paid on ${chainOf(actor.network).name}.`}
    </Note>
  );
}

/** Warns that a token is not one that the site knows, and gives its address. */
export function ForeignTokenNote({ network, asset }: { network: Network; asset: Asset }): ReactNode {
  return (
    isForeign(network, asset) && (
      <p className="text-sm text-soft wrap-anywhere">
        {asset.symbol} is the token at {asset.token}. Anyone can make a token and give it any name.
      </p>
    )
  );
}
