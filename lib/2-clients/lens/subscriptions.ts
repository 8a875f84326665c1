import { type CreateSnsSubscriptionRequest, evmAddress } from '@lens-protocol/client';
import { createSnsSubscriptions, fetchSnsSubscription } from '@lens-protocol/client/actions';
import type { Network } from '../../1-base/network/types';
import { isWebUrl } from '../../1-base/settings/formats';
import { StemmaError } from '../../1-base/util/errors';
import { asBuilder, type BuilderKey } from './builder';
import { type SessionClient, unwrap } from './client';

export type Subscription = { id: string; topic: string; topicArn: string };

type Topic = CreateSnsSubscriptionRequest['topics'][number];

/** What can change how a track is listed, by the name under which Lens reports each subscription. */
function topicsOf(network: Network): Record<string, Topic> {
  const feed = [evmAddress(network.lensFeed)];
  const namespace = [evmAddress(network.lensNamespace)];
  return {
    POST_CREATED: { postCreated: { feed } },
    POST_EDITED: { postEdited: { feed } },
    POST_DELETED: { postDeleted: { feed } },
    POST_COLLECTED: { postCollected: {} },
    // Lens offers no topic for a changed profile, but it takes a snapshot of every new metadata file.
    METADATA_SNAPSHOT_SUCCESS: { metadataSnapshotSuccess: {} },
    ACCOUNT_USERNAME_ASSIGNED: { accountUsernameAssigned: { namespace } },
    ACCOUNT_USERNAME_UNASSIGNED: { accountUsernameUnassigned: { namespace } },
  };
}

async function subscriptionsOf(lens: SessionClient, webhook: string): Promise<Subscription[]> {
  return (await unwrap(fetchSnsSubscription(lens, {}))).filter((one) => String(one.webhook) === webhook);
}

const lackedBy = (network: Network, existing: Subscription[]): [string, Topic][] =>
  Object.entries(topicsOf(network)).filter(([name]) => !existing.some(({ topic }) => topic === name));

/** The names of the topics that this builder has not subscribed the webhook to. */
export function missingTopics(network: Network, webhookUrl: string, signer: BuilderKey): Promise<string[]> {
  const { href, origin } = new URL(webhookUrl);
  return asBuilder(network, origin, signer, async (lens) =>
    lackedBy(network, await subscriptionsOf(lens, href)).map(([name]) => name),
  );
}

/**
 * Signs in as a builder and subscribes the webhook to whichever topics it lacks. Lens lists subscriptions
 * by builder, so use the same signer each time. The webhook must already be answering.
 */
export async function subscribeToLens(
  network: Network,
  webhookUrl: string,
  signer: BuilderKey,
): Promise<Subscription[]> {
  if (!isWebUrl(webhookUrl))
    throw new StemmaError('bad-input', `The webhook "${webhookUrl}" is not an http(s) URL.`);
  const { href: webhook, origin } = new URL(webhookUrl);
  return asBuilder(network, origin, signer, async (lens) => {
    const existing = await subscriptionsOf(lens, webhook);
    const topics = lackedBy(network, existing).map(([, topic]) => topic);
    const created = topics.length > 0 ? await unwrap(createSnsSubscriptions(lens, { webhook, topics })) : [];
    return [...existing, ...created].map(({ id, topic, topicArn }) => ({ id, topic, topicArn }));
  });
}
