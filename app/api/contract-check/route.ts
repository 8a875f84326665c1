import { hasCode } from '@/lib/1-base/util/errors';
import { ContractQuerySchema, inspectContract } from '@/lib/3-domain/gate/inspect';
import { callerOf, rateLimiter, readText } from '@/lib/5-server/http/limits';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverChecker } from '@/lib/5-server/runtime/checker';

const withinRate = rateLimiter('contract-check', 120);

export function POST(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    if (!(await withinRate(callerOf(request))))
      return errorResponse(429, 'Too many checks. Try again in a minute.');
    const inquiry = await readText(request, 4_096)
      .then((text) => ContractQuerySchema.parse(JSON.parse(text ?? '')))
      .catch(() => undefined);
    if (!inquiry) return errorResponse(400, 'The body must be JSON with chainId, contract and kind.');
    // A contract of the wrong kind is an answer to the question, not a fault in it.
    const facts = await inspectContract(serverChecker().chains, inquiry).catch((error) =>
      hasCode(error, 'bad-input') ? { problem: error.message } : Promise.reject(error),
    );
    return Response.json(facts);
  });
}
