import { getAddress } from 'viem';
import { addresses } from '../chain/addresses';
import { fromAccount, fromFactory } from './account-events';
import { fromCollectAction, fromCustomAction, fromHub, fromTipping } from './action-events';
import { fromAppFactory, fromAppOrSponsorship } from './app-events';
import { fromFeed } from './feed-events';
import { fromGraph } from './graph-events';
import { fromNamespace, fromNamespaceFactory, isNamespace } from './namespace-events';
import { type EventContext, isAccount, type MinedLog, type Operation } from './operation';
import { fromRuleBook } from './rule-events';

/** What a log means for the index, judged by who emitted it: any contract can emit any event. */
export async function interpret(log: MinedLog, context: EventContext): Promise<Operation | undefined> {
  const emitter = getAddress(log.address);
  switch (emitter) {
    case addresses.accountFactory:
      return fromFactory(log, context);
    case addresses.appFactory:
      return fromAppFactory(log, context);
    case addresses.namespaceFactory:
      return fromNamespaceFactory(log, context);
    case addresses.feed:
    case addresses.otherFeed:
      return fromFeed(log, context);
    case addresses.graph:
      return fromGraph(log, context);
    case addresses.ruleBook:
      return fromRuleBook(log, context);
    case addresses.actionHub:
      return fromHub(log, context);
    case addresses.collectAction:
      return fromCollectAction(log, context);
    case addresses.postTipping:
    case addresses.accountTipping:
      return fromTipping(log, emitter, context);
  }
  const ofAccount = fromAccount(log, emitter, context);
  if (ofAccount) return (await isAccount(context.db, emitter)) ? ofAccount : undefined;
  const ofNamespace = fromNamespace(log, emitter, context);
  if (ofNamespace) return (await isNamespace(context.db, emitter)) ? ofNamespace : undefined;
  return (await fromAppOrSponsorship(log, emitter, context)) ?? fromCustomAction(log, emitter, context);
}
