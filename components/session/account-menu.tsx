'use client';

import { Check, ChevronDown, Wallet } from 'lucide-react';
import { DropdownMenu as Menu } from 'radix-ui';
import type { ReactNode } from 'react';
import { erc20Abi } from 'viem';
import { useAccount, useBalance, useReadContract } from 'wagmi';
import { formatBalance } from '@/lib/1-base/money/amount';
import { topUpLink } from '@/lib/1-base/network/top-up';
import type { Address, Network } from '@/lib/1-base/network/types';
import { shortAddress } from '@/lib/1-base/text/format';
import { toStemmaError } from '@/lib/1-base/util/errors';
import { requestFunds } from '@/lib/2-clients/chain/faucet';
import { isManager } from '@/lib/2-clients/lens/authentication';
import { handleOf, type Profile, profilePath } from '@/lib/2-clients/lens/profile';
import { LOCAL_WALLET_ID } from '@/lib/2-clients/wallet/local-wallet';
import { ensureChain } from '@/lib/2-clients/wallet/signer';
import { Avatar } from '../ui/artwork';
import { invalidate } from '../ui/lazy-query';
import { Link } from '../ui/link';
import { MENU, MENU_ITEM } from '../ui/menu';
import { useMutation } from '../ui/query';
import { type Connection, signOutAndDisconnect } from './connection';
import { fundsKey } from './query-keys';
import { promptSignIn, useActor } from './session-store';

const linksOf = (profile: Profile): [path: string, name: string][] => [
  [profilePath(profile), 'Your page'],
  ['/bookmarks', 'Bookmarks'],
  [`${profilePath(profile)}/remixes`, 'Remixes of your work'],
  ['/earnings', 'Earnings'],
  ['/plays', 'Plays'],
  ['/wallet', 'Wallet'],
  ['/settings', 'Settings'],
];

/** The coin and its wrapped form, as one amount. */
function Balance({
  label,
  address,
  network,
}: {
  label: string;
  address: Address;
  network: Network;
}): ReactNode {
  const [{ chainId }, query] = [network, { refetchInterval: 2_000 }];
  const native = useBalance({ address, chainId, query });
  const wrapped = useReadContract({
    address: network.wrappedCoin,
    abi: erc20Abi,
    functionName: 'balanceOf',
    args: [address],
    chainId,
    query,
  });
  const total =
    native.data && wrapped.data !== undefined && formatBalance(native.data.value + wrapped.data, native.data);
  return (
    <Menu.Label className="flex justify-between gap-4 px-3 py-1">
      <span className="text-soft">{label}</span>
      <span className="tabular-nums">{total || (native.isError || wrapped.isError ? 'Unknown' : '…')}</span>
    </Menu.Label>
  );
}

export function AccountMenu({
  connection,
  address,
}: {
  connection: Connection;
  address: Address;
}): ReactNode {
  const { visitor, local } = connection;
  const { network } = visitor;
  const { faucetUrl } = network;
  const topUp = topUpLink(network, address);
  const actor = useActor();
  const { connector, chainId } = useAccount();
  const task = useMutation({
    mutationFn: (run: () => Promise<void>) => run(),
    onSuccess: () => void invalidate(fundsKey.all),
  });
  const stayOpenFor = (run: () => Promise<void>) => (event: Event) => {
    event.preventDefault();
    task.mutate(run);
  };
  const separator = <Menu.Separator className="my-1.5 h-px bg-line" />;

  return (
    <Menu.Root modal={false}>
      <Menu.Trigger
        aria-label="Account menu"
        className="flex h-10 items-center gap-2 rounded-full px-1 text-sm font-semibold hover:bg-well sm:pr-3"
      >
        {actor ? <Avatar profile={actor.profile} /> : <Wallet size={18} aria-hidden className="mx-1.5" />}
        {actor && <span className="max-w-24 truncate sm:max-w-44">{handleOf(actor.profile)}</span>}
        <ChevronDown size={14} aria-hidden className="max-sm:hidden" />
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content align="end" sideOffset={8} collisionPadding={8} className={`${MENU} w-72`}>
          {actor && (
            <>
              {isManager(actor) && (
                <Menu.Label className="px-3 py-2 text-soft">You are signed in as a manager.</Menu.Label>
              )}
              {linksOf(actor.profile).map(([path, name]) => (
                <Menu.Item key={path} asChild className={MENU_ITEM}>
                  <Link href={path}>{name}</Link>
                </Menu.Item>
              ))}
              <Menu.Item className={MENU_ITEM} onSelect={() => promptSignIn('switch')}>
                Switch account
              </Menu.Item>
              {separator}
              <Balance label="Lens account" address={actor.profile.address} network={network} />
            </>
          )}
          <Balance label="Wallet" address={address} network={network} />
          {chainId !== network.chainId && (
            <Menu.Item
              className={`${MENU_ITEM} text-accent`}
              onSelect={stayOpenFor(() => ensureChain(visitor))}
            >
              Wrong network: switch it
            </Menu.Item>
          )}
          {topUp && (
            <Menu.Item asChild className={MENU_ITEM}>
              <a href={topUp} target="_blank" rel="noopener noreferrer">
                Add {network.coin}
              </a>
            </Menu.Item>
          )}
          {faucetUrl && (
            <Menu.Item className={MENU_ITEM} onSelect={stayOpenFor(() => requestFunds(faucetUrl, address))}>
              Get 100 test {network.coin}
            </Menu.Item>
          )}
          {local && connector?.id === LOCAL_WALLET_ID && (
            <Menu.RadioGroup value={address}>
              {separator}
              <Menu.Label className="eyebrow px-3 py-1">Local wallet</Menu.Label>
              {local.addresses.map((identity, index) => (
                <Menu.RadioItem
                  key={identity}
                  value={identity}
                  className={MENU_ITEM}
                  onSelect={() =>
                    identity !== address && task.mutate(() => local.select(index).then(() => promptSignIn()))
                  }
                >
                  <span>
                    Identity {index + 1} <span className="text-soft">{shortAddress(identity)}</span>
                  </span>
                  <Menu.ItemIndicator>
                    <Check size={16} aria-hidden />
                  </Menu.ItemIndicator>
                </Menu.RadioItem>
              ))}
            </Menu.RadioGroup>
          )}
          {task.error && (
            <Menu.Label className="px-3 py-2 text-accent">{toStemmaError(task.error).message}</Menu.Label>
          )}
          {separator}
          <Menu.Item className={MENU_ITEM} onSelect={() => signOutAndDisconnect(connection)}>
            {actor ? 'Sign out' : 'Disconnect'}
          </Menu.Item>
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
