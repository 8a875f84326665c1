'use client';

import { QueryClientProvider } from '@tanstack/react-query';
import { NotificationBell } from '../social/notification-bell';
import { queryClient } from '../ui/query';
import '@rainbow-me/rainbowkit/styles.css';
import { lightTheme, RainbowKitProvider, type Theme, useConnectModal } from '@rainbow-me/rainbowkit';
import { connect } from '@wagmi/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useAccount, WagmiContext } from 'wagmi';
import { findHost } from '@/lib/5-server/farcaster/find-host';
import { LinkOutDialog } from '../farcaster/link-out-dialog';
import { AccountMenu } from '../session/account-menu';
import { type Connection, openConnection } from '../session/connection';
import { closePrompt, promptSignIn, useSession } from '../session/session-store';
import { SignInDialog } from '../session/sign-in-dialog';
import { HOST_WALLET_ID } from '../session/wallets';
import { Button } from '../ui/button';
import { useNetwork } from '../ui/network-context';
import { AccountPlaceholder } from './account-slot';

const base = lightTheme({
  accentColor: 'var(--color-accent)',
  accentColorForeground: 'var(--color-on-accent)',
  borderRadius: 'medium',
});

const THEME: Theme = {
  ...base,
  fonts: { body: 'var(--font-sans)' },
  colors: {
    ...base.colors,
    modalBackground: 'var(--color-card)',
    // RainbowKit strips slashes from theme values, so this needs the comma form.
    modalBackdrop: 'rgba(0, 0, 0, 0.6)',
    modalText: 'var(--color-ink)',
    modalTextSecondary: 'var(--color-soft)',
    closeButton: 'var(--color-soft)',
    closeButtonBackground: 'var(--color-well)',
    generalBorder: 'var(--color-line)',
    menuItemBackground: 'var(--color-well)',
    actionButtonSecondaryBackground: 'var(--color-well)',
  },
};

/** Opens RainbowKit's chooser when sign-in needs a wallet, and gives up if it is closed without one. */
function useWalletChooser(needed: boolean): void {
  const { openConnectModal, connectModalOpen } = useConnectModal();
  const wasOpen = useRef(false);
  useEffect(() => {
    if (needed && !connectModalOpen) wasOpen.current ? closePrompt() : openConnectModal?.();
    wasOpen.current = connectModalOpen;
  }, [needed, connectModalOpen, openConnectModal]);
}

/** Inside a Farcaster client, its own wallet comes first. The chooser follows if that fails or is declined. */
function useHostWallet({ visitor }: Connection, needed: boolean, onFailure: (failed: true) => void): void {
  useEffect(() => {
    const { wagmi, network } = visitor;
    const connector = wagmi.connectors.find(({ id }) => id === HOST_WALLET_ID);
    if (needed && connector)
      connect(wagmi, { connector, chainId: network.chainId }).catch(() => onFailure(true));
  }, [visitor, needed, onFailure]);
}

function Account({ connection }: { connection: Connection }): ReactNode {
  const { address } = useAccount();
  const { actor, prompt, settled } = useSession();
  const { host } = connection;
  const needsWallet = settled && !address && prompt !== null;
  const [passedOverHost, passOverHost] = useState(false);
  if (passedOverHost && !needsWallet) passOverHost(false);
  const asksHost = needsWallet && host !== undefined && !passedOverHost;
  useHostWallet(connection, asksHost, passOverHost);
  useWalletChooser(needsWallet && !asksHost);

  if (!settled) return <AccountPlaceholder />;
  if (!address) {
    return (
      <>
        <Button variant="primary" onClick={() => promptSignIn()}>
          Connect wallet
        </Button>
        {asksHost && !host.wallet && (
          <LinkOutDialog host={host} onOtherWallet={() => passOverHost(true)} onClose={closePrompt} />
        )}
      </>
    );
  }
  return (
    <>
      {!actor && !prompt && (
        <Button variant="primary" className="max-sm:px-3" onClick={() => promptSignIn('at-once')}>
          Sign in with Lens
        </Button>
      )}
      {actor && <NotificationBell actor={actor} />}
      <AccountMenu connection={connection} address={address} />
      {prompt && <SignInDialog key={address} connection={connection} address={address} />}
    </>
  );
}

/**
 * Connects the wallet and shows the sign-in UI.
 * Sits beside the page, not around it, so loading it remounts nothing and the music plays on.
 */
export function WalletLayer(): ReactNode {
  const network = useNetwork();
  const [connection, setConnection] = useState<Connection>();
  useEffect(() => {
    void findHost(network.chainId).then((host) => setConnection(openConnection(network, host)));
  }, [network]);
  if (!connection) return <AccountPlaceholder />;
  return (
    <WagmiContext value={connection.visitor.wagmi}>
      <QueryClientProvider client={queryClient()}>
        <RainbowKitProvider theme={THEME} modalSize="compact" locale="en-US">
          <div className="flex items-center gap-1">
            <Account connection={connection} />
          </div>
        </RainbowKitProvider>
      </QueryClientProvider>
    </WagmiContext>
  );
}
