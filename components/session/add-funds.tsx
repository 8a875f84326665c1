'use client';

import { getAccount } from '@wagmi/core';
import { Coins, ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { topUpLink } from '@/lib/1-base/network/top-up';
import { requestFunds } from '@/lib/2-clients/chain/faucet';
import { type Wallet, walletAddress } from '@/lib/2-clients/wallet/signer';
import { Button, buttonClass } from '../ui/button';
import { queryClient, useMutation } from '../ui/query';

function FaucetButton({ wallet, url }: { wallet: Wallet; url: string }): ReactNode {
  const queries = queryClient();
  const { mutate, status } = useMutation({
    mutationFn: () => requestFunds(url, walletAddress(wallet)),
    onSuccess: () => queries.invalidateQueries(),
  });
  const { coin } = wallet.network;
  const results: Partial<Record<typeof status, string>> = {
    success: `100 ${coin} added`,
    error: 'The faucet failed: retry',
  };
  return (
    <Button icon={Coins} busy={status === 'pending'} onClick={() => mutate()}>
      {results[status] ?? `Get 100 test ${coin}`}
    </Button>
  );
}

/** The way to get coins: the operator's top-up page, and on the local network the faucet. */
export function AddFunds({ wallet }: { wallet: Wallet }): ReactNode {
  const { network } = wallet;
  const address = getAccount(wallet.wagmi).address;
  const link = address && topUpLink(network, address);
  return (
    <>
      {link && (
        // In a new tab, so that whatever needs the money is still here afterwards.
        <a href={link} target="_blank" rel="noopener noreferrer" className={buttonClass()}>
          <ExternalLink size={16} aria-hidden />
          Add {network.coin}
        </a>
      )}
      {network.faucetUrl && <FaucetButton wallet={wallet} url={network.faucetUrl} />}
    </>
  );
}
