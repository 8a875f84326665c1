import { type Address, encodeFunctionData } from 'viem';
import { addresses } from '../../chain/addresses';
import { Account, AccountFactory } from '../../contracts/artifacts.generated';
import type { ManagerPermissions } from '../../db/schema';
import {
  type Context,
  type Operations,
  type Optional,
  requireAccount,
  requireOwner,
  requireSession,
} from '../context';
import { allowOnly, badInput } from '../errors';
import { type UsernameInput, usernameObstacle } from '../resolvers/usernames';
import { type Outcome, shortfall, submit, throughAccount } from './submit';

interface CreateAccountRequest
  extends Optional<{ owner: Address; managers: Address[]; accountManager: Address[] }> {
  metadataUri: string;
  username: UsernameInput;
  enableSignless: boolean;
}

type TransferRequest = Optional<{ native: bigint }>;
type OnChainPermissions = Omit<ManagerPermissions, 'canSetMetadataUri'> & { canSetMetadataURI: boolean };

/** The API's signer can act for an account but never move its money. */
const SIGNLESS: OnChainPermissions = {
  canExecuteTransactions: true,
  canSetMetadataURI: true,
  canTransferNative: false,
  canTransferTokens: false,
};
const EVERYTHING: OnChainPermissions = { ...SIGNLESS, canTransferNative: true, canTransferTokens: true };

export const accountMutations = {
  async createAccountWithUsername(request: CreateAccountRequest, context: Context) {
    const { signer } = requireSession(context);
    const built = [
      'metadataUri',
      'username',
      'owner',
      'managers',
      'accountManager',
      'enableSignless',
    ] as const;
    allowOnly('createAccountWithUsername', request, [...built]);
    const obstacle = await usernameObstacle(request.username, context);
    if (obstacle) return obstacle;

    const managers = [
      ...(request.managers ?? request.accountManager ?? []).map((manager) => ({
        manager,
        permissions: EVERYTHING,
      })),
      ...(request.enableSignless ? [{ manager: context.relayer.address, permissions: SIGNLESS }] : []),
    ];
    const data = encodeFunctionData({
      abi: AccountFactory.abi,
      functionName: 'createAccountWithUsername',
      args: [request.owner ?? signer, managers, request.metadataUri, request.username.localName],
    });
    const write = { to: addresses.accountFactory, data, relayedAs: 'CreateAccountResponse' };
    return submit(context, { signer, account: null }, write);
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

  addAccountManager(
    { address, permissions }: { address: Address; permissions: ManagerPermissions },
    context: Context,
  ) {
    return addManager(context, address, { ...permissions, canSetMetadataURI: permissions.canSetMetadataUri });
  },

  removeAccountManager: ({ manager }: { manager: Address }, context: Context) =>
    removeManager(context, manager),

  async deposit(request: TransferRequest, context: Context) {
    const session = requireAccount(context);
    const value = amountOf('deposit', request);
    return (
      (await shortfall(context, session.signer, value)) ??
      submit(context, session, { to: session.account, value })
    );
  },

  async withdraw(request: TransferRequest, context: Context) {
    const session = requireAccount(context);
    const value = amountOf('withdraw', request);
    const call = throughAccount(session.account, [{ to: session.signer, value }]);
    return (await shortfall(context, session.account, value)) ?? submit(context, session, call);
  },
} satisfies Operations;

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

function amountOf(operation: string, request: TransferRequest): bigint {
  allowOnly(operation, request, ['native']);
  if (!request.native) throw badInput('The amount must be above zero.');
  return request.native;
}
