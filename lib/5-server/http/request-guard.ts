import { readNetworkName } from '../../1-base/network/config';
import { StemmaError } from '../../1-base/util/errors';
import { callerOf, perMinute } from './limits';
import { errorResponse, tooManyRequests } from './respond';

type Env = Record<string, string | undefined>;

const MOST_BODY_BYTES = 1_000_000;
const LONGEST_URL = 8_000;
/** On the local network every test and load run comes from one address. */
const DEFAULT_RATES = { local: 100_000, live: 1_200 };

export function readRateLimit(env: Env): number {
  const text = env.STEMMA_RATE_LIMIT?.trim();
  if (!text) return DEFAULT_RATES[readNetworkName(env) === 'local' ? 'local' : 'live'];
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new StemmaError(
    'bad-setting',
    `STEMMA_RATE_LIMIT is "${text}". It must be a number of requests a minute.`,
  );
}

function isWellEscaped(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

/** The limits that every route has. The function that it returns gives a refusal, or nothing. */
export function openDoor(env: Env): (request: Request) => Promise<Response | undefined> {
  const mayAsk = perMinute(readRateLimit(env));
  return async (request) => {
    if (!(await mayAsk(callerOf(request)))) return tooManyRequests();
    if (request.url.length > LONGEST_URL)
      return errorResponse(414, `The address is over ${LONGEST_URL} characters.`);
    if (Number(request.headers.get('content-length')) > MOST_BODY_BYTES)
      return errorResponse(413, `The body is over ${MOST_BODY_BYTES / 1e6} MB.`);
    if (!isWellEscaped(new URL(request.url).pathname))
      return errorResponse(400, 'The address has a malformed % escape.');
  };
}
