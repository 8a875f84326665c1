import { and, eq, type SQL } from 'drizzle-orm';
import { type Address, parseEventLogs } from 'viem';
import { Account, AccountFactory } from '../contracts/artifacts.generated';
import type { Database } from '../db/database';
import { accounts, type ManagerPermissions, managers, sessions } from '../db/schema';
import { toAccountMetadata } from './metadata';
import type { EventContext, MinedLog, Operation } from './operation';

/** The index change for a log of the account factory. */
export function fromFactory(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: AccountFactory.abi, logs: [log] });
  if (!event) return undefined;
  const { account: address, owner } = event.args;
  return {
    name: 'ACCOUNT_FACTORY_DEPLOYMENT',
    changes: [{ topic: 'accountCreated', account: address }],
    apply: (db) =>
      db.insert(accounts).values({ address, owner, txHash: log.transactionHash, createdAt: time }),
  };
}

/** The index change for a log of a Lens account. */
export function fromAccount(
  log: MinedLog,
  account: Address,
  { time, readJson }: EventContext,
): Operation | undefined {
  const [event] = parseEventLogs({ abi: Account.abi, logs: [log] });
  const thisAccount = eq(accounts.address, account);
  const thisManager = (manager: Address): SQL | undefined =>
    and(eq(managers.account, account), eq(managers.manager, manager));
  const signOut = (db: Database, signer: Address): Promise<unknown> =>
    db
      .update(sessions)
      .set({ isRevoked: true })
      .where(and(eq(sessions.account, account), eq(sessions.signer, signer)));
  switch (event?.eventName) {
    case 'OwnershipTransferred':
      return {
        name: 'ACCOUNT_OWNER_TRANSFERRED',
        async apply(db) {
          const { previousOwner, newOwner } = event.args;
          await db.update(accounts).set({ owner: newOwner }).where(thisAccount);
          if (previousOwner !== newOwner) await signOut(db, previousOwner);
        },
      };
    case 'MetadataURISet':
      return {
        name: 'ACCOUNT_METADATA_URI_SET',
        changes: [{ topic: 'metadataSnapshotSuccess', source: `account_${account}` }],
        async apply(db) {
          const metadata = toAccountMetadata(await readJson(event.args.metadataURI));
          await db.update(accounts).set({ metadata }).where(thisAccount);
        },
      };
    case 'ManagerAdded': {
      const { manager, permissions } = event.args;
      return {
        name: 'ACCOUNT_MANAGER_ADDED',
        apply: (db) =>
          db.insert(managers).values({ account, manager, permissions: respell(permissions), addedAt: time }),
      };
    }
    case 'ManagerUpdated': {
      const { manager, permissions } = event.args;
      return {
        name: 'ACCOUNT_MANAGER_UPDATED',
        apply: (db) =>
          db
            .update(managers)
            .set({ permissions: respell(permissions) })
            .where(thisManager(manager)),
      };
    }
    case 'ManagerRemoved':
      return {
        name: 'ACCOUNT_MANAGER_REMOVED',
        async apply(db) {
          await db.delete(managers).where(thisManager(event.args.manager));
          await signOut(db, event.args.manager);
        },
      };
    default:
      return undefined;
  }
}

export type OnChainPermissions = Omit<ManagerPermissions, 'canSetMetadataUri'> & {
  canSetMetadataURI: boolean;
};

function respell({ canSetMetadataURI, ...others }: OnChainPermissions): ManagerPermissions {
  return { ...others, canSetMetadataUri: canSetMetadataURI };
}
