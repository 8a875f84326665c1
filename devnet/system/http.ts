import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { finished } from 'node:stream/promises';
import { getAddress, isAddress } from 'viem';
import { z } from 'zod';
import { DISK_FULL, isDiskFull } from '../../lib/2-clients/system/disk';
import { messageOf } from '../../lib/2-clients/system/errors';
import { LOOPBACK, listen } from '../../lib/2-clients/system/ports';

export type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

export class HttpError extends Error {
  override name = 'HttpError';

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const MAX_JSON_BYTES = 5_000_000;

export const addressSchema = z
  .string()
  .refine((text) => isAddress(text, { strict: false }), 'must be 0x and 40 hex digits')
  .transform((text) => getAddress(text));

/** Serves on loopback, open to any web origin as the services it stands in for are. Returns `stop`. */
export async function serve(port: number, service: string, handle: Handler): Promise<() => Promise<void>> {
  const server = createServer(async (request, response) => {
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    try {
      if (request.method === 'OPTIONS') answerPreflight(request, response);
      else await handle(request, response, new URL(`http://${LOOPBACK}:${port}${request.url}`));
    } catch (error) {
      if (response.headersSent) response.destroy();
      else if (isDiskFull(error)) sendJson(response, 507, { message: DISK_FULL });
      else sendJson(response, error instanceof HttpError ? error.status : 500, { message: messageOf(error) });
    }
  });
  // Longer than any client keeps an idle connection, so that none is closed just as it is reused.
  server.keepAliveTimeout = 120_000;
  await listen(server, port, service);
  return async () => {
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  };
}

function answerPreflight(request: IncomingMessage, response: ServerResponse): void {
  response.writeHead(204, {
    'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, DELETE',
    'Access-Control-Allow-Headers': request.headers['access-control-request-headers'] ?? '*',
    'Access-Control-Max-Age': 7200,
  });
  response.end();
}

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
  response.end(JSON.stringify(body));
}

/** The request's body, refused past `maxBytes`. The excess is drained so that the client hears the refusal. */
export async function* boundedBody(request: IncomingMessage, maxBytes: number): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size <= maxBytes) yield chunk;
    }
  } finally {
    // The same goes for a reader that gives up, as one does on a full disk.
    await finished(request.resume()).catch(() => undefined);
  }
  if (size > maxBytes) throw new HttpError(413, `The request is over the limit of ${maxBytes / 1e6} MB.`);
}

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  for await (const chunk of boundedBody(request, maxBytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function parseJson<Schema extends z.ZodTypeAny>(text: string, schema: Schema): z.output<Schema> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new HttpError(400, 'The body is not JSON.');
  }
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
  throw new HttpError(400, problems.join('; '));
}

export async function readJson<Schema extends z.ZodTypeAny>(
  request: IncomingMessage,
  schema: Schema,
): Promise<z.output<Schema>> {
  return parseJson((await readBody(request, MAX_JSON_BYTES)).toString(), schema);
}

export function isLoopback({ hostname }: URL): boolean {
  return [LOOPBACK, 'localhost', '[::1]'].includes(hostname) || hostname.endsWith('.localhost');
}

/** Whether an origin is on loopback or is one of the app's. */
export function isTrustedOrigin(origin: string, appOrigins: readonly string[]): boolean {
  return URL.canParse(origin) && (isLoopback(new URL(origin)) || appOrigins.includes(new URL(origin).origin));
}
