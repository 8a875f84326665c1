import { and, eq } from 'drizzle-orm';
import { type Address, parseAbi, parseEventLogs, zeroAddress } from 'viem';
import { addresses, isFeed } from '../chain/addresses';
import { NATIVE } from '../chain/tokens';
import { ActionHub, SimpleCollectAction, TippingAction } from '../contracts/artifacts.generated';
import type { Database } from '../db/database';
import { actionContracts, collectActions, customActions, executions } from '../db/schema';
import { MAX_INT, toActionMetadata } from './metadata';
import { assertAccount, type EventContext, indexedPost, type MinedLog, type Operation } from './operation';

const LATEST_DATE_SECONDS = Date.UTC(9999, 0) / 1000;
const METADATA_ABI = parseAbi(['event Lens_PostAction_MetadataURISet(string metadataURI)']);

type Execution = Omit<typeof executions.$inferInsert, 'receiver'> & { post: string };

const idOf = (log: MinedLog): string => `${log.transactionHash}-${log.logIndex}`;

function executedOnPost(role: string, execution: Execution): Operation {
  return {
    name: 'POST_ACTION_EXECUTED',
    async apply(db) {
      const { author } = await indexedPost(db, execution.post);
      await assertAccount(db, role, execution.account);
      await db.insert(executions).values({ ...execution, receiver: author });
    },
  };
}

/** The index change for a log of the collect action. */
export async function fromCollectAction(
  log: MinedLog,
  { time, describeToken }: EventContext,
): Promise<Operation | undefined> {
  const [event] = parseEventLogs({ abi: SimpleCollectAction.abi, logs: [log] });
  // Anyone can pass a feed of their own that claims the id of a post in ours.
  if (!event || !isFeed(event.args.feed)) return undefined;
  const post = event.args.postId.toString();
  switch (event.eventName) {
    case 'CollectConfigured':
      return {
        name: 'POST_ACTION_CONFIGURED',
        async apply(db) {
          await indexedPost(db, post);
          const { collection, terms } = event.args;
          const action = {
            ...terms,
            post,
            collection,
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
    case 'CollectOptionsSet': {
      const { token, followerOnGraph } = event.args.options;
      const options = {
        token: token === zeroAddress ? NATIVE : await describeToken(token),
        followerOnGraph: followerOnGraph === zeroAddress ? null : followerOnGraph,
      };
      return {
        name: 'POST_ACTION_CONFIGURED',
        apply: (db) => db.update(collectActions).set(options).where(eq(collectActions.post, post)),
      };
    }
    case 'Collected': {
      const { tokenId, collector } = event.args;
      const execution = {
        id: `${post}-${tokenId}`,
        action: addresses.collectAction,
        account: collector,
        post,
        createdAt: time,
      };
      return {
        ...executedOnPost('collector', execution),
        changes: [{ topic: 'postCollected', postId: post, collector }],
      };
    }
  }
}

/** The index change for a log of a tipping action. */
export async function fromTipping(
  log: MinedLog,
  action: Address,
  { time, describeToken }: EventContext,
): Promise<Operation | undefined> {
  const [event] = parseEventLogs({ abi: TippingAction.abi, logs: [log] });
  if (!event) return undefined;
  const { tipper, receiver, feed, postId, token, amount } = event.args;
  const tip = {
    id: idOf(log),
    action,
    account: tipper,
    token: await describeToken(token),
    amount,
    createdAt: time,
  };
  if (action === addresses.postTipping) {
    return isFeed(feed) ? executedOnPost('tipper', { ...tip, post: postId.toString() }) : undefined;
  }
  return {
    name: 'ACCOUNT_ACTION_EXECUTED',
    async apply(db) {
      await assertAccount(db, 'tipper', tipper);
      await assertAccount(db, 'receiver', receiver);
      await db.insert(executions).values({ ...tip, receiver });
    },
  };
}

/**
 * The index change for a log of the action hub.
 * The hub tells of custom actions, and of pauses. The built-in actions log the rest themselves.
 */
export function fromHub(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: ActionHub.abi, logs: [log] });
  if (!event || event.eventName === 'Lens_ActionHub_AccountAction_Executed') return undefined;
  const { action, feed, postId, msgSender, postAuthor } = event.args;
  if (!isFeed(feed)) return undefined;
  const post = postId.toString();
  const params = [...event.args.params];
  const isCustom = action !== addresses.collectAction && action !== addresses.postTipping;

  switch (event.eventName) {
    case 'Lens_ActionHub_PostAction_Disabled':
      return { name: 'POST_ACTION_DISABLED', apply: (db) => setDisabled(db, post, action, true) };
    case 'Lens_ActionHub_PostAction_Enabled':
      return { name: 'POST_ACTION_ENABLED', apply: (db) => setDisabled(db, post, action, false) };
    case 'Lens_ActionHub_PostAction_Executed':
      if (!isCustom) return undefined;
      return executedOnPost('caller', {
        id: idOf(log),
        action,
        account: msgSender,
        post,
        params,
        createdAt: time,
      });
    default:
      // An action that forgets to check the author must not let a stranger put it on a post.
      if (!isCustom || msgSender !== postAuthor) return undefined;
      return {
        name: event.eventName.endsWith('Reconfigured')
          ? 'POST_ACTION_RECONFIGURED'
          : 'POST_ACTION_CONFIGURED',
        async apply(db) {
          await indexedPost(db, post);
          await db.insert(actionContracts).values({ address: action }).onConflictDoNothing();
          await db
            .insert(customActions)
            .values({ post, address: action, config: params })
            .onConflictDoUpdate({
              target: [customActions.post, customActions.address],
              set: { config: params },
            });
        },
      };
  }
}

/**
 * The index change for a custom action's metadata log.
 * Any contract may describe itself, whether or not a post uses it yet.
 */
export function fromCustomAction(
  log: MinedLog,
  address: Address,
  { readJson }: EventContext,
): Operation | undefined {
  const [event] = parseEventLogs({ abi: METADATA_ABI, logs: [log] });
  if (!event) return undefined;
  return {
    name: 'ACTION_METADATA_URI_SET',
    async apply(db) {
      // Metadata that cannot be read withdraws the earlier one, which may no longer be true.
      const metadata = await readJson(event.args.metadataURI)
        .then(toActionMetadata)
        .catch(() => null);
      await db
        .insert(actionContracts)
        .values({ address, metadata })
        .onConflictDoUpdate({ target: actionContracts.address, set: { metadata } });
    },
  };
}

function setDisabled(db: Database, post: string, action: Address, isDisabled: boolean): Promise<unknown> {
  return action === addresses.collectAction
    ? db.update(collectActions).set({ isDisabled }).where(eq(collectActions.post, post))
    : db
        .update(customActions)
        .set({ isDisabled })
        .where(and(eq(customActions.post, post), eq(customActions.address, action)));
}
