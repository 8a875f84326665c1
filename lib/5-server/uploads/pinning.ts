import { z } from 'zod';
import { connectTo, nodeAddresses } from './kubo';
import { ServiceFailure, statusFailure, withoutSecrets } from './refusal';
import type { Service } from './settings';

const NAME = 'The pinning service';
const WAIT_MS = 15_000;
const MAX_ADDRESSES = 20;

const PinStatus = z.object({ status: z.string(), delegates: z.array(z.string()).nullish() });
const PinResults = z.object({ count: z.number() });

async function call<T>(service: Service, query: string, schema: z.ZodType<T>, pin?: object): Promise<T> {
  const safe = (said: string): string => withoutSecrets(said, service.authorization);
  let status: number;
  let answer: string;
  try {
    const response = await fetch(`${service.url}/pins${query}`, {
      method: pin ? 'POST' : 'GET',
      headers: { authorization: service.authorization ?? '', 'content-type': 'application/json' },
      body: pin && JSON.stringify(pin),
      redirect: 'manual',
      cache: 'no-store',
      signal: AbortSignal.timeout(WAIT_MS),
    });
    status = response.status;
    answer = await response.text();
  } catch {
    throw new ServiceFailure(`${NAME} is not answering.`);
  }
  if (status === 409) throw new ServiceFailure(`${NAME} says this site’s plan is used up.`, safe(answer));
  if (status >= 300) throw statusFailure(NAME, status, safe(answer));
  try {
    return schema.parse(JSON.parse(answer));
  } catch {
    throw new ServiceFailure(`${NAME} does not speak the Pinning Service API.`, safe(answer));
  }
}

/** Throws unless the pinning service responds and accepts our credential. */
export async function checkPinning(service: Service): Promise<void> {
  await call(service, '?limit=1', PinResults);
}

/**
 * Asks the pinning service to pin a CID.
 * Returns once the service has taken the request. It fetches the file from the node in its own time.
 */
export async function pinRemotely(service: Service, node: Service, cid: string): Promise<void> {
  // Some services refuse a second request for a CID, and others charge for it.
  const earlier = await call(service, `?cid=${cid}&status=queued,pinning,pinned&limit=1`, PinResults);
  if (earlier.count > 0) return;
  // Origins and delegates only speed the transfer up, so a node that keeps them to itself is no failure.
  const origins = (await nodeAddresses(node).catch(() => [])).slice(-MAX_ADDRESSES);
  const { status, delegates } = await call(service, '', PinStatus, { cid, origins });
  if (status === 'failed') throw new ServiceFailure(`${NAME} could not pin the file.`);
  for (const address of delegates?.slice(0, MAX_ADDRESSES) ?? [])
    void connectTo(node, address).catch(() => {});
}
