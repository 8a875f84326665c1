import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { GroveStore } from '../grove/store';
import { type IpfsStore, parseCid } from '../ipfs/store';
import { isLoopback } from '../system/http';

const MAX_METADATA_BYTES = 1_000_000;

export type ReadJson = (uri: string) => Promise<unknown>;

/** Reads metadata from a `data:` URI, the local Grove or the local IPFS node. It opens no connection, unless to `ipfsGatewayUrl`. */
export function createJsonReader(
  store: GroveStore,
  grovePort: number,
  ipfs: IpfsStore,
  ipfsGatewayUrl?: string,
): ReadJson {
  function storageKey(uri: string): string {
    if (uri.startsWith('lens://')) return uri.slice('lens://'.length);
    const url = URL.canParse(uri) ? new URL(uri) : undefined;
    if (url && isLoopback(url) && url.port === String(grovePort)) return url.pathname.slice(1);
    throw new Error(
      'the local network reads metadata only from lens://, ipfs://, its own Grove and data: URIs',
    );
  }

  async function readIpfs(cid: string): Promise<string> {
    if (ipfsGatewayUrl) {
      const response = await fetch(`${ipfsGatewayUrl}/ipfs/${parseCid(cid)}`);
      if (!response.ok) throw new Error('the IPFS gateway has no file at the metadata URI');
      checkSize(Number(response.headers.get('content-length')));
      return response.text();
    }
    const file = await ipfs.find(parseCid(cid));
    if (!file) throw new Error('the local IPFS node has no file at the metadata URI');
    checkSize(file.size);
    return text(file.read());
  }

  async function readStored(uri: string): Promise<string> {
    if (uri.startsWith('ipfs://')) return readIpfs(uri.slice('ipfs://'.length));
    const record = await store.find(storageKey(uri));
    if (!record?.blob) throw new Error('Grove has no file at the metadata URI');
    const path = join(store.folder, record.blob);
    checkSize((await stat(path)).size);
    return readFile(path, 'utf8');
  }

  return async (uri) => parseStorable(uri.startsWith('data:') ? readDataUri(uri) : await readStored(uri));
}

function checkSize(bytes: number): void {
  if (bytes > MAX_METADATA_BYTES) throw new Error(`the metadata is over ${MAX_METADATA_BYTES / 1e6} MB`);
}

function readDataUri(uri: string): string {
  checkSize(uri.length);
  const comma = uri.indexOf(',');
  const payload = uri.slice(comma + 1);
  if (uri.slice(0, comma).endsWith(';base64')) return Buffer.from(payload, 'base64').toString();
  // The SDK's own examples append JSON without escaping it, and then a "%" in it is just a character.
  return /^\{\s*"/.test(payload) ? payload : decodeURIComponent(payload);
}

/** Postgres stores neither NUL nor half of a surrogate pair: the first is refused, the second replaced. */
function parseStorable(json: string): unknown {
  try {
    return JSON.parse(json, (_key, value) => {
      if (typeof value !== 'string') return value;
      if (value.includes('\0')) throw new Error('the metadata contains a NUL character');
      return value.toWellFormed();
    });
  } catch (cause) {
    if (cause instanceof SyntaxError) throw new Error('the metadata is not JSON', { cause });
    if (cause instanceof RangeError) throw new Error('the metadata is nested too deeply', { cause });
    throw cause;
  }
}
