import type { Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { readText } from '../http/limits';

// The region is spelled out because a looser pattern admits `sns.s3-us-west-2`, which is anyone's bucket.
const AMAZON = /^https:\/\/sns\.[a-z]{2}(-gov)?-[a-z]+-\d{1,2}\.amazonaws\.com$/;
const MAX_BYTES = 16_000;
const WAIT_MS = 5_000;

/** The URL, if it is on the host that sends this network's notifications. */
export function snsUrl(network: Network, text: string): URL | undefined {
  const url = URL.parse(text);
  if (!url || url.username || url.password || !/^https?:$/.test(url.protocol)) return undefined;
  const isExpected =
    network.name === 'local' ? url.origin === new URL(network.lensApiUrl).origin : AMAZON.test(url.origin);
  return isExpected ? url : undefined;
}

/** Reads a URL that `snsUrl` accepted. A redirect could lead anywhere, so it counts as a failure. */
export async function readFromSns(url: URL, what: string): Promise<string> {
  const failed = (why: string, cause?: unknown): StemmaError =>
    new StemmaError('unreachable', `${url.host} ${why} when asked for ${what}.`, { cause });
  const silent = (cause: unknown): never => {
    throw failed('did not answer', cause);
  };
  const signal = AbortSignal.timeout(WAIT_MS);
  const response = await fetch(url, { redirect: 'manual', cache: 'no-store', signal }).catch(silent);
  const text = await readText(response, MAX_BYTES).catch(silent);
  if (!response.ok) throw failed(`answered ${response.status}`);
  if (text === undefined) throw failed(`sent more than ${MAX_BYTES / 1000} kB`);
  return text;
}
