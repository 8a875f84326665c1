import { LRUCache } from 'lru-cache';
import { CID } from 'multiformats/cid';
import { sha256 } from 'multiformats/hashes/sha2';
import { cidOf } from '../../1-base/media/cid';
import {
  configuredGateways,
  downloadFailed,
  fetchFromGateway,
  firstThatWorks,
  gatewayUrls,
} from '../../1-base/network/gateways';
import type { Network } from '../../1-base/network/types';
import { locate } from '../../1-base/network/uri';
import { hasCode } from '../../1-base/util/errors';
import { timeLimit } from '../../1-base/util/fetch-with-timeout';
import { ensureWebCrypto } from '../../1-base/util/web-crypto';

const SMALL_FILE_BYTES = 1_000_000;
const SMALL_FILE_WAIT_MS = 8_000;
const BATCH_BYTES = 4 * 1024 ** 2;
const STALL_MS = 30_000;
const MOVE_ON_MS = 2_500;
/** Above this, reading a file twice would keep a download waiting too long. */
const MAX_CHECKED_AHEAD_BYTES = 200e6;
const RAW_CODE = 0x55;

export type Chunks = AsyncGenerator<Uint8Array<ArrayBuffer>>;

/** A download's size cap, timeouts and gateways. */
export type Limits = {
  /** In bytes. */
  max: number;
  signal?: AbortSignal;
  /** How long storage may stay silent. A slow reader does not count against it. */
  stallMs?: number;
  /** The same, while another gateway is left to try. */
  moveOnMs?: number;
  gateways?: string[];
};

async function* readUrls(
  urls: string[],
  { max, signal, stallMs = STALL_MS, gateways = configuredGateways() }: Limits,
): Chunks {
  const stop = new AbortController();
  const either = signal ? AbortSignal.any([signal, stop.signal]) : stop.signal;
  async function heard<T>(answer: Promise<T>): Promise<T> {
    const timer = setTimeout(() => stop.abort(), stallMs);
    try {
      return await answer;
    } catch (cause) {
      if (hasCode(cause, 'download-failed')) throw cause;
      const what = either.aborted ? 'took too long' : 'is not answering';
      throw downloadFailed(`Storage ${what}. Try again in a moment.`, cause);
    } finally {
      clearTimeout(timer);
    }
  }

  let total = 0;
  for (const url of urls) {
    const reader = (await heard(fetchFromGateway(url, gateways, { signal: either }))).body?.getReader();
    if (!reader) continue;
    try {
      for (let next = await heard(reader.read()); !next.done; next = await heard(reader.read())) {
        total += next.value.length;
        if (total > max) throw downloadFailed('The stored file is larger than it should be.');
        yield next.value;
      }
    } finally {
      await reader.cancel().catch(() => {});
    }
  }
}

/** The ways to get a file in parts: each has one URL for every part. */
function sourcesOf(network: Network, uris: string[]): string[][] {
  const choices = uris.map((uri) => (locate(network, uri) ? gatewayUrls(network, uri) : []));
  if (choices.some((urls) => urls.length === 0)) return [];
  const count = Math.max(1, ...choices.map((urls) => urls.length));
  return Array.from({ length: count }, (_, index) =>
    choices.flatMap((urls) => urls[index] ?? urls.slice(-1)),
  );
}

/** Gives `use` the bytes of these files in order, never more than `max`, from each gateway until it succeeds. */
export function readStored<T>(
  network: Network,
  uris: string[],
  limits: Limits,
  use: (chunks: Chunks) => Promise<T>,
): Promise<T> {
  return firstThatWorks(sourcesOf(network, uris), (urls) => use(readUrls(urls, limits)), limits.signal);
}

/** The bytes of these files in order, from the first gateway that starts to send them. */
export async function* streamStored(
  network: Network,
  uris: string[],
  max: number,
  signal?: AbortSignal,
): Chunks {
  const [first, rest] = await readStored(network, uris, { max, signal }, async (chunks) => {
    return [await chunks.next(), chunks] as const;
  });
  try {
    if (!first.done) yield first.value;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

/** Collects chunks into a Blob, in batches, since a browser can move a finished Blob to disk. */
export async function gather(chunks: Chunks): Promise<Blob> {
  const blobs: Blob[] = [];
  const batch: BlobPart[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    batch.push(chunk);
    size += chunk.length;
    if (size >= BATCH_BYTES * (blobs.length + 1)) blobs.push(new Blob(batch.splice(0)));
  }
  return new Blob([...blobs, ...batch]);
}

const wrongBytes = (): Error => downloadFailed('The stored file does not match its CID.');

/** Only a CID of one raw block says what the bytes hash to. Any other depends on how the file was cut. */
async function checkRawCid(path: string, file: Blob): Promise<void> {
  if (!/^bafkrei[a-z2-7]{52}$/.test(path)) return;
  ensureWebCrypto();
  const digest = await sha256.digest(new Uint8Array(await file.arrayBuffer()));
  if (CID.createV1(RAW_CODE, digest).toString() !== path) throw wrongBytes();
}

/** A whole file, from Grove or a configured gateway only. */
export async function downloadFile(network: Network, uri: string, limits: Limits): Promise<Blob> {
  const { stallMs, moveOnMs = stallMs } = limits;
  async function from(url: string, isLast: boolean): Promise<Blob> {
    const file = await gather(readUrls([url], { ...limits, stallMs: isLast ? stallMs : moveOnMs }));
    await checkRawCid(locate(network, uri)?.path ?? '', file);
    return file;
  }
  return firstThatWorks(gatewayUrls(network, uri, limits.gateways), from, limits.signal);
}

/** `downloadFile` with the size and time limits that suit metadata and lyrics. */
export const downloadSmallFile = (network: Network, uri: string): Promise<Blob> =>
  downloadFile(network, uri, {
    max: SMALL_FILE_BYTES,
    signal: AbortSignal.timeout(SMALL_FILE_WAIT_MS),
    moveOnMs: MOVE_ON_MS,
  });

export type FileFacts = { bytes?: number; type?: string };

/** What storage says of a file, without downloading it. Empty when it is elsewhere, or storage fails. */
export async function describeFile(
  network: Network,
  uri: string,
  signal: AbortSignal = AbortSignal.timeout(SMALL_FILE_WAIT_MS),
): Promise<FileFacts> {
  const gateways = configuredGateways();
  const head = (url: string, isLast: boolean): Promise<Response> =>
    fetchFromGateway(url, gateways, {
      method: 'HEAD',
      signal: isLast ? signal : AbortSignal.any([signal, timeLimit(MOVE_ON_MS).signal]),
    });
  const answer = await firstThatWorks(gatewayUrls(network, uri, gateways), head, signal).catch(() => null);
  if (!answer) return {};
  return {
    bytes: Number(answer.headers.get('content-length')) || undefined,
    type: /^[\w.+-]{1,40}\/[\w.+-]{1,60}/.exec(answer.headers.get('content-type') ?? '')?.[0].toLowerCase(),
  };
}

type Recording = { cid: string; size: number; parts: string[] };

/** A master or stem as a whole, from the first gateway whose bytes match its CID. */
export function downloadChecked(network: Network, file: Recording, signal?: AbortSignal): Promise<Blob> {
  return readStored(network, file.parts, { max: file.size, signal }, async (chunks) => {
    const blob = await gather(chunks);
    if ((await cidOf(blob)) !== file.cid) throw wrongBytes();
    return blob;
  });
}

/** Sources whose last download was wrong or broke off. They are tried last. */
const suspects = new LRUCache<string, true>({ max: 500, ttl: 3_600_000 });

/**
 * A master's parts as one stream that ends only if its CID matches. Rejects if it cannot even start.
 * Bytes that are sent cannot be taken back, so while another gateway is left, a source is read and checked first.
 */
export async function downloadVerified(
  network: Network,
  file: Recording,
): Promise<ReadableStream<Uint8Array>> {
  const nameOf = (urls: string[]): string => `${file.cid} ${urls[0]}`;
  const doubt = (urls: string[]): number => Number(suspects.has(nameOf(urls)));
  const sources = sourcesOf(network, file.parts).sort((a, b) => doubt(a) - doubt(b));
  return firstThatWorks(sources, async (urls, isLast) => {
    const read = (): Chunks => readUrls(urls, { max: file.size });
    const suspect = (): void => void suspects.set(nameOf(urls), true);
    if (!isLast && file.size <= MAX_CHECKED_AHEAD_BYTES && (await cidOf(read())) !== file.cid) {
      suspect();
      throw wrongBytes();
    }
    return holdingBack(read(), file.cid, suspect);
  });
}

/** Hashes on the way through and holds the last chunk until the CID matches, so a wrong file never finishes. */
async function holdingBack(
  chunks: Chunks,
  expected: string,
  onFailure: () => void,
): Promise<ReadableStream<Uint8Array>> {
  const first = await chunks.next();
  if (first.done) throw downloadFailed('The stored file is empty.');
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  let held: Uint8Array = first.value;

  async function* forward(): AsyncGenerator<Uint8Array> {
    yield held;
    for await (const chunk of chunks) {
      await writer.write(held);
      held = chunk;
      yield chunk;
    }
  }

  void cidOf(forward())
    .then(async (cid) => {
      if (cid !== expected) throw wrongBytes();
      await writer.write(held);
      await writer.close();
    })
    .catch((error) => {
      // A listener who cancels says nothing about the gateway.
      if (hasCode(error, 'download-failed')) onFailure();
      return writer.abort(error).catch(() => {});
    });
  return readable;
}
