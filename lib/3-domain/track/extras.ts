import { z } from 'zod';
import { GateSchema } from './gate-format';
import { addressSchema, uint256Schema } from './gate-rule';
import { MAX_PARENTS, MAX_PAYEES, WHOLE_BPS } from './remix-types';
import { MAX_STEMS } from './types';

/** The key of the metadata attribute that holds `Extras`. */
export const EXTRAS_KEY = 'stemma';
export const EXTRAS_VERSION = 1;

const cid = z.string().regex(/^b[a-z2-7]{58}$/);
const count = z.number().int().nonnegative();
const loudness = z.object({ lufs: z.number().min(-70).max(20).nullable(), peak: z.number().min(0).max(1e6) });

const bps = count.max(WHOLE_BPS);
const storedAudio = z.object({
  cid,
  size: count.max(2 ** 31),
  mime: z.string().max(100),
  // The download takes this ending, so a stranger must not be able to choose "exe".
  extension: z
    .string()
    .regex(/^(wav|aif[fc]?|flac|m4a|mp4|mp3|aac|og[ga]|opus|webm|mka|caf)$/)
    .catch('audio'),
  description: z.string().max(100),
  // Empty when the file is gated.
  parts: z.array(z.string().max(200)).max(64),
});

/** A stranger's bad field is dropped without costing the track its other fields. */
const lenient = <T extends z.ZodTypeAny>(schema: T): z.ZodCatch<z.ZodOptional<T>> =>
  schema.optional().catch(undefined);

/** What LIP-2 has no field for. See docs/contributors/formats.md. */
const Extras = z.object({
  master: lenient(storedAudio),
  stems: lenient(z.array(storedAudio.extend({ name: z.string().max(200) })).max(MAX_STEMS)),
  kind: lenient(z.enum(['song', 'stem', 'one-shot'])),
  /** Post ids, the main one first. A claim: the media registry is the record. */
  parents: lenient(z.array(uint256Schema).max(MAX_PARENTS)),
  /** What was meant for the registry, so that a track published without gas can be registered later. */
  terms: lenient(
    z.object({
      remixable: z.boolean(),
      remixShareBps: bps,
      split: z.array(z.object({ address: addressSchema, bps })).max(MAX_PAYEES),
    }),
  ),
  stream: lenient(
    z.object({
      cid,
      size: count,
      sampleRate: count.min(8000).max(48_000),
      kbps: count.min(32).max(320),
      leadSamples: count,
      samples: count,
    }),
  ),
  duration: lenient(z.number().positive().max(86_400)),
  waveform: lenient(z.string().base64().max(4096)),
  loudness: lenient(loudness),
  bpm: lenient(z.number().min(1).max(999)),
  key: lenient(z.string().regex(/^([1-9]|1[0-2])[AB]$/)),
  isrc: lenient(z.string().regex(/^[A-Z]{2}[A-Z0-9]{3}\d{7}$/)),
  credits: lenient(z.array(z.object({ name: z.string().max(200), role: z.string().max(100) })).max(50)),
  releaseDate: lenient(z.string().regex(/^\d{4}(-\d\d){0,2}$/)),
  language: lenient(z.string().regex(/^[a-z]{2}$/)),
  explicit: lenient(z.boolean()),
  instrumental: lenient(z.boolean()),
  gate: lenient(GateSchema),
  /** The musician's own words, without what `content` adds for other apps. */
  description: lenient(z.string()),
  /** The chain has one switch for a sale. While that is off, this tells an end from a pause. */
  saleEnded: lenient(z.boolean()),
  release: lenient(
    z.object({ id: z.string().uuid(), title: z.string().max(200), position: count, loudness }),
  ),
});

/** What Stemma stores about a track beyond LIP-2's fields. */
export type Extras = z.infer<typeof Extras>;

export type Attribute = { key: string; value: string };

/** The parsed JSON of a versioned attribute. Later versions only add fields, so they are read too. */
export function readAttribute(attributes: readonly Attribute[], key: string): unknown {
  const text = attributes.find((attribute) => attribute.key === key)?.value;
  try {
    const value = JSON.parse(text ?? '');
    return Number.isInteger(value.version) && value.version >= 1 ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Reads Stemma's own attribute from a post's metadata. Empty for a post made by another app. */
export const readExtras = (attributes: readonly Attribute[]): Extras =>
  Extras.safeParse(readAttribute(attributes, EXTRAS_KEY)).data ?? {};

export type StoredAudio = z.infer<typeof storedAudio>;
