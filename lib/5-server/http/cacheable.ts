import { createHash } from 'node:crypto';

/** A response that any site may read and any cache may keep, or a 304 for a caller who has it already. */
export function cacheableResponse(
  request: Request,
  body: string | Buffer,
  type: string,
  seconds: number,
): Response {
  const etag = `"${createHash('sha256').update(body).digest('base64url')}"`;
  const headers = { etag, 'cache-control': `public, max-age=${seconds}`, 'access-control-allow-origin': '*' };
  if (request.headers.get('if-none-match')?.includes(etag))
    return new Response(null, { status: 304, headers });
  const bytes = new Uint8Array(Buffer.from(body));
  return new Response(bytes, {
    headers: { ...headers, 'content-type': type, 'content-length': String(bytes.length) },
  });
}
