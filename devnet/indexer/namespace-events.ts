import { and, eq } from 'drizzle-orm';
import { type Address, parseEventLogs } from 'viem';
import { addresses } from '../chain/addresses';
import { Namespace, NamespaceFactory } from '../contracts/artifacts.generated';
import type { Database } from '../db/database';
import { namespaces, reservedNames, usernames } from '../db/schema';
import { toNamespaceMetadata } from './metadata';
import { assertAccount, type Change, type EventContext, type MinedLog, type Operation } from './operation';

export async function isNamespace(db: Database, address: Address): Promise<boolean> {
  return (
    address === addresses.namespace || (await db.$count(namespaces, eq(namespaces.address, address))) > 0
  );
}

/** The index change for a log of the namespace factory. */
export function fromNamespaceFactory(log: MinedLog, { time, readJson }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: NamespaceFactory.abi, logs: [log] });
  if (!event) return undefined;
  const { namespace: address, owner, details } = event.args;
  const { name: namespace, tokenName, tokenSymbol, metadataURI } = details;
  return {
    name: 'NAMESPACE_FACTORY_DEPLOYMENT',
    async apply(db) {
      // The namespace works on chain whatever its metadata says, so it is indexed without any that is broken.
      const metadata = await readJson(metadataURI)
        .then(toNamespaceMetadata)
        .catch(() => null);
      const origin = { txHash: log.transactionHash, createdAt: time };
      await db
        .insert(namespaces)
        .values({ address, namespace, tokenName, tokenSymbol, owner, metadata, ...origin });
    },
  };
}

/** The index change for a log of a username namespace. */
export function fromNamespace(
  log: MinedLog,
  namespace: Address,
  { time }: EventContext,
): Operation | undefined {
  const [event] = parseEventLogs({ abi: Namespace.abi, logs: [log] });
  if (!event) return undefined;
  const { localName } = event.args;
  if (event.eventName === 'UsernameCreated') {
    const { account } = event.args;
    const changes: Change[] = [
      { topic: 'accountUsernameCreated', account, namespace, localName },
      { topic: 'accountUsernameAssigned', account, namespace, localName },
    ];
    return {
      name: 'USERNAME_CREATED',
      changes,
      async apply(db) {
        await assertAccount(db, 'owner', account);
        const replaced = await db
          .update(usernames)
          .set({ isAssigned: false })
          .where(
            and(
              eq(usernames.namespace, namespace),
              eq(usernames.account, account),
              eq(usernames.isAssigned, true),
            ),
          )
          .returning({ localName: usernames.localName });
        for (const old of replaced)
          changes.push({ topic: 'accountUsernameUnassigned', previousAccount: account, namespace, ...old });
        await db.insert(usernames).values({ namespace, localName, account, createdAt: time });
      },
    };
  }
  if (event.args.isReserved) {
    return {
      name: 'USERNAME_RESERVED',
      apply: (db) => db.insert(reservedNames).values({ namespace, localName }),
    };
  }
  return {
    name: 'USERNAME_RELEASED',
    apply: (db) =>
      db
        .delete(reservedNames)
        .where(and(eq(reservedNames.namespace, namespace), eq(reservedNames.localName, localName))),
  };
}
