import { getAddress, type Hex } from 'viem';
import { createSiweMessage } from 'viem/siwe';
import { z } from 'zod';
import { recipientSchema } from '../track/gate-format';
import { addressSchema } from '../track/gate-rule';

const GRANT_LIFE_MS = 86_400_000;

/** A wallet's signed statement that, for a day, keys due to this account may be encrypted to `recipient`. */
export const GrantSchema = z.object({
  origin: z.string().max(200).url(),
  chainId: z.number().int(),
  wallet: addressSchema,
  account: addressSchema,
  recipient: recipientSchema,
  issuedAt: z.string().datetime(),
  signature: z.custom<Hex>(
    (value) => typeof value === 'string' && /^0x([0-9a-f]{2})+$/i.test(value),
    'must be hex',
  ),
});

export type Grant = z.infer<typeof GrantSchema>;

export const expiryOf = ({ issuedAt }: Pick<Grant, 'issuedAt'>): number =>
  Date.parse(issuedAt) + GRANT_LIFE_MS;

/**
 * The message that a wallet signs for a grant.
 * In the sign-in format (EIP-4361), so that wallets warn when another site asks for it in this site's name.
 */
export function grantMessage(grant: Omit<Grant, 'signature'>): string {
  return createSiweMessage({
    version: '1',
    domain: new URL(grant.origin).host,
    uri: grant.origin,
    chainId: grant.chainId,
    address: getAddress(grant.wallet),
    statement: `Unlock the Stemma tracks that Lens account ${getAddress(grant.account)} may open, in this browser, for one day. This costs nothing.`,
    nonce: grant.recipient.slice(-16),
    issuedAt: new Date(grant.issuedAt),
    expirationTime: new Date(expiryOf(grant)),
    resources: [`age:${grant.recipient}`],
  });
}
