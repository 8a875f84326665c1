import { z } from 'zod';

const address = z.string().regex(/^0x[0-9a-f]{40}$/i, 'must be an address');
const identityToken = z.string().max(4096).optional();
const click = { url: z.string().max(1024).url(), buttonIndex: z.number().int().min(1).max(4) };

/** A frame's button press from a client that names no viewer. */
export const anonymousActionSchema = z.object({
  clientProtocol: z.string().regex(/^anonymous(@.{1,20})?$/),
  untrustedData: z.object(click),
});

/** A frame's button press from a Lens client. */
export const lensActionSchema = z.object({
  clientProtocol: z.string().regex(/^lens(@.{1,20})?$/, 'must be lens or anonymous'),
  untrustedData: z.object({
    ...click,
    specVersion: z.string().max(20),
    account: address,
    post: z
      .string()
      .regex(/^[0-9a-z]{1,78}$/, 'must be a post id')
      .describe('The Lens post in which the frame is shown'),
    app: address,
    deadline: z
      .number()
      .int()
      .min(0)
      .max(2 ** 31 - 1)
      .describe('In Unix seconds'),
    inputText: z.string().max(1024).default(''),
    state: z.string().max(4096).default(''),
    transactionId: z.string().max(200).default(''),
    identityToken,
  }),
  // Lens's specification puts the token in the untrusted part, and frames.js in this one.
  trustedData: z.object({
    messageBytes: z
      .string()
      .max(8192)
      .regex(/^0x([0-9a-f]{2})+$/i, 'must be a signature in hex'),
    identityToken,
  }),
});

export type LensAction = z.infer<typeof lensActionSchema>;

/** The body of `POST /api/frames/:id`. */
export const frameActionSchema = z.union([lensActionSchema, anonymousActionSchema]);

/** The query of `GET /api/frames/:id/image`. It names nobody, so the picture's URL gives no viewer away. */
export const frameImageQuerySchema = z.object({
  collected: z.enum(['yes', 'no', 'unknown']).optional(),
  listen: z.enum(['met', 'unmet', 'unknown']).optional(),
});

/** What a frame tells one viewer. Empty for an anonymous one; `listen` is only for a gated track. */
export type ViewerStatus = z.infer<typeof frameImageQuerySchema>;
