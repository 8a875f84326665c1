import { type Env, setting } from '../../1-base/settings/read';
import { callerOf, rateLimiter } from './limits';
import { errorResponse, tooManyRequests } from './respond';

const MAX_BODY_BYTES = 1_000_000;
const MAX_URL_LENGTH = 8_000;
/** On the local network every test and load run comes from one address. */
const DEFAULT_RATES = { local: 100_000, live: 1_200 };

function isWellEscaped(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

/** The limits that every route has. The function that it returns gives a refusal, or nothing. */
export function createRequestGuard(env: Env): (request: Request) => Promise<Response | undefined> {
  const withinRate = rateLimiter(
    'any',
    setting('STEMMA_RATE_LIMIT', env) ??
      DEFAULT_RATES[setting('STEMMA_NETWORK', env) === 'local' ? 'local' : 'live'],
  );
  return async (request) => {
    if (!(await withinRate(callerOf(request)))) return tooManyRequests();
    if (request.url.length > MAX_URL_LENGTH)
      return errorResponse(414, `The address is over ${MAX_URL_LENGTH} characters.`);
    if (Number(request.headers.get('content-length')) > MAX_BODY_BYTES)
      return errorResponse(413, `The body is over ${MAX_BODY_BYTES / 1e6} MB.`);
    if (!isWellEscaped(new URL(request.url).pathname))
      return errorResponse(400, 'The address has a malformed % escape.');
  };
}
