import type { IncomingMessage } from 'node:http';
import type { PublicClient } from 'viem';
import { ExpiringMap } from '../system/expiring-map';
import { boundedBody, type Handler, HttpError, readBody, readJson, sendJson } from '../system/http';
import { type Acl, Authorizer, chainIdSchema, challengeRequest, parseAcl, signedChallenge } from './acl';
import { download } from './download';
import { type GroveStore, newStorageKey, type StoredRecord } from './store';

const MAX_UPLOAD_BYTES = 125_000_000;
const MAX_RESERVED_KEYS = 1000;
const ACL_PART = 'lens-acl.json';

type Answer = [status: number, body: unknown];

/** Grove's HTTP API, as `@lens-chain/storage-client` calls it. */
export function createGrove(store: GroveStore, chain: PublicClient): Handler {
  const authorizer = new Authorizer(chain);
  const reserved = new ExpiringMap<true>(3_600_000);

  async function uploadImmutable(request: IncomingMessage, url: URL): Promise<Answer> {
    const chainId = chainIdSchema.safeParse(Number(url.searchParams.get('chain_id')));
    if (!chainId.success) throw new HttpError(400, `chain_id ${chainId.error.issues[0]?.message}.`);
    const key = newStorageKey();
    const acl: Acl = { template: 'immutable', chain_id: chainId.data };
    const contentType = request.headers['content-type'] || undefined;
    await store.put(key, { acl, contentType }, boundedBody(request, MAX_UPLOAD_BYTES));
    return [201, [describe(key, url)]];
  }

  function reserve(url: URL): Answer {
    const amount = Number(url.searchParams.get('amount') ?? 1);
    if (!Number.isInteger(amount) || amount < 1 || amount > MAX_RESERVED_KEYS) {
      throw new HttpError(400, `amount must be a whole number from 1 to ${MAX_RESERVED_KEYS}.`);
    }
    const keys = Array.from({ length: amount }, newStorageKey);
    for (const key of keys) reserved.set(key, true);
    return [200, keys.map((key) => describe(key, url))];
  }

  /** One file under its own key, or a folder of files that each have theirs. */
  async function uploadReserved(key: string, request: IncomingMessage, url: URL): Promise<Answer> {
    const { acl, files } = await readParts(request);
    const keys = [...new Set([key, ...files.keys()])];
    const stranger = keys.find((candidate) => !reserved.get(candidate));
    if (stranger !== undefined) throw new HttpError(400, `The key ${stranger} is not reserved, or is used.`);
    for (const used of keys) reserved.delete(used);

    for (const [fileKey, file] of files) await putFile(fileKey, { acl }, file);
    if (!files.has(key)) {
      const folder = { acl, children: [...files.keys()] };
      const index = [...files.values()].find(({ name }) => name === 'index.json');
      await (index ? putFile(key, folder, index) : store.put(key, folder));
    }
    return [201, keys.map((stored) => describe(stored, url))];
  }

  async function edit(key: string, request: IncomingMessage, url: URL): Promise<Answer> {
    const { acl, files } = await readParts(request);
    const record = await existing(key);
    await authorizer.authorize({ storage_key: key, action: 'edit' }, record.acl, url.searchParams);
    const file = files.get(key);
    if (!file) throw new HttpError(400, `The form has no part named ${key}.`);
    await putFile(key, { acl, children: record.children }, file);
    return [200, [describe(key, url)]];
  }

  async function remove(key: string, url: URL): Promise<Answer> {
    const { acl } = await existing(key);
    await authorizer.authorize({ storage_key: key, action: 'delete' }, acl, url.searchParams);
    await store.delete(key);
    return [200, { success: true }];
  }

  async function status(key: string): Promise<Answer> {
    if (reserved.get(key)) return [200, { storage_key: key, status: 'new', progress: 0 }];
    await existing(key);
    return [200, { storage_key: key, status: 'done', progress: 100 }];
  }

  async function existing(key: string): Promise<StoredRecord> {
    const record = await store.find(key);
    if (!record) throw new HttpError(404, `No file has the key ${key}.`);
    return record;
  }

  async function putFile(key: string, record: StoredRecord, file: File): Promise<void> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    await store.put(key, { ...record, contentType: file.type || undefined }, bytes);
  }

  async function route(request: IncomingMessage, url: URL): Promise<Answer> {
    const key = url.pathname.slice(1);
    switch (`${request.method} ${url.pathname}`) {
      case 'POST /':
        return uploadImmutable(request, url);
      case 'POST /link/new':
        return reserve(url);
      case 'POST /challenge/new':
        return [200, authorizer.challenge(await readJson(request, challengeRequest))];
      case 'POST /challenge/sign':
        return [200, authorizer.sign(await readJson(request, signedChallenge))];
    }
    switch (request.method) {
      case 'GET':
      case 'HEAD':
        return status(key.slice('status/'.length));
      case 'POST':
        return uploadReserved(key, request, url);
      case 'PUT':
        return edit(key, request, url);
      case 'DELETE':
        return remove(key, url);
      default:
        throw new HttpError(405, `Grove does not take ${request.method}.`);
    }
  }

  return async (request, response, url) => {
    const reads = request.method === 'GET' || request.method === 'HEAD';
    if (reads && !url.pathname.startsWith('/status/')) {
      await download(store, url.pathname.slice(1), request, response);
    } else {
      sendJson(response, ...(await route(request, url)));
    }
  };
}

function describe(key: string, { origin }: URL): object {
  return {
    storage_key: key,
    uri: `lens://${key}`,
    gateway_url: `${origin}/${key}`,
    status_url: `${origin}/status/${key}`,
  };
}

async function readParts(request: IncomingMessage): Promise<{ acl: Acl; files: Map<string, File> }> {
  const headers = { 'Content-Type': request.headers['content-type'] ?? '' };
  const body = new Response(await readBody(request, MAX_UPLOAD_BYTES), { headers });
  const form = await body.formData().catch(() => {
    throw new HttpError(400, 'The body is not multipart form data.');
  });
  const files = new Map([...form].filter((part): part is [string, File] => typeof part[1] !== 'string'));
  const acl = files.get(ACL_PART);
  files.delete(ACL_PART);
  if (!acl || files.size === 0)
    throw new HttpError(400, `The form needs a file and a part named ${ACL_PART}.`);
  return { acl: parseAcl(await acl.text()), files };
}
