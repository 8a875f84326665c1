import { cidOf } from '../../1-base/media/cid';
import type { Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { sleep } from '../../1-base/util/sleep';
import { type SessionClient, signedOutError } from '../lens/client';
import { idTokenOf } from '../lens/id-token';

const RETRY_DELAYS_MS = [400, 1_500];
/** Longer than the route waits for a silent node, so that its own explanation arrives first. */
const RESPONSE_TIMEOUT_MS = 180_000;
/** 80 kbit/s. */
const SLOWEST_BYTES_PER_MS = 10;
const KEPT = 'what was uploaded is kept.';

type Answer = { status: number; cid?: string; error?: string; cause?: unknown };

async function send(url: string, token: string, body: Blob): Promise<Answer> {
  try {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/octet-stream' };
    const signal = AbortSignal.timeout(RESPONSE_TIMEOUT_MS + Math.ceil(body.size / SLOWEST_BYTES_PER_MS));
    const response = await fetch(url, { method: 'POST', headers, body, signal });
    return { ...(await response.json().catch(() => ({}))), status: response.status };
  } catch (cause) {
    return { status: 0, cause };
  }
}

function failure({ status, error, cause }: Answer): StemmaError {
  if (status === 401) return new StemmaError('signed-out', error ?? signedOutError().message);
  if (status === 413)
    return new StemmaError('too-large', error ?? 'This file is larger than this site takes.');
  const unexplained = `The upload failed${status ? ` (${status})` : ''}. Check your connection and try again; ${KEPT}`;
  return new StemmaError('upload-failed', error ?? unexplained, { cause });
}

/** Stores a file through the app's upload route. Repeating an upload is harmless, so it retries. */
export async function uploadToIpfs(
  network: Network,
  lens: SessionClient | undefined,
  blob: Blob,
  knownCid?: string,
): Promise<string> {
  if (!lens) throw new StemmaError('signed-out', 'Sign in with Lens to upload.');
  const cid = knownCid ?? (await cidOf(blob));
  let wasRefused = false;
  for (let tries = 0; ; tries++) {
    const answer = await send(`${network.uploadUrl}?cid=${cid}`, await idTokenOf(lens, wasRefused), blob);
    if (answer.status === 200 && answer.cid) {
      if (answer.cid !== cid) throw new StemmaError('upload-failed', mismatchMessage(cid, answer.cid));
      return `ipfs://${cid}`;
    }
    const mayPass = answer.status === 0 || answer.status >= 500 || (answer.status === 401 && !wasRefused);
    const delay = RETRY_DELAYS_MS[tries];
    if (!mayPass || delay === undefined) throw failure(answer);
    wasRefused = answer.status === 401;
    await sleep(delay);
  }
}

/** What to say when IPFS gives a file another CID than ours. */
export const mismatchMessage = (ours: string, theirs: string): string =>
  `IPFS stored this file as ${theirs.slice(0, 100)}, but its CID is ${ours}, so nothing was published. ` +
  'Choose the file again. If this repeats, tell whoever runs this site.';
