import { z } from 'zod';
import { MAX_KEYHOLDERS } from '../../1-base/network/types';
import { collectingSuffices, conditionsIn, isCollectOfThis, RuleSchema } from './gate-rule';
import { MAX_STEMS } from './types';

export const MAX_ATTACHMENTS = 10;
export const MAX_PREVIEW_SECONDS = 30;

/** An age public key. */
export const recipientSchema = z.string().regex(/^age1[a-z0-9]{58}$/);
export const lockNameSchema = z.enum(['listen', 'download']);

/** An age identity, split among keyholders, and the rule on which they release it. */
const LockSchema = z.object({
  rule: RuleSchema,
  /** The identity's public half, which tells a rightly combined key from a wrong one. */
  recipient: recipientSchema,
  threshold: z.number().int().min(2).max(MAX_KEYHOLDERS),
  shares: z
    .array(
      z.object({
        url: z.string().max(300),
        recipient: recipientSchema,
        /** The key share, encrypted to this keyholder. */
        sealed: z.string().base64().max(200_000),
      }),
    )
    .min(2)
    .max(MAX_KEYHOLDERS),
});

/** An age file on Grove. */
const EncryptedFileSchema = z.object({
  lock: lockNameSchema,
  /** The CID is left out for text, which is short enough to guess from one. */
  cid: z.string().max(100).optional(),
  /** Of the plain file. */
  size: z
    .number()
    .int()
    .nonnegative()
    .max(2 ** 31),
  /** A copy of the file's age header and nonce, which saves a player one request. */
  head: z.string().base64().max(1000),
  parts: z.array(z.string().max(200)).min(1).max(64),
});

export const GateSchema = z.object({
  locks: z.object({ listen: LockSchema.optional(), download: LockSchema.optional() }),
  master: EncryptedFileSchema,
  stream: EncryptedFileSchema.optional(),
  /** Where in the track the public preview lies. Present with `stream`. */
  preview: z
    .object({ start: z.number().min(0), seconds: z.number().positive().max(MAX_PREVIEW_SECONDS) })
    .optional(),
  /** In the order of the track's `stems`. */
  stems: z.array(EncryptedFileSchema).max(MAX_STEMS).optional(),
  lyrics: EncryptedFileSchema.optional(),
  note: EncryptedFileSchema.optional(),
  attachments: z
    .array(EncryptedFileSchema.extend({ name: z.string().max(200) }))
    .max(MAX_ATTACHMENTS)
    .optional(),
});

/** A gated track's locks, encrypted files and preview, as stored in its metadata. */
export type Gate = z.infer<typeof GateSchema>;
/** A rule, and the shares of the key that it guards, each encrypted to one keyholder. */
export type Lock = z.infer<typeof LockSchema>;
export type LockName = z.infer<typeof lockNameSchema>;
export type EncryptedFile = z.infer<typeof EncryptedFileSchema>;
export type Preview = NonNullable<Gate['preview']>;

export const locksOf = (gate: Gate | undefined): [LockName, Lock][] =>
  lockNameSchema.options.flatMap((name) => (gate?.locks[name] ? [[name, gate.locks[name]]] : []));

export const encryptedFilesOf = ({
  stream,
  master,
  lyrics,
  note,
  stems = [],
  attachments = [],
}: Gate): EncryptedFile[] =>
  [stream, master, lyrics, note, ...stems, ...attachments].flatMap((file) => file ?? []);

/** What a fan should know before paying for a track that collecting does not open. */
export function collectCaveat(gate: Gate | undefined): string | undefined {
  const [name] = locksOf(gate).find(([, { rule }]) => !collectingSuffices(rule)) ?? [];
  return (
    name &&
    `Collecting alone does not unlock ${name === 'listen' ? 'the whole track' : 'the downloads'}. The conditions are under Access.`
  );
}

/** Whether any of a gate's conditions is to collect the track itself. */
export const needsCollecting = (gate: Gate | undefined): boolean =>
  locksOf(gate).some(([, { rule }]) => conditionsIn(rule).some(isCollectOfThis));
