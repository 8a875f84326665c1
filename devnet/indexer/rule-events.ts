import { eq } from 'drizzle-orm';
import { getAddress, parseEventLogs, toHex } from 'viem';
import { addresses } from '../chain/addresses';
import { decodeRule } from '../chain/rules';
import { RuleBook } from '../contracts/artifacts.generated';
import { accounts, namespaces, posts } from '../db/schema';
import type { EventContext, MinedLog, Operation } from './operation';

/**
 * The index change for a log of the rule book.
 * Each event carries the whole set of an entity's rules, which is kept on the entity's own row.
 */
export async function fromRuleBook(
  log: MinedLog,
  { describeToken }: EventContext,
): Promise<Operation | undefined> {
  const [event] = parseEventLogs({ abi: RuleBook.abi, logs: [log] });
  if (!event) return undefined;
  const { primitive, entity } = event.args;
  const rules = await Promise.all(event.args.rules.map((rule) => decodeRule(rule, describeToken)));
  switch (primitive) {
    case addresses.feed:
    case addresses.otherFeed:
      return {
        name: 'FEED_POST_RULE_CONFIGURED',
        apply: (db) => db.update(posts).set({ rules }).where(eq(posts.id, entity.toString())),
      };
    case addresses.graph: {
      const account = getAddress(toHex(entity, { size: 20 }));
      return {
        name: 'GRAPH_FOLLOW_RULE_CONFIGURED',
        apply: (db) => db.update(accounts).set({ followRules: rules }).where(eq(accounts.address, account)),
      };
    }
    default:
      return {
        name: 'USERNAME_RULE_CONFIGURED',
        apply: (db) => db.update(namespaces).set({ rules }).where(eq(namespaces.address, primitive)),
      };
  }
}
