import { PassThrough } from 'node:stream';
import { z } from 'zod';
import { cidOf } from '../../1-base/media/cid';
import type { Network } from '../../1-base/network/types';
import { mismatchMessage } from '../../2-clients/storage/ipfs';
import { callerOf, rateLimiter } from '../http/limits';
import { errorResponse } from '../http/respond';
import { createSenderCheck, type Sender } from './id-token';
import { addFile } from './kubo';
import { pinRemotely } from './pinning';
import { Quota, type Reservation, type WithDatabase } from './quota';
import { ServiceFailure, UploadRefusal } from './refusal';
import type { IpfsSettings } from './settings';

/** Enough for a profile and its picture. Wallets cost nothing to make, so it is no more. */
const ONBOARDING_BYTES = 10e6;
const REQUESTS_A_MINUTE = 600;

type Parts = { network: Network; settings: IpfsSettings; shared: WithDatabase; warn(message: string): void };

const megabytes = (bytes: number): string => `${(bytes / 1e6).toLocaleString('en')} MB`;

function readClaim({ url, headers }: Request, maxBytes: number): { cid: string; size: number } {
  const cid = UploadQuery.safeParse(Object.fromEntries(new URL(url).searchParams)).data?.cid;
  if (!cid)
    throw new UploadRefusal(400, 'cid must be the file’s CID, as ipfs add --cid-version=1 prints it.');
  const length = headers.get('content-length') ?? '';
  if (!/^\d+$/.test(length)) throw new UploadRefusal(411, 'An upload needs a Content-Length header.');
  if (Number(length) > maxBytes)
    throw new UploadRefusal(413, `This file is larger than this site’s limit of ${megabytes(maxBytes)}.`);
  return { cid, size: Number(length) };
}

/** The upload route: it streams a signed-in user's file to the node, and pins it if its CID is as claimed. */
export function createUploadHandler(parts: Parts): (request: Request) => Promise<Response> {
  const { node, pinning, maxFileBytes, dailyBytes, issuers } = parts.settings;
  const senderOf = createSenderCheck(parts.network, issuers);
  const quota = new Quota(parts.shared);
  const withinRate = rateLimiter('uploads', REQUESTS_A_MINUTE);

  async function reserve({ address, hasAccount }: Sender, size: number): Promise<Reservation> {
    const max = hasAccount ? dailyBytes : Math.min(dailyBytes, ONBOARDING_BYTES);
    const reservation = await quota.reserve(address, size, max);
    if (reservation) return reservation;
    const limit = `your limit of ${megabytes(max)} a day${hasAccount ? '' : ' without an account'}`;
    throw new UploadRefusal(
      429,
      size > max
        ? `This file is larger than ${limit}.`
        : `This file would pass ${limit}. Try again after midnight UTC; what was uploaded is kept.`,
    );
  }

  async function store(request: Request, cid: string, size: number, reservation: Reservation): Promise<void> {
    let received = 0;
    let bodyFault: UploadRefusal | undefined;
    const copy = new PassThrough();
    const hashed = cidOf(copy);
    async function* content(): AsyncGenerator<Uint8Array> {
      const chunks = request.body?.values({ preventCancel: true });
      // Only a failure to read is the sender's. A `for await` would also catch the node's.
      for (;;) {
        const next = await chunks?.next().catch(() => undefined);
        if (!next || next.done) break;
        received += next.value.length;
        if (received > size) break;
        // Hashing is far faster than any upload, so little waits in the copy.
        if (!copy.writableEnded) copy.write(next.value);
        yield next.value;
      }
      copy.end();
      // Checked before the node sees the file's end. Unpinning afterwards could take someone else's copy.
      if (received !== size)
        bodyFault = new UploadRefusal(400, 'The upload broke off, or is not as long as its Content-Length.');
      else if ((await hashed) !== cid) bodyFault = new UploadRefusal(422, mismatchMessage(cid, await hashed));
      if (bodyFault) throw bodyFault;
    }

    try {
      const stored = await addFile(node, content());
      if (stored !== cid) throw new UploadRefusal(422, mismatchMessage(cid, stored));
      if (pinning) await pinRemotely(pinning, node, cid);
    } catch (cause) {
      copy.end();
      const error = bodyFault ?? cause;
      // What a sender got onto the node's disk counts, pinned or not. Our own failures cost them nothing.
      await reservation.giveBack(error instanceof ServiceFailure ? size : Math.max(0, size - received));
      throw error;
    }
  }

  return async (request) => {
    try {
      if (!(await withinRate(callerOf(request))))
        throw new UploadRefusal(429, 'Too many uploads. Try again in a minute; what was uploaded is kept.');
      const sender = await senderOf(request);
      const { cid, size } = readClaim(request, maxFileBytes);
      await store(request, cid, size, await reserve(sender, size));
      return Response.json({ cid, uri: `ipfs://${cid}` });
    } catch (error) {
      if (!(error instanceof UploadRefusal)) throw error;
      if (!(error instanceof ServiceFailure)) return errorResponse(error.status, error.message);
      parts.warn(error.report);
      return errorResponse(error.status, `${error.message} Try again later; what was uploaded is kept.`);
    }
  };
}

export const UploadQuery = z.object({
  cid: z
    .string()
    .regex(/^baf[a-z2-7]{56}$/)
    .describe('What `ipfs add --cid-version=1` prints for the file.'),
});
