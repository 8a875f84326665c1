import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { fetchWithTimeout } from '../../1-base/util/fetch-with-timeout';

/** Asks the local network's faucet to send coins to an address. */
export async function requestFunds(faucetUrl: string, address: Address): Promise<void> {
  const response = await fetchWithTimeout(30_000)(faucetUrl, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ address }),
  }).catch(() => undefined);
  if (response?.status === 507)
    throw new StemmaError('unreachable', 'The local network’s disk is full. Make room and try again.');
  if (!response?.ok) {
    throw new StemmaError(
      'unreachable',
      'The faucet is not answering. Check that the local network is running.',
    );
  }
}
