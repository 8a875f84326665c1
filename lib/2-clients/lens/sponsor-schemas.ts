import { z } from 'zod';

const hex = (pattern: RegExp, message: string) =>
  z.string({ message }).regex(pattern, message) as z.ZodType<`0x${string}`>;
const bytes = hex(/^0x([0-9a-f]{2})*$/i, 'must be 0x and an even number of hex digits');
const address = hex(/^0x[0-9a-f]{40}$/i, 'must be 0x and 40 hex digits');
const whole = z.string({ message: 'must be text' }).regex(/^\d{1,77}$/, 'must be a whole number in decimal');

export const SponsorRequestSchema = z.object(
  {
    to: address.describe('The signed-in Lens account.'),
    data: bytes.describe('A call of its `executeTransaction` or `executeTransactions`.'),
    value: whole.optional().describe('Wei that the wallet sends along.'),
    dryRun: z.boolean().optional().describe('Only asks whether it would be paid for, and uses no allowance.'),
  },
  { message: 'must be a JSON object' },
);

const ApprovalSchema = z.object({
  nonce: z.number().int(),
  gas: whole,
  maxFeePerGas: whole,
  maxPriorityFeePerGas: whole,
  paymaster: address,
  paymasterInput: bytes,
});

export const SponsorResponseSchema = z.object({
  sponsored: z.boolean(),
  reason: z.string().optional().describe('Why not, as a sentence.'),
  approval: ApprovalSchema.optional().describe(
    'The rest of a type 0x71 transaction, valid for five minutes. Left out of a dry run.',
  ),
});

export const AuthorizeRequestSchema = z.object(
  { account: address.nullish(), signedBy: address },
  { message: 'must be a JSON object' },
);

export const AuthorizeResponseSchema = z.object({
  allowed: z.boolean(),
  sponsored: z.boolean(),
  signingKey: z.string().optional().describe('The app’s signer, with which Lens verifies its posts.'),
});

/** The fields with which the site's sponsorship approves paying for one transaction. */
export type Approval = z.infer<typeof ApprovalSchema>;
export type SponsorResponse = z.infer<typeof SponsorResponseSchema>;
