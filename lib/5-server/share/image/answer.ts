import { publicAnswer } from '../../http/cacheable';
import { callerOf, perMinute } from '../../http/limits';
import { tooManyRequests } from '../../http/respond';
import { type ImageJob, keptOrPainted, secondsToKeep } from './cache';

const mayPaint = perMinute(120);

/** Only painting counts against a caller, so a crawler may fetch kept pictures as often as it likes. */
export async function imageAnswer(request: Request, job: ImageJob, type: string): Promise<Response> {
  const painted = await keptOrPainted(job, () => mayPaint(callerOf(request)));
  return painted ? publicAnswer(request, painted.bytes, type, secondsToKeep(painted)) : tooManyRequests();
}
