import { randomUUID } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../lib/2-clients/system/errors';
import { readIfPresent, writeAtomically } from '../../lib/2-clients/system/files';
import { LOOPBACK } from '../../lib/2-clients/system/ports';
import { type Handler, HttpError, readJson, sendJson } from '../system/http';
import { PINNING_TOKEN } from './credentials';
import { type IpfsStore, parseCid } from './store';

const PinSchema = z.object({
  cid: z.string(),
  name: z.string().max(255).optional(),
  origins: z.array(z.string()).max(20).optional(),
  meta: z.record(z.string()).optional(),
});

type PinRequest = { requestid: string; created: string; pin: z.infer<typeof PinSchema> };
type PinStatus = PinRequest & { status: 'pinned' | 'queued'; delegates: string[] };

const REASONS: Record<number, string> = { 400: 'BAD_REQUEST', 401: 'UNAUTHORIZED', 404: 'NOT_FOUND' };

/** The Pinning Service API over the node's own blocks. A CID that the node lacks stays queued. */
export function createPinning(store: IpfsStore): Handler {
  const pathOf = (id: string): string => join(store.requestsFolder, id);

  async function statusOf(id: string, port: string): Promise<PinStatus | undefined> {
    const saved = /^[0-9a-z]+-[0-9a-f-]{36}$/i.test(id) ? await readIfPresent(pathOf(id)) : undefined;
    if (!saved) return undefined;
    const request: PinRequest = JSON.parse(saved);
    const status = (await store.find(parseCid(request.pin.cid))) ? 'pinned' : 'queued';
    return { ...request, status, delegates: [`/ip4/${LOOPBACK}/tcp/${port}/http`] };
  }

  async function list({ searchParams, port }: URL): Promise<object> {
    const values = (name: string): string[] => searchParams.getAll(name).flatMap((each) => each.split(','));
    const cids = values('cid');
    const statuses = searchParams.has('status') ? values('status') : ['pinned'];
    const limit = Number(searchParams.get('limit') ?? 10);
    if (!(limit >= 1 && limit <= 1000)) throw new HttpError(400, 'limit must be from 1 to 1000.');
    const found: PinStatus[] = [];
    for (const id of await readdir(store.requestsFolder)) {
      if (cids.length > 0 && !cids.some((cid) => id.startsWith(`${cid}-`))) continue;
      const pin = await statusOf(id, port);
      if (pin && statuses.includes(pin.status)) found.push(pin);
    }
    found.sort((a, b) => b.created.localeCompare(a.created));
    return { count: found.length, results: found.slice(0, limit) };
  }

  async function answer(request: IncomingMessage, url: URL): Promise<[status: number, body?: object]> {
    if (request.headers.authorization !== `Bearer ${PINNING_TOKEN}`)
      throw new HttpError(401, 'The pinning service needs its bearer token.');
    const id = url.pathname.slice('/pins/'.length);
    if (!id && request.method === 'GET') return [200, await list(url)];
    if (!id && request.method === 'POST') {
      const pin = await readJson(request, PinSchema);
      // The CID leads, so that a search by CID reads names only.
      const requestid = `${parseCid(pin.cid)}-${randomUUID()}`;
      const created = new Date().toISOString();
      await writeAtomically(pathOf(requestid), JSON.stringify({ requestid, created, pin }));
      return [202, await statusOf(requestid, url.port)];
    }
    const pin = await statusOf(id, url.port);
    if (!pin) throw new HttpError(404, 'No pin request has this id.');
    if (request.method === 'GET') return [200, pin];
    if (request.method !== 'DELETE') throw new HttpError(400, 'The local service cannot replace a pin.');
    await rm(pathOf(id), { force: true });
    return [202];
  }

  return async (request, response, url) => {
    try {
      const [status, body] = await answer(request, url);
      if (body) sendJson(response, status, body);
      else response.writeHead(status).end();
    } catch (error) {
      const status = error instanceof HttpError ? error.status : 500;
      const reason = REASONS[status] ?? 'INTERNAL_SERVER_ERROR';
      sendJson(response, status, { error: { reason, details: messageOf(error) } });
    }
  };
}
