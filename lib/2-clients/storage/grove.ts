import { immutable, StorageClient } from '@lens-chain/storage-client';
import type { Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { sleep } from '../../1-base/util/sleep';

const RETRY_DELAYS_MS = [400, 1_500];

const RESPONSE_TIMEOUT_MS = 20_000;
/** 80 kbit/s. */
const SLOWEST_BYTES_PER_MS = 10;

class UploadTimeout extends Error {}

/** Grove's client can be neither given a time limit nor cancelled, so a silent upload is left behind. */
function inTime<T>(upload: Promise<T>, bytes: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new UploadTimeout()),
      RESPONSE_TIMEOUT_MS + bytes / SLOWEST_BYTES_PER_MS,
    );
    upload.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export const jsonBlob = (value: unknown): Blob =>
  new Blob([JSON.stringify(value)], { type: 'application/json' });

/** Stores an immutable file and returns its `lens://` URI. Repeating an upload is harmless, so it retries. */
export async function uploadBlob(network: Network, blob: Blob): Promise<string> {
  const client = StorageClient.create({
    name: network.name,
    backend: network.groveUrl,
    defaultChainId: network.chainId,
    cachingTimeout: 30_000,
    propagationTimeout: 30_000,
    statusPollingInterval: 250,
  });
  const file = new File([blob], 'file', { type: blob.type || 'application/octet-stream' });
  for (let tries = 0; ; tries++) {
    try {
      return (await inTime(client.uploadFile(file, { acl: immutable(network.chainId) }), file.size)).uri;
    } catch (cause) {
      // One that has run out of time may still be using the connection.
      const delay = cause instanceof UploadTimeout ? undefined : RETRY_DELAYS_MS[tries];
      if (delay === undefined) {
        const said =
          cause instanceof Error && cause.name === 'StorageClientError' && cause.message.slice(0, 120);
        throw new StemmaError(
          'upload-failed',
          `The upload failed${said ? ` (${said})` : ''}. Check your connection and try again; what was uploaded is kept.`,
          { cause },
        );
      }
      await sleep(delay);
    }
  }
}
