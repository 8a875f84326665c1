import { setTimeout as sleep } from 'node:timers/promises';
import { keccak256, toBytes } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { readNetworkConfig } from '../lib/1-base/network/config';
import type { Network } from '../lib/1-base/network/types';
import { type Env, requireSetting, setting } from '../lib/1-base/settings/read';
import { fetchWithTimeout } from '../lib/1-base/util/fetch-with-timeout';
import type { BuilderKey } from '../lib/2-clients/lens/builder';
import { type Subscription, subscribeToLens } from '../lib/2-clients/lens/subscriptions';
import { messageOf, StartError } from '../lib/2-clients/system/errors';

export const WEBHOOK_PATH = '/api/webhooks/lens';

const FIRST_PAUSE_MS = 1_000;
const MAX_PAUSE_MS = 300_000;

/** The key that signs in to Lens as a builder, to manage webhooks. */
export const builderOf = (env: Env): BuilderKey =>
  privateKeyToAccount(requireSetting('STEMMA_BUILDER_KEY', env));

/** Whether the app at `origin` responds to its liveness check. */
export const isLive = (origin: string): Promise<boolean> =>
  fetchWithTimeout(5_000)(`${origin}/api/live`).then(
    ({ ok }) => ok,
    () => false,
  );

/** Subscribes the webhook at `origin` to Lens's notifications, with the builder key in `env`. */
export const subscribeWith = (network: Network, origin: string, env: Env): Promise<Subscription[]> =>
  subscribeToLens(network, origin + WEBHOOK_PATH, builderOf(env));

/**
 * Subscribes the webhook on the local network.
 * The builder holds nothing on the local network, so its key need only be the same at every start.
 */
export async function subscribeLocally(network: Network, origin: string): Promise<void> {
  await subscribeWith(network, origin, { STEMMA_BUILDER_KEY: keccak256(toBytes(network.lensApiUrl)) });
}

/** Subscribes the webhook, retrying until Lens is up and the site responds at its public address. */
export async function subscribeWhenReachable(origin: string, env: Env): Promise<void> {
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
    try {
      if (await isLive(origin)) {
        await subscribeWith(readNetworkConfig(env), origin, env);
        return console.log('Lens’s webhook is subscribed.');
      }
    } catch (error) {
      console.warn(`Lens’s webhook is not subscribed yet: ${messageOf(error)}`);
    }
    // Processes that start together would otherwise each subscribe.
    await sleep(pause * (1 + Math.random()), undefined, { ref: false });
  }
}

/** `stemma subscribe`: subscribes this site's webhook to Lens's notifications. */
export async function subscribe(): Promise<void> {
  const origin = setting('STEMMA_PUBLIC_URL');
  if (!origin)
    throw new StartError('STEMMA_PUBLIC_URL must be the address at which Lens can reach this Stemma.');
  const subscriptions = await subscribeWith(readNetworkConfig(process.env), origin, process.env);
  console.log('Subscribed. To accept these topics alone, set:');
  console.log(`STEMMA_SNS_TOPICS=${subscriptions.map(({ topicArn }) => topicArn).join(',')}`);
}
