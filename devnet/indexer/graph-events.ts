import { and, eq } from 'drizzle-orm';
import { parseEventLogs } from 'viem';
import { Graph } from '../contracts/artifacts.generated';
import { blocks, follows } from '../db/schema';
import type { EventContext, MinedLog, Operation } from './operation';

/** The index change for a log of the follow graph. */
export function fromGraph(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: Graph.abi, logs: [log] });
  switch (event?.eventName) {
    case 'Followed': {
      const { follower, target } = event.args;
      return {
        name: 'GRAPH_FOLLOWED',
        apply: (db) => db.insert(follows).values({ follower, account: target, createdAt: time }),
      };
    }
    case 'Unfollowed': {
      const { follower, target } = event.args;
      return {
        name: 'GRAPH_UNFOLLOWED',
        apply: (db) =>
          db.delete(follows).where(and(eq(follows.follower, follower), eq(follows.account, target))),
      };
    }
    case 'Blocked': {
      const { blocker, target } = event.args;
      return {
        name: 'ACCOUNT_BLOCKED',
        apply: (db) => db.insert(blocks).values({ account: blocker, target, createdAt: time }),
      };
    }
    case 'Unblocked': {
      const { blocker, target } = event.args;
      return {
        name: 'ACCOUNT_UNBLOCKED',
        apply: (db) => db.delete(blocks).where(and(eq(blocks.account, blocker), eq(blocks.target, target))),
      };
    }
    default:
      return undefined;
  }
}
