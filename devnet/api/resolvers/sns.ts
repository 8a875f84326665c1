import type { Address } from 'viem';
import type { SnsFilter, SnsSubscriptionRow } from '../../db/schema';
import { arnOf, FILTERS, typeOf } from '../../sns/topics';
import { isTrustedOrigin } from '../../system/http';
import { type Context, type Operations, requireBuilder } from '../context';
import { allowOnly, badInput, forbidden, notBuilt } from '../errors';
import { existingApp } from './apps';

type FilterInput = Record<string, (string | null | string[])[] | null>;
type CreateRequest = { webhook: string; topics: Record<string, FilterInput>[]; app?: Address | null };

const MAX_PER_BUILDER = 100;

function ownSubscriptions(context: Context): SnsSubscriptionRow[] {
  const { signer } = requireBuilder(context);
  return context.sns.subscriptions.filter(({ account }) => account === signer);
}

function readTopic(input: Record<string, FilterInput>): { topic: string; filter: SnsFilter } {
  const [[topic, given] = [], ...others] = Object.entries(input);
  if (!topic || !given || others.length > 0) throw badInput('Give exactly one field of each topic.');
  if (!Object.hasOwn(FILTERS, topic)) throw notBuilt(`SnsTopicInput.${topic}`);
  allowOnly(`SnsTopicInput.${topic}`, given, FILTERS[topic as keyof typeof FILTERS]);
  const lists = Object.entries(given).map(([name, values]) => [name, values?.flat() ?? []] as const);
  return { topic, filter: Object.fromEntries(lists.filter(([, values]) => values.length > 0)) };
}

export const snsQueries = {
  getSnsSubscriptions: ({ app }: { app?: Address | null }, context: Context) =>
    ownSubscriptions(context).filter((row) => !app || row.app === app),
} satisfies Operations;

export const snsMutations = {
  async createSnsSubscriptions({ webhook, topics, app = null }: CreateRequest, context: Context) {
    const { signer: account } = requireBuilder(context);
    if (!/^https?:\/\//.test(webhook) || !isTrustedOrigin(webhook, context.appOrigins))
      throw badInput(`The webhook must be an http(s) URL on loopback or on one of the app's origins.`);
    if (app) await existingApp(context, app);
    if (topics.length === 0) throw badInput('Name at least one topic.');
    if (ownSubscriptions(context).length + topics.length > MAX_PER_BUILDER)
      throw badInput(`A builder can have at most ${MAX_PER_BUILDER} subscriptions.`);
    return context.sns.subscribe(topics.map((topic) => ({ account, app, webhook, ...readTopic(topic) })));
  },

  async deleteSnsSubscription({ id }: { id: string }, context: Context) {
    const row = ownSubscriptions(context).find((one) => one.id === id.toLowerCase());
    if (!row) throw forbidden(`This builder has no subscription ${id}.`);
    await context.sns.unsubscribe(row);
    return '';
  },
} satisfies Operations;

export const snsTypes = {
  SnsSubscription: {
    topic: ({ topic }: SnsSubscriptionRow) => typeOf(topic),
    topicArn: ({ topic }: SnsSubscriptionRow) => arnOf(topic),
  },
};
