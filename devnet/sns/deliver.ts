import { setTimeout as sleep } from 'node:timers/promises';
import { timeLimit } from '../../lib/1-base/util/fetch-with-timeout';

export interface Delivery {
  webhook: string;
  envelope: { Type: string; MessageId: string; TopicArn: string };
  /** Absent from a confirmation. */
  subscriptionArn?: string;
}

const RETRY_AFTER_MS = [250, 1_000, 5_000, 20_000];
const WAIT_MS = 15_000;

/** Posts an envelope as Amazon does, and again after no response, a 429 or a 5xx. Never rejects. */
export async function deliver(delivery: Delivery, stopped: AbortSignal): Promise<void> {
  for (const pause of [0, ...RETRY_AFTER_MS]) {
    if (pause) await sleep(pause, undefined, { signal: stopped }).catch(() => {});
    if (stopped.aborted) return;
    const status = await post(delivery, stopped).catch(() => undefined);
    if (status && status < 500 && status !== 429) return;
  }
}

async function post({ webhook, envelope, subscriptionArn }: Delivery, stopped: AbortSignal): Promise<number> {
  const response = await fetch(webhook, {
    method: 'POST',
    headers: {
      'Content-Type': 'text/plain; charset=UTF-8',
      'User-Agent': 'Amazon Simple Notification Service Agent',
      'x-amz-sns-message-type': envelope.Type,
      'x-amz-sns-message-id': envelope.MessageId,
      'x-amz-sns-topic-arn': envelope.TopicArn,
      ...(subscriptionArn && { 'x-amz-sns-subscription-arn': subscriptionArn }),
    },
    body: JSON.stringify(envelope),
    // A redirect could lead off this machine.
    redirect: 'manual',
    signal: AbortSignal.any([stopped, timeLimit(WAIT_MS).signal]),
  });
  await response.body?.cancel();
  return response.status;
}
