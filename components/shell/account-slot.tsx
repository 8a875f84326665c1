'use client';

import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import { findHost } from '@/lib/5-server/farcaster/find-host';
import { CONNECTED_KEY, promptSignIn, useSession } from '../session/session-store';
import { Button } from '../ui/button';
import { useNetwork } from '../ui/network-context';

/**
 * The header's sign-in button or account menu.
 * Loads the wallet code only when someone reaches for it, or was connected on their last visit.
 */
export function AccountSlot(): ReactNode {
  const wanted = useSession((state) => state.wanted);
  const [Layer, setLayer] = useState<ComponentType>();
  const [failed, setFailed] = useState(false);

  // A Farcaster client brings a wallet, and covers the page with a splash screen until it is greeted.
  const { chainId } = useNetwork();
  useEffect(() => void findHost(chainId), [chainId]);

  useEffect(() => {
    if (deviceKeyValue().getItem(CONNECTED_KEY)) useSession.setState({ wanted: true });
  }, []);

  useEffect(() => {
    // The window check lets the bundler leave all wallet code out of the server build.
    if (typeof window !== 'undefined' && wanted) {
      import('./wallet-layer').then(
        ({ WalletLayer }) => setLayer(() => WalletLayer),
        () => {
          setFailed(true);
          useSession.setState({ wanted: false, prompt: null });
        },
      );
    }
  }, [wanted]);

  if (Layer) return <Layer />;
  if (failed) return <Button onClick={() => window.location.reload()}>Reload to connect</Button>;
  if (wanted) return <AccountPlaceholder />;
  return (
    <Button variant="primary" onClick={() => promptSignIn()}>
      Connect wallet
    </Button>
  );
}

export function AccountPlaceholder(): ReactNode {
  return (
    <span
      role="status"
      aria-label="Loading your wallet"
      className="h-10 w-32 animate-pulse rounded-full bg-well"
    />
  );
}
