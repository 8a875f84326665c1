import { identityToRecipient } from 'age-encryption';
import type { Checker } from '../../3-domain/gate/check';
import { rateLimiter, readText } from '../http/limits';
import { logFailure } from '../http/log';
import { TOO_MANY } from '../http/respond';
import { Refusal } from './refusal';
import { releaseShare, type ShareRequest, ShareRequestSchema, verifyGrant } from './release';

const MAX_REQUEST_BYTES = 8_192;

export type KeyholderOptions = Checker & { identities: string[]; perCaller?: number; perWallet?: number };

/** A keyholder's route. `caller` is whatever tells clients apart for the rate limit, such as an IP address. */
export type KeyholderHandler = (request: Request, caller: string) => Promise<Response>;

// Open to any origin: a track published on one deployment plays on another, and no cookie is involved.
const HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'content-type',
  'cache-control': 'no-store',
};

async function readRequest(request: Request): Promise<ShareRequest> {
  const text = await readText(request, MAX_REQUEST_BYTES);
  if (text === undefined) throw new Refusal('too-large', `A request is at most ${MAX_REQUEST_BYTES} bytes.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Refusal('bad-request', 'The body is not JSON.');
  }
  const { data, error } = ShareRequestSchema.safeParse(json);
  if (!data)
    throw new Refusal(
      'bad-request',
      `${error?.issues[0]?.path.join('.') || 'The body'} is missing or malformed.`,
    );
  return data;
}

/** A keyholder as one route. It stores nothing, and any failure is a refusal. */
export async function createKeyholder({
  identities,
  perCaller = 600,
  perWallet = 120,
  ...rest
}: KeyholderOptions): Promise<KeyholderHandler> {
  const checker = { ...rest, onFailure: (error: unknown) => logFailure('keyholder', error) };
  const keys = await Promise.all(
    identities.map(async (identity) => ({ identity, recipient: await identityToRecipient(identity) })),
  );
  const [recipient, ...formerRecipients] = keys.map((key) => key.recipient);
  const [callerWithinRate, walletWithinRate] = [
    rateLimiter('keyholder', perCaller),
    rateLimiter('keyholder-wallet', perWallet),
  ];
  const tooMany = (): Refusal => new Refusal('too-many', TOO_MANY);

  async function answer(request: Request, caller: string): Promise<object> {
    if (request.method !== 'POST') return { version: 1, recipient, formerRecipients };
    if (!(await callerWithinRate(caller))) throw tooMany();
    const asked = await readRequest(request);
    await verifyGrant(checker, asked.grant);
    // Counted after the signature, so that nobody can use up another wallet's allowance.
    if (!(await walletWithinRate(asked.grant.wallet.toLowerCase()))) throw tooMany();
    return { share: await releaseShare({ ...checker, keys }, asked) };
  }

  return async (request, caller) => {
    try {
      return Response.json(await answer(request, caller), { headers: HEADERS });
    } catch (error) {
      // The cause goes only to the log: a node's error quotes its URL, which may hold a secret.
      if (!(error instanceof Refusal)) checker.onFailure(error);
      const { code, message, status } =
        error instanceof Refusal
          ? error
          : new Refusal('could-not-check', 'Lens or the chain did not answer. Try again.');
      return Response.json(
        { code, error: message },
        { status, headers: { ...HEADERS, ...(code === 'too-many' && { 'retry-after': '60' }) } },
      );
    }
  };
}
