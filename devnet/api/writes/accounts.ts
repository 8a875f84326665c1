import { type Address, encodeFunctionData, type Hex } from 'viem';
import { addresses } from '../../chain/addresses';
import { Account, AccountFactory } from '../../contracts/artifacts.generated';
import type { ManagerPermissions } from '../../db/schema';
import type { OnChainPermissions } from '../../indexer/account-events';
import {
  type Context,
  type Operations,
  type Optional,
  requireAccount,
  requireOwner,
  requireSession,
} from '../context';
import { allowOnly } from '../errors';
import { judgeUsername } from '../resolvers/namespaces';
import type { UsernameInput } from '../resolvers/usernames';
import { type Outcome, submit } from './submit';

interface CreateAccountRequest
  extends Optional<{ owner: Address; managers: Address[]; accountManager: Address[] }> {
  metadataUri: string;
  enableSignless: boolean;
}

/** The API's signer can act for an account but never move its money. */
const SIGNLESS: OnChainPermissions = {
  canExecuteTransactions: true,
  canSetMetadataURI: true,
  canTransferNative: false,
  canTransferTokens: false,
};
const EVERYTHING: OnChainPermissions = { ...SIGNLESS, canTransferNative: true, canTransferTokens: true };

export const accountMutations = {
  createAccount(request: CreateAccountRequest, context: Context) {
    const args = accountArgs(request, context);
    return create(
      context,
      encodeFunctionData({ abi: AccountFactory.abi, functionName: 'createAccount', args }),
    );
  },

  async createAccountWithUsername(
    request: CreateAccountRequest & { username: UsernameInput },
    context: Context,
  ) {
    const { namespace, localName } = request.username;
    const args = [...accountArgs(request, context), namespace, localName] as const;
    const built = [
      'metadataUri',
      'username',
      'owner',
      'managers',
      'accountManager',
      'enableSignless',
    ] as const;
    allowOnly('createAccountWithUsername', request, [...built]);
    // The account does not exist yet, so it holds nothing with which to pay or to pass a token gate.
    const { refusal } = await judgeUsername(context, request.username, null);
    const data = encodeFunctionData({
      abi: AccountFactory.abi,
      functionName: 'createAccountWithUsername',
      args,
    });
    return refusal ?? create(context, data);
  },

  setAccountMetadata({ metadataUri }: { metadataUri: string }, context: Context) {
    const session = requireAccount(context);
    const data = encodeFunctionData({
      abi: Account.abi,
      functionName: 'setMetadataURI',
      args: [metadataUri],
    });
    return submit(context, session, { to: session.account, data, relayedAs: 'SetAccountMetadataResponse' });
  },

  enableSignless: (_: undefined, context: Context) => addManager(context, context.relayer.address, SIGNLESS),
  removeSignless: (_: undefined, context: Context) => removeManager(context, context.relayer.address),

  addAccountManager: (request: { address: Address; permissions: ManagerPermissions }, context: Context) =>
    addManager(context, request.address, respell(request.permissions)),

  updateAccountManager(request: { manager: Address; permissions: ManagerPermissions }, context: Context) {
    const session = requireOwner(context);
    const data = encodeFunctionData({
      abi: Account.abi,
      functionName: 'updateAccountManagerPermissions',
      args: [request.manager, respell(request.permissions)],
    });
    return submit(context, session, { to: session.account, data });
  },

  removeAccountManager: ({ manager }: { manager: Address }, context: Context) =>
    removeManager(context, manager),
} satisfies Operations;

function accountArgs(request: CreateAccountRequest, context: Context) {
  const { signer } = requireSession(context);
  const managers = [
    ...(request.managers ?? request.accountManager ?? []).map((manager) => ({
      manager,
      permissions: EVERYTHING,
    })),
    ...(request.enableSignless ? [{ manager: context.relayer.address, permissions: SIGNLESS }] : []),
  ];
  return [request.owner ?? signer, managers, request.metadataUri] as const;
}

function create(context: Context, data: Hex): Promise<Outcome> {
  const user = { signer: requireSession(context).signer, account: null };
  return submit(context, user, { to: addresses.accountFactory, data, relayedAs: 'CreateAccountResponse' });
}

function respell({ canSetMetadataUri, ...others }: ManagerPermissions): OnChainPermissions {
  return { ...others, canSetMetadataURI: canSetMetadataUri };
}

function addManager(context: Context, manager: Address, permissions: OnChainPermissions): Promise<Outcome> {
  const session = requireOwner(context);
  const data = encodeFunctionData({
    abi: Account.abi,
    functionName: 'addAccountManager',
    args: [manager, permissions],
  });
  return submit(context, session, { to: session.account, data });
}

function removeManager(context: Context, manager: Address): Promise<Outcome> {
  const session = requireOwner(context);
  const data = encodeFunctionData({
    abi: Account.abi,
    functionName: 'removeAccountManager',
    args: [manager],
  });
  return submit(context, session, { to: session.account, data });
}
