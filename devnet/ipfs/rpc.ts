import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import type { ImporterOptions } from 'ipfs-unixfs-importer';
import { fixedSize } from 'ipfs-unixfs-importer/chunker';
import { balanced } from 'ipfs-unixfs-importer/layout';
import { messageOf } from '../../lib/2-clients/system/errors';
import { type Handler, HttpError, sendJson } from '../system/http';
import { RPC_TOKEN } from './credentials';
import { type IpfsStore, parseCid } from './store';

const MAX_CHUNK_BYTES = 1024 ** 2;

type Command = (store: IpfsStore, query: URLSearchParams, request: IncomingMessage) => Promise<object[]>;

/** Kubo's options, with Kubo's defaults: a client that leaves them out gets a CIDv0, as it would there. */
function recipeOf(query: URLSearchParams): ImporterOptions {
  const version = query.get('cid-version') ?? '0';
  const chunkSize = Number(/^size-(\d+)$/.exec(query.get('chunker') ?? 'size-262144')?.[1]);
  const links = Number(query.get('max-file-links') ?? 174);
  if (version !== '0' && version !== '1') throw new HttpError(400, 'cid-version must be 0 or 1.');
  if (!(chunkSize > 0 && chunkSize <= MAX_CHUNK_BYTES))
    throw new HttpError(400, `chunker must be size-N, with N up to ${MAX_CHUNK_BYTES}.`);
  if (!Number.isInteger(links) || links < 2) throw new HttpError(400, 'max-file-links must be 2 or more.');
  if ((query.get('hash') ?? 'sha2-256') !== 'sha2-256')
    throw new HttpError(400, 'The local node hashes with sha2-256 only.');
  for (const option of ['wrap-with-directory', 'trickle', 'only-hash', 'inline'])
    if (query.get(option) === 'true') throw new HttpError(400, `The local node has no ${option}.`);
  return {
    cidVersion: version === '1' ? 1 : 0,
    rawLeaves: (query.get('raw-leaves') ?? String(version === '1')) === 'true',
    reduceSingleLeafToSelf: true,
    chunker: fixedSize({ chunkSize }),
    layout: balanced({ maxChildrenPerNode: links }),
  };
}

const add: Command = async (store, query, request) => {
  const recipe = recipeOf(query);
  const noFile = new HttpError(400, 'Send the file as multipart/form-data.');
  if (!request.headers['content-type']?.startsWith('multipart/form-data')) throw noFile;
  const added: Promise<object>[] = [];
  const form = busboy({ headers: request.headers }).on('file', (_, content, { filename }) => {
    // A form that breaks off fails the file. Unheard while the add waits its turn, that would end the process.
    content.on('error', () => {});
    const result = store
      .add(content, recipe, { pin: query.get('pin') !== 'false' })
      .then(({ cid, size }) => ({
        Name: filename ?? cid.toString(),
        Hash: cid.toString(),
        Size: String(size),
      }));
    result.catch((error) => form.destroy(error));
    added.push(result);
  });
  // Piped by hand, so that a failure to store leaves the connection open for the answer.
  await pipeline(request.iterator({ destroyOnReturn: false }), form).finally(() => request.resume());
  if (added.length === 0) throw noFile;
  return Promise.all(added);
};

const COMMANDS: Record<string, Command> = {
  add,
  async 'pin/add'(store, query) {
    const cid = parseCid(query.get('arg') ?? '');
    if (!(await store.find(cid))) throw new HttpError(500, `${cid} is not here, and the node has no peers.`);
    await store.pin(cid);
    return [{ Pins: [cid.toString()] }];
  },
  async 'pin/ls'(store, query) {
    const wanted = query.get('arg');
    const pins = (await store.pins()).filter((cid) => !wanted || cid === wanted);
    if (wanted && pins.length === 0) throw new HttpError(500, `${wanted} is not pinned.`);
    return [{ Keys: Object.fromEntries(pins.map((cid) => [cid, { Type: 'recursive' }])) }];
  },
  async 'repo/gc'(store) {
    await store.collectGarbage();
    return [];
  },
  version: async () => [{ Version: 'stemma-local' }],
  id: async () => [{ Addresses: [] }],
};

/** The commands of Kubo's RPC API that store and pin a file. */
export function createRpc(store: IpfsStore): Handler {
  return async (request, response, { pathname, searchParams }) => {
    try {
      const name = pathname.slice('/api/v0/'.length);
      if (request.headers.authorization !== `Bearer ${RPC_TOKEN}`)
        throw new HttpError(403, 'The RPC API needs its bearer token.');
      const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
      if (!command) throw new HttpError(404, `The local node has only ${Object.keys(COMMANDS).join(', ')}.`);
      if (request.method !== 'POST') throw new HttpError(405, 'Every RPC command is a POST.');
      const lines = await command(store, searchParams, request);
      response.writeHead(200, { 'Content-Type': 'application/json' });
      response.end(lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
    } catch (error) {
      const status = error instanceof HttpError ? error.status : 500;
      sendJson(response, status, { Message: messageOf(error), Code: 0, Type: 'error' });
    }
  };
}
