/** 128 random bits, in characters that need no escaping in HTML, JSON or a header. */
export const newNonce = (): string => crypto.randomUUID().replaceAll('-', '');

/** A body with the places of its nonce, so that each response can have its own. */
export type Template = { body: Buffer; offsets: number[] };

export function toTemplate(body: Buffer, secret: string): Template {
  const offsets: number[] = [];
  for (let at = body.indexOf(secret); at >= 0; at = body.indexOf(secret, at + secret.length))
    offsets.push(at);
  return { body, offsets };
}

export function fillTemplate({ body, offsets }: Template, nonce: string): Buffer<ArrayBuffer> {
  const copy = Buffer.from(body);
  for (const offset of offsets) copy.write(nonce, offset, 'latin1');
  return copy;
}

/** Swaps `secret` for `nonce` in a stream, also where a chunk ends inside it. */
export function replacingNonce(secret: string, nonce: string): TransformStream<Uint8Array, Uint8Array> {
  let held = Buffer.alloc(0);
  return new TransformStream({
    transform(chunk, controller) {
      const bytes = fillTemplate(toTemplate(Buffer.concat([held, chunk]), secret), nonce);
      let kept = Math.min(secret.length - 1, bytes.length);
      while (kept > 0 && !secret.startsWith(bytes.toString('latin1', bytes.length - kept))) kept--;
      held = bytes.subarray(bytes.length - kept);
      controller.enqueue(bytes.subarray(0, bytes.length - kept));
    },
    flush: (controller) => controller.enqueue(held),
  });
}
