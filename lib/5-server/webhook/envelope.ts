import { z } from 'zod';

const common = {
  MessageId: z.string().min(1).max(100),
  TopicArn: z.string().min(1).max(400),
  Message: z.string(),
  Timestamp: z.string().max(40),
  SignatureVersion: z.enum(['1', '2']),
  Signature: z.string().max(2000),
  SigningCertURL: z.string().max(400),
};
const confirmation = { ...common, Token: z.string().max(2000), SubscribeURL: z.string().max(3000) };

/** What Amazon SNS posts to a webhook. */
export const snsEnvelopeSchema = z.discriminatedUnion('Type', [
  z.object({ Type: z.literal('Notification'), ...common, Subject: z.string().nullish() }),
  z.object({ Type: z.literal('SubscriptionConfirmation'), ...confirmation }),
  z.object({ Type: z.literal('UnsubscribeConfirmation'), ...confirmation }),
]);

export type SnsEnvelope = z.infer<typeof snsEnvelopeSchema>;

/** The hash that each SNS signature version uses. */
export const DIGESTS = { '1': 'sha1', '2': 'sha256' } as const;

/** Every field that any type signs, in Amazon's order. */
const SIGNED_FIELDS = [
  'Message',
  'MessageId',
  'Subject',
  'SubscribeURL',
  'Timestamp',
  'Token',
  'TopicArn',
  'Type',
] as const;

export type SignedFields = { [Name in (typeof SIGNED_FIELDS)[number]]?: string | null };

/** The bytes that an envelope's signature covers. */
export function signedBytes(envelope: SignedFields): Buffer {
  const present = SIGNED_FIELDS.filter((name) => typeof envelope[name] === 'string');
  return Buffer.from(present.map((name) => `${name}\n${envelope[name]}\n`).join(''));
}
