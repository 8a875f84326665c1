import { cacheableResponse } from '../../http/cacheable';
import { callerOf, rateLimiter } from '../../http/limits';
import { tooManyRequests } from '../../http/respond';
import { cachedOrPainted, cacheSecondsOf, type ImageJob } from './cache';

const mayPaint = rateLimiter('image', 120);

/**
 * Serves a rendered image.
 * Only painting counts against a caller, so a crawler may fetch kept pictures as often as it likes.
 */
export async function imageResponse(request: Request, job: ImageJob, type: string): Promise<Response> {
  const painted = await cachedOrPainted(job, () => mayPaint(callerOf(request)));
  return painted
    ? cacheableResponse(request, painted.bytes, type, cacheSecondsOf(painted))
    : tooManyRequests();
}
