import { randomUUID } from 'node:crypto';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { ServiceFailure, statusFailure, withoutSecrets } from './refusal';
import type { Service } from './settings';

const NAME = 'The IPFS node';
const SILENCE_MS = 120_000;
const QUICK_MS = 3_000;

/** The recipe of `cidOf`, spelled out so that a node's own import settings cannot change it. */
const RECIPE = {
  'cid-version': '1',
  hash: 'sha2-256',
  'raw-leaves': 'true',
  chunker: 'size-262144',
  'max-file-links': '174',
};

type Call = {
  query?: Record<string, string>;
  silenceMs?: number;
  body?: { type: string; chunks: AsyncIterable<Uint8Array | string> };
};

/** Not `fetch`, which hides the trailer that carries a late error and may buffer a streamed body. */
async function call<T>(node: Service, command: string, schema: z.ZodType<T>, options: Call): Promise<T> {
  const { query, silenceMs = SILENCE_MS, body } = options;
  const url = new URL(`${node.url}/api/v0/${command}?${new URLSearchParams(query)}`);
  const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
    method: 'POST',
    agent: false,
    timeout: silenceMs,
    headers: {
      ...(node.authorization && { authorization: node.authorization }),
      ...(body && { 'content-type': body.type }),
    },
  });
  const safe = (said: unknown): string => withoutSecrets(String(said), node.authorization);
  let response: IncomingMessage;
  let answer: string;
  try {
    response = await new Promise((resolve, reject) => {
      request.on('response', resolve).on('error', reject);
      request.on('timeout', () => request.destroy(new Error('it went silent')));
      if (body) pipeline(body.chunks, request).catch(reject);
      else request.end();
    });
    answer = await text(response);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new ServiceFailure(`${NAME} is not answering.`, safe(code ?? message));
  } finally {
    request.destroy();
  }
  if (response.statusCode !== 200) throw statusFailure(NAME, response.statusCode ?? 0, safe(answer));
  const lateError = response.trailers['x-stream-error'];
  if (lateError) throw new ServiceFailure(`${NAME} could not store the file.`, safe(lateError));
  try {
    return schema.parse(JSON.parse(answer.trim().split('\n').at(-1) ?? ''));
  } catch {
    throw new ServiceFailure(`${NAME} gave an answer that is not Kubo’s.`, safe(answer));
  }
}

/**
 * Streams one file in, and returns the CID that the node gave it. It is pinned by the same command, since only
 * then does Kubo keep its garbage collector from the blocks meanwhile. If `content` throws, nothing is pinned.
 */
export async function addFile(node: Service, content: AsyncIterable<Uint8Array>): Promise<string> {
  const boundary = randomUUID();
  async function* form(): AsyncGenerator<Uint8Array | string> {
    yield `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="file"\r\n`;
    yield 'Content-Type: application/octet-stream\r\n\r\n';
    yield* content;
    yield `\r\n--${boundary}--\r\n`;
  }
  const { Hash } = await call(node, 'add', z.object({ Hash: z.string().regex(/^[a-z\d]{8,120}$/i) }), {
    query: { ...RECIPE, pin: 'true', progress: 'false' },
    body: { type: `multipart/form-data; boundary=${boundary}`, chunks: form() },
  });
  return Hash;
}

export const nodeVersion = async (node: Service): Promise<string> =>
  (await call(node, 'version', z.object({ Version: z.string() }), { silenceMs: QUICK_MS })).Version;

/** Where other peers can reach the node. */
export async function nodeAddresses(node: Service): Promise<string[]> {
  const schema = z.object({ Addresses: z.array(z.string()).nullish() });
  return (await call(node, 'id', schema, { silenceMs: QUICK_MS })).Addresses ?? [];
}

/** Has the IPFS node connect to a peer. */
export async function connectTo(node: Service, address: string): Promise<void> {
  await call(node, 'swarm/connect', z.unknown(), { query: { arg: address } });
}
