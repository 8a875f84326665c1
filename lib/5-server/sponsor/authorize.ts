import { createHash, timingSafeEqual } from 'node:crypto';
import { AuthorizeRequestSchema } from '../../2-clients/lens/sponsor-schemas';
import { readJsonBody } from '../http/json-body';
import { errorResponse } from '../http/respond';
import type { AuthorizationSettings } from './settings';

export const AUTHORIZE_PATH = '/api/authorize';

const MAX_BODY_BYTES = 1_000;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * The authorization endpoint, which Lens calls at each sign-in and token refresh. Lens denies the sign-in
 * after 500 ms, so this waits for no database or other service.
 */
export async function authorize(
  { secret, signingKey }: AuthorizationSettings,
  request: Request,
): Promise<Response> {
  if (!timingSafeEqual(digest(request.headers.get('authorization') ?? ''), digest(`Bearer ${secret}`)))
    return errorResponse(401, 'This route is for Lens, which sends the bearer secret.');
  await readJsonBody(request, AuthorizeRequestSchema, MAX_BODY_BYTES);
  return Response.json(
    { allowed: true, sponsored: true, signingKey },
    { headers: { 'cache-control': 'no-store' } },
  );
}
