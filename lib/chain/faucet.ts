import { StemmaError } from '../errors';
import type { Address } from '../network/types';

export async function requestFunds(faucetUrl: string, address: Address): Promise<void> {
  const response = await fetch(faucetUrl, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ address }),
  }).catch(() => undefined);
  if (!response?.ok) {
    throw new StemmaError(
      'unreachable',
      'The faucet is not answering. Check that the local network is running.',
    );
  }
}
