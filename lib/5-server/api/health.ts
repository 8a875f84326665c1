import type { Network } from '../../1-base/network/types';
import { chainReader } from '../../2-clients/chain/client';
import { isLensHealthy } from '../../2-clients/lens/health';
import { isIpfsReady } from '../uploads/probe';

const WAIT_MS = 4_000;
const CHECKS: Record<string, (network: Network) => Promise<boolean>> = {
  chain: async (network) => (await chainReader(network).getChainId()) === network.chainId,
  commitRegistry: async (network) =>
    Boolean(await chainReader(network).getCode({ address: network.contracts.commitRegistry })),
  mediaRegistry: async (network) =>
    Boolean(await chainReader(network).getCode({ address: network.contracts.mediaRegistry })),
  lensApi: isLensHealthy,
  async keyholders({ keyholders, keyholderThreshold }) {
    const answers = keyholders.map(async ({ url, recipient }) => {
      const response = await fetch(url, { signal: AbortSignal.timeout(WAIT_MS / 2) });
      const keys = await response.json();
      return [keys.recipient, ...keys.formerRecipients].includes(recipient);
    });
    const ready = await Promise.all(answers.map((answer) => answer.catch(() => false)));
    return keyholders.length === 0 || ready.filter(Boolean).length >= keyholderThreshold;
  },
  async grove(network) {
    const response = await fetch(`${network.groveUrl}/status/${'0'.repeat(64)}`, {
      signal: AbortSignal.timeout(WAIT_MS),
    });
    await response.body?.cancel();
    return response.status < 500;
  },
  ipfs: async (network) => network.storage !== 'ipfs' || isIpfsReady(network, process.env),
};

/** The names of the parts that are not ready. */
export async function failingParts(network: Network): Promise<string[]> {
  const signal = AbortSignal.timeout(WAIT_MS);
  const late = new Promise<false>((resolve) => signal.addEventListener('abort', () => resolve(false)));
  const results = await Promise.all(
    Object.entries(CHECKS).map(async ([part, check]) =>
      (await Promise.race([check(network).catch(() => false), late])) ? [] : [part],
    ),
  );
  return results.flat();
}
