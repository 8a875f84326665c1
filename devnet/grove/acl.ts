import { randomUUID } from 'node:crypto';
import { type Hex, isHex, type PublicClient, recoverMessageAddress } from 'viem';
import { z } from 'zod';
import { CHAIN_ID } from '../chain/addresses';
import { Account } from '../contracts/artifacts.generated';
import { ExpiringMap } from '../system/expiring-map';
import { addressSchema, HttpError, parseJson } from '../system/http';

export const chainIdSchema = z.union([z.literal(CHAIN_ID), z.literal(232)], {
  errorMap: () => ({ message: `must be ${CHAIN_ID} or 232` }),
});

const aclSchema = z.discriminatedUnion('template', [
  z.object({ template: z.literal('immutable'), chain_id: chainIdSchema }),
  z.object({ template: z.literal('wallet_address'), chain_id: chainIdSchema, wallet_address: addressSchema }),
  z.object({ template: z.literal('lens_account'), chain_id: chainIdSchema, lens_account: addressSchema }),
]);

/** Who may edit or delete a file. Anyone may read any file. */
export type Acl = z.infer<typeof aclSchema>;

export function parseAcl(text: string): Acl {
  if (parseJson(text, z.object({ template: z.string() })).template === 'generic_acl') {
    throw new HttpError(501, 'The generic_acl template is not built in the local network.');
  }
  return parseJson(text, aclSchema);
}

export const challengeRequest = z.object({ storage_key: z.string(), action: z.enum(['edit', 'delete']) });
export const signedChallenge = z.object({
  secret_random: z.string(),
  signature: z.custom<Hex>(isHex, 'must be hex'),
});

type ChallengeRequest = z.infer<typeof challengeRequest>;

interface Challenge extends ChallengeRequest {
  message: string;
  signed?: { id: string; signature: Hex };
}

/** Grove's challenge and response: one signature allows one edit or deletion of one file. */
export class Authorizer {
  readonly #challenges = new ExpiringMap<Challenge>(300_000);

  constructor(private readonly chain: PublicClient) {}

  challenge(request: ChallengeRequest): { message: string; secret_random: string } {
    const secret = randomUUID();
    const message = `Access request for storage_key=${request.storage_key} action=${request.action} nonce=${secret}`;
    this.#challenges.set(secret, { ...request, message });
    return { message, secret_random: secret };
  }

  sign({ secret_random, signature }: z.infer<typeof signedChallenge>): { challenge_cid: string } {
    const challenge = this.#challenges.get(secret_random);
    if (!challenge) throw new HttpError(401, 'The challenge is unknown or has expired.');
    challenge.signed = { id: randomUUID(), signature };
    return { challenge_cid: challenge.signed.id };
  }

  async authorize(wanted: ChallengeRequest, acl: Acl, query: URLSearchParams): Promise<void> {
    const secret = query.get('secret_random') ?? '';
    const challenge = this.#challenges.get(secret);
    this.#challenges.delete(secret);
    if (
      challenge?.signed?.id !== query.get('challenge_cid') ||
      challenge.storage_key !== wanted.storage_key ||
      challenge.action !== wanted.action
    ) {
      throw new HttpError(401, `There is no signed challenge to ${wanted.action} this file.`);
    }
    if (acl.template === 'immutable') throw new HttpError(403, 'The file is immutable.');
    const allowed = await this.#allows(acl, challenge.message, challenge.signed.signature).catch(() => false);
    if (!allowed) throw new HttpError(403, `The signer may not ${wanted.action} this file.`);
  }

  async #allows(
    acl: Exclude<Acl, { template: 'immutable' }>,
    message: string,
    signature: Hex,
  ): Promise<boolean> {
    const signer = await recoverMessageAddress({ message, signature });
    if (acl.template === 'wallet_address') return signer === acl.wallet_address;
    return this.chain.readContract({
      address: acl.lens_account,
      abi: Account.abi,
      functionName: 'canExecuteTransactions',
      args: [signer],
    });
  }
}
