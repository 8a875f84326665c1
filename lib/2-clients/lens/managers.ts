import { evmAddress, graphql } from '@lens-protocol/client';
import {
  addAccountManager,
  enableSignless,
  removeAccountManager,
  removeSignless,
  updateAccountManager,
} from '@lens-protocol/client/actions';
import { getAddress, isAddress, zeroAddress } from 'viem';
import { sameAddress } from '../../1-base/network/address';
import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { walletAddress } from '../wallet/signer';
import { fetchProfile } from './accounts';
import type { Actor } from './actor';
import { queryLens } from './client';
import { PERMISSIONS, type Permissions } from './permissions';
import { submitIdempotent } from './submit-idempotent';
import type { WriteOptions } from './transaction';

const PermissionFields = graphql(`
  fragment StemmaPermissions on AccountManagerPermissions {
    post: canExecuteTransactions
    profile: canSetMetadataUri
    money: canTransferTokens
  }
`);

const AccountStatusQuery = graphql(
  `query StemmaStanding {
    value: me {
      isSignless
      isSponsored
      limit { allowanceLeft }
      loggedInAs { __typename ... on AccountManaged { permissions { ...StemmaPermissions } } }
    }
  }`,
  [PermissionFields],
);

export type AccountStatus = { isOwner: boolean; may: Permissions; isSignless: boolean; isSponsored: boolean };

/** What this sign-in may do, and whether its actions need the wallet. */
export async function fetchAccountStatus(actor: Actor): Promise<AccountStatus> {
  const { isSignless, isSponsored, limit, loggedInAs } = await queryLens(actor, AccountStatusQuery, {});
  const isOwner = loggedInAs.__typename !== 'AccountManaged';
  return {
    isOwner,
    may: isOwner ? { post: true, profile: true, money: true } : loggedInAs.permissions,
    isSignless,
    isSponsored: isSponsored && limit.allowanceLeft > 0,
  };
}

/** Turns on or off signless mode, in which Lens signs the account's transactions without the wallet. */
export async function setSignless(actor: Actor, wanted: boolean, options?: WriteOptions): Promise<void> {
  if ((await fetchAccountStatus(actor)).isSignless === wanted) return;
  await submitIdempotent(
    actor,
    () => (wanted ? enableSignless(actor.lens) : removeSignless(actor.lens)),
    options,
  );
}

const ManagersQuery = graphql(
  `query StemmaManagers($request: AccountManagersRequest!) {
    value: accountManagers(request: $request) {
      items { manager isLensManager permissions { ...StemmaPermissions } }
      pageInfo { next }
    }
  }`,
  [PermissionFields],
);

export type Manager = { address: Address; may: Permissions };

/** An account's managers. Leaves out Lens's own signer, which is what signless adds. */
export async function fetchManagers(actor: Actor): Promise<Manager[]> {
  const managers: Manager[] = [];
  let cursor: string | null = null;
  do {
    const request: { cursor: never } = { cursor: cursor as never };
    const { items, pageInfo } = await queryLens(actor, ManagersQuery, { request });
    for (const { manager, isLensManager, permissions } of items) {
      const { post, profile, money } = permissions;
      if (!isLensManager) managers.push({ address: manager, may: { post, profile, money } });
    }
    cursor = pageInfo.next;
  } while (cursor);
  return managers;
}

const refuse = (message: string): StemmaError => new StemmaError('bad-input', message);

/** Checks a typed address for a new manager. */
export async function checkNewManager(actor: Actor, typed: string): Promise<Address> {
  const text = typed.trim();
  if (!isAddress(text, { strict: false }) || text === zeroAddress)
    throw refuse('Type the address of the manager’s wallet: 0x and 40 letters and digits.');
  const address = getAddress(text);
  if (/[a-f]/.test(text) && /[A-F]/.test(text) && text !== address)
    throw refuse('This address has a typing error: its checksum does not match. Copy it again.');
  if (sameAddress(address, walletAddress(actor)))
    throw refuse('This is your own wallet, which can already do everything.');
  const [account, managers] = await Promise.all([fetchProfile(actor.network, address), fetchManagers(actor)]);
  if (account)
    throw refuse('This is a Lens account, which cannot sign in. Ask for the address of its wallet.');
  if (managers.some((manager) => sameAddress(manager.address, address)))
    throw refuse('This wallet is already a manager.');
  return address;
}

/** Adds a manager, or changes what one may do. */
export async function saveManager(
  actor: Actor,
  { address, may }: Manager,
  options?: WriteOptions,
): Promise<void> {
  if (!Object.values(may).includes(true)) throw refuse('Allow at least one thing, or remove the manager.');
  if (may.money && !may.post) throw refuse('On Lens, moving money also needs “Post and interact”.');
  const permissions = {
    canExecuteTransactions: may.post,
    canSetMetadataUri: may.profile,
    canTransferTokens: may.money,
    canTransferNative: may.money,
  };
  const present = (await fetchManagers(actor)).find((manager) => sameAddress(manager.address, address));
  if (present && PERMISSIONS.every(([key]) => present.may[key] === may[key])) return;
  const call = () =>
    present
      ? updateAccountManager(actor.lens, { manager: evmAddress(address), permissions })
      : addAccountManager(actor.lens, { address: evmAddress(address), permissions });
  await submitIdempotent(actor, call, options);
}

export const removeManager = (actor: Actor, address: Address, options?: WriteOptions): Promise<void> =>
  submitIdempotent(actor, () => removeAccountManager(actor.lens, { manager: evmAddress(address) }), options);
