import { combine, split } from 'shamir-secret-sharing';
import { z } from 'zod';
import type { Address, Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Lock } from '../track/gate-format';
import { addressSchema, type Rule, RuleSchema } from '../track/gate-rule';
import { encryptText, fromBase64, identityToRecipient, toBase64 } from './age';

/** What one keyholder can read. Being one age file, none of it can be changed without losing the share. */
export const KeyShareSchema = z.object({
  version: z.literal(1),
  chainId: z.number(),
  author: addressSchema,
  metadataId: z.string(),
  rule: RuleSchema,
  share: z.string().base64(),
});

/** The post and rule to which a key share is tied. */
export type Binding = { author: Address; metadataId: string; rule: Rule };

/** Splits an identity among the network's keyholders. */
export async function createLock(network: Network, identity: string, binding: Binding): Promise<Lock> {
  const { keyholders, keyholderThreshold: threshold, chainId } = network;
  if (keyholders.length === 0)
    throw new StemmaError('bad-setting', 'This Stemma has no keyholders, so it cannot gate a track.');
  const shares = await split(new TextEncoder().encode(identity), keyholders.length, threshold);
  return {
    rule: binding.rule,
    recipient: await identityToRecipient(identity),
    threshold,
    shares: await Promise.all(
      keyholders.map(async ({ url, recipient }, index) => {
        const content = { version: 1, chainId, ...binding, share: toBase64(shares[index] as Uint8Array) };
        return { url, recipient, sealed: await encryptText(JSON.stringify(content), recipient) };
      }),
    ),
  };
}

function subsets<T>(items: T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) =>
    subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

/** The identity, if enough of these shares are good. A bad share gives a wrong key silently, so each result is checked. */
export async function combineShares(
  lock: Pick<Lock, 'recipient' | 'threshold'>,
  shares: string[],
): Promise<string | undefined> {
  for (const chosen of subsets(shares, lock.threshold)) {
    try {
      const identity = new TextDecoder().decode(await combine(chosen.map(fromBase64)));
      if ((await identityToRecipient(identity)) === lock.recipient) return identity;
    } catch {
      // Another choice may do.
    }
  }
  return undefined;
}
