import { and, eq } from 'drizzle-orm';
import { type Address, getAddress, type Log, parseEventLogs, zeroAddress } from 'viem';
import { addresses } from '../chain/addresses';
import { REFERENCE_KINDS } from '../chain/post-calls';
import {
  Account,
  AccountFactory,
  Feed,
  Namespace,
  SimpleCollectAction,
} from '../contracts/artifacts.generated';
import type { Database } from '../db/database';
import { accounts, collectActions, collects, managers, posts, usernames } from '../db/schema';
import type { ReadJson } from './content';
import { fromGraph } from './graph-events';
import { MAX_INT, toAccountMetadata, toPostContent } from './metadata';

export type MinedLog = Log<bigint, number, false>;

/** One change to the index, named as `transactionStatus` names it. */
export interface Operation {
  name: string;
  apply(db: Database): Promise<unknown>;
}

export interface EventContext {
  db: Database;
  time: Date;
  readJson: ReadJson;
}

const LATEST_DATE_SECONDS = Date.UTC(9999, 0) / 1000;

/** What a log means for the index, judged by who emitted it: any contract can emit any event. */
export async function interpret(log: MinedLog, context: EventContext): Promise<Operation | undefined> {
  const emitter = getAddress(log.address);
  switch (emitter) {
    case addresses.accountFactory:
      return fromFactory(log, context);
    case addresses.namespace:
      return fromNamespace(log, context);
    case addresses.feed:
      return fromFeed(log, context);
    case addresses.graph:
      return fromGraph(log, context);
    case addresses.collectAction:
      return fromCollectAction(log, context);
    default: {
      const operation = fromAccount(log, emitter, context);
      return operation && (await isAccount(context.db, emitter)) ? operation : undefined;
    }
  }
}

function fromFactory(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: AccountFactory.abi, logs: [log] });
  if (!event) return undefined;
  const { account: address, owner } = event.args;
  return {
    name: 'ACCOUNT_FACTORY_DEPLOYMENT',
    apply: (db) =>
      db.insert(accounts).values({ address, owner, txHash: log.transactionHash, createdAt: time }),
  };
}

function fromNamespace(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: Namespace.abi, logs: [log] });
  if (!event) return undefined;
  return {
    name: 'USERNAME_CREATED',
    apply: (db) => db.insert(usernames).values({ ...event.args, createdAt: time }),
  };
}

function fromAccount(
  log: MinedLog,
  account: Address,
  { time, readJson }: EventContext,
): Operation | undefined {
  const [event] = parseEventLogs({ abi: Account.abi, logs: [log] });
  const thisAccount = eq(accounts.address, account);
  switch (event?.eventName) {
    case 'OwnershipTransferred':
      return {
        name: 'ACCOUNT_OWNER_TRANSFERRED',
        apply: (db) => db.update(accounts).set({ owner: event.args.newOwner }).where(thisAccount),
      };
    case 'MetadataURISet':
      return {
        name: 'ACCOUNT_METADATA_URI_SET',
        async apply(db) {
          const metadata = toAccountMetadata(await readJson(event.args.metadataURI));
          await db.update(accounts).set({ metadata }).where(thisAccount);
        },
      };
    case 'ManagerAdded': {
      const { canSetMetadataURI, ...others } = event.args.permissions;
      const permissions = { ...others, canSetMetadataUri: canSetMetadataURI };
      return {
        name: 'ACCOUNT_MANAGER_ADDED',
        apply: (db) =>
          db.insert(managers).values({ account, manager: event.args.manager, permissions, addedAt: time }),
      };
    }
    case 'ManagerRemoved':
      return {
        name: 'ACCOUNT_MANAGER_REMOVED',
        apply: (db) =>
          db
            .delete(managers)
            .where(and(eq(managers.account, account), eq(managers.manager, event.args.manager))),
      };
    default:
      return undefined;
  }
}

function fromFeed(log: MinedLog, { time, readJson }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: Feed.abi, logs: [log] });
  if (!event) return undefined;
  const id = event.args.postId.toString();
  switch (event.eventName) {
    case 'PostCreated':
      return {
        name: 'FEED_POST_CREATED',
        async apply(db) {
          const { postId, author, app, contentURI } = event.args;
          if (!(await isAccount(db, author))) throw new Error(`the author ${author} is not a Lens account`);
          await db.insert(posts).values({
            ...toPostContent(await readJson(contentURI)),
            id,
            slug: BigInt.asUintN(96, postId).toString(36),
            author,
            app: app === zeroAddress ? null : app,
            contentUri: contentURI,
            txHash: log.transactionHash,
            createdAt: time,
          });
        },
      };
    case 'PostReferenced':
      return {
        name: 'FEED_POST_CREATED',
        apply: (db) =>
          db
            .update(posts)
            .set({ kind: REFERENCE_KINDS[event.args.kind], target: event.args.target.toString() })
            .where(eq(posts.id, id)),
      };
    case 'PostEdited':
      return {
        name: 'FEED_POST_EDITED',
        async apply(db) {
          await indexedContentUri(db, id);
          const contentUri = event.args.contentURI;
          const content = toPostContent(await readJson(contentUri));
          await db
            .update(posts)
            .set({ ...content, contentUri, isEdited: true })
            .where(eq(posts.id, id));
        },
      };
    case 'PostDeleted':
      return {
        name: 'FEED_POST_DELETED',
        apply: (db) => db.update(posts).set({ isDeleted: true }).where(eq(posts.id, id)),
      };
  }
}

function fromCollectAction(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: SimpleCollectAction.abi, logs: [log] });
  // Anyone can pass a feed of their own that claims the id of a post in ours.
  if (event?.args.feed !== addresses.feed) return undefined;
  const post = event.args.postId.toString();
  switch (event.eventName) {
    case 'CollectConfigured':
      return {
        name: 'POST_ACTION_CONFIGURED',
        async apply(db) {
          const { collection, terms } = event.args;
          const action = {
            ...terms,
            post,
            collection,
            contentUri: await indexedContentUri(db, post),
            recipients: [...terms.recipients],
            collectLimit: Math.min(terms.collectLimit, MAX_INT) || null,
            endsAt: terms.endsAt ? new Date(Math.min(terms.endsAt, LATEST_DATE_SECONDS) * 1000) : null,
          };
          await db
            .insert(collectActions)
            .values(action)
            .onConflictDoUpdate({ target: collectActions.post, set: action });
        },
      };
    case 'Collected':
      return {
        name: 'POST_ACTION_EXECUTED',
        async apply(db) {
          const { collector, tokenId } = event.args;
          await indexedContentUri(db, post);
          if (!(await isAccount(db, collector)))
            throw new Error(`the collector ${collector} is not a Lens account`);
          await db.insert(collects).values({ post, collector, tokenId: Number(tokenId), createdAt: time });
        },
      };
  }
}

async function isAccount(db: Database, address: Address): Promise<boolean> {
  return (await db.$count(accounts, eq(accounts.address, address))) > 0;
}

async function indexedContentUri(db: Database, id: string): Promise<string> {
  const [post] = await db.select({ contentUri: posts.contentUri }).from(posts).where(eq(posts.id, id));
  if (!post) throw new Error(`post ${id} is not indexed`);
  return post.contentUri;
}
