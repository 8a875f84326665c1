import { z } from 'zod';

export const PAYMENTS_PATH = '/api/payments';

export const PaymentsPageSchema = z.object({
  transactions: z.array(z.string().regex(/^0x[0-9a-f]{64}$/)).describe('Their hashes, oldest first.'),
  next: z.string().nullable().describe('Pass it as `cursor` until it is null.'),
  fromBlock: z.number().int().describe('The first block that is indexed.'),
  toBlock: z.number().int().describe('The last.'),
  missingBefore: z
    .string()
    .nullable()
    .describe('A time, while the index is still going back to when the account was made.'),
});

export type PaymentsPage = z.infer<typeof PaymentsPageSchema>;
