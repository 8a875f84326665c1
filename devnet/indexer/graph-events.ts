import { and, eq } from 'drizzle-orm';
import { parseEventLogs } from 'viem';
import { Graph } from '../contracts/artifacts.generated';
import { follows } from '../db/schema';
import type { EventContext, MinedLog, Operation } from './events';

export function fromGraph(log: MinedLog, { time }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: Graph.abi, logs: [log] });
  if (!event) return undefined;
  const { follower, target: account } = event.args;
  if (event.eventName === 'Followed')
    return {
      name: 'GRAPH_FOLLOWED',
      apply: (db) => db.insert(follows).values({ follower, account, createdAt: time }),
    };
  return {
    name: 'GRAPH_UNFOLLOWED',
    apply: (db) =>
      db.delete(follows).where(and(eq(follows.follower, follower), eq(follows.account, account))),
  };
}
