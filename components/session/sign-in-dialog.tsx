'use client';

import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useAccount } from 'wagmi';
import type { Address } from '@/lib/1-base/network/types';
import { shortAddress } from '@/lib/1-base/text/format';
import { type AvailableAccount, fetchAvailableAccounts } from '@/lib/2-clients/lens/accounts';
import type { Session } from '@/lib/2-clients/lens/actor';
import { handleOf } from '@/lib/2-clients/lens/profile';
import { LOCAL_WALLET_ID } from '@/lib/2-clients/wallet/local-wallet';
import { signIn, startOnboarding, switchAccount } from '@/lib/3-domain/account/sign-in';
import { Avatar } from '../ui/artwork';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField } from '../ui/field';
import { useQuery } from '../ui/query';
import { LoadingLines } from '../ui/section';
import { acceptSignIn, type Connection } from './connection';
import { CreateAccountForm } from './create-account-form';
import { availableAccountsKey } from './query-keys';
import { closePrompt, useSession } from './session-store';
import { useWrite } from './use-write';
import { ErrorNote, WriteStatus } from './write-status';

type Props = { connection: Connection; address: Address };

function AccountPicker(props: {
  accounts: AvailableAccount[];
  chosen: AvailableAccount;
  onChoose(address: Address): void;
}): ReactNode {
  return (
    <fieldset className="max-h-72 min-w-0 space-y-2 overflow-y-auto">
      <legend className="sr-only">Account</legend>
      {props.accounts.map(({ profile, role }) => (
        <label
          key={profile.address}
          className="flex cursor-pointer items-center gap-3 rounded-xl border border-line p-3 has-checked:border-accent"
        >
          <Avatar profile={profile} />
          <span className="min-w-0 flex-1">
            <span className="block truncate font-medium">{profile.name}</span>
            <span className="block truncate text-sm text-soft">
              {handleOf(profile)}
              {role === 'manager' && ' · you manage it'}
            </span>
          </span>
          <input
            type="radio"
            name="account"
            checked={profile === props.chosen.profile}
            onChange={() => props.onChoose(profile.address)}
            className="size-5"
          />
        </label>
      ))}
    </fieldset>
  );
}

function IdentityPicker({ connection: { local }, address }: Props): ReactNode {
  const { connector } = useAccount();
  const select = useWrite(async (identity: Address) => local?.select(local.addresses.indexOf(identity)));
  if (!local || connector?.id !== LOCAL_WALLET_ID) return null;
  return (
    <SelectField
      label="Local identity"
      hint="Each is a separate person with play money, kept in this browser."
      problem={select.error?.message}
      value={address}
      options={local.addresses.map((identity, index) => [
        identity,
        `Identity ${index + 1} (${shortAddress(identity)})`,
      ])}
      onChange={select.run}
    />
  );
}

export function SignInDialog({ connection, address }: Props): ReactNode {
  const { visitor } = connection;
  const { prompt, actor } = useSession();
  const [onboarding, setOnboarding] = useState<Session>();
  const [picked, setPicked] = useState<Address>();
  const query = useQuery({
    queryKey: availableAccountsKey(address),
    queryFn: () => fetchAvailableAccounts(visitor.network, address),
    gcTime: 0,
  });
  const accounts = query.data;
  const chosen =
    accounts?.find(({ profile }) => profile.address === (picked ?? actor?.profile.address)) ?? accounts?.[0];

  const enter = useWrite(async (account: AvailableAccount | undefined, { onWait }) => {
    const switched = account && actor && (await switchAccount(actor, account.profile).catch(() => null));
    if (switched) return acceptSignIn(connection, switched);
    onWait?.('wallet');
    if (account) return acceptSignIn(connection, await signIn(visitor, account));
    setOnboarding(await startOnboarding(visitor));
  });

  const startedAlone = useRef(false);
  useEffect(() => {
    if (prompt !== 'at-once' || !accounts || accounts.length > 1 || startedAlone.current) return;
    startedAlone.current = true;
    enter.run(accounts[0]);
  });

  if (onboarding) {
    return (
      <Dialog
        title="Create your account"
        description="It is yours on Lens, and works in every Lens app."
        onClose={closePrompt}
      >
        <CreateAccountForm
          session={onboarding}
          onCreated={(created) => acceptSignIn(connection, created)}
          onExpired={() => setOnboarding(undefined)}
        />
      </Dialog>
    );
  }
  return (
    <Dialog
      title={actor ? 'Switch account' : 'Sign in'}
      description="Signing proves the wallet is yours. It costs nothing."
      onClose={closePrompt}
    >
      <IdentityPicker connection={connection} address={address} />
      {query.isPending && <LoadingLines label="Looking for your accounts" />}
      {query.error && (
        <ErrorNote error={query.error} actions={<Button onClick={() => query.refetch()}>Try again</Button>} />
      )}
      {accounts && chosen && <AccountPicker accounts={accounts} chosen={chosen} onChoose={setPicked} />}
      {accounts?.length === 0 && (
        <p className="text-sm">This wallet has no Lens account yet. You will choose a username next.</p>
      )}
      <WriteStatus {...enter} />
      <Button
        variant="primary"
        className="w-full"
        disabled={!accounts}
        busy={enter.pending}
        onClick={() => enter.run(chosen)}
      >
        Sign in with Lens
      </Button>
      {chosen && (
        <Button
          variant="quiet"
          className="w-full"
          disabled={enter.pending}
          onClick={() => enter.run(undefined)}
        >
          Make a new account
        </Button>
      )}
    </Dialog>
  );
}
