import { previewAccess } from '@/lib/3-domain/gate/access';
import { fetchTrack } from '@/lib/3-domain/track/read';
import { AccessQuery } from '@/lib/5-server/api/schemas';
import { callerOf, rateLimiter } from '@/lib/5-server/http/limits';
import { readQuery } from '@/lib/5-server/http/parameters';
import { errorResponse, tooManyRequests, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverChecker } from '@/lib/5-server/runtime/checker';

const withinRate = rateLimiter('access', 300);

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    if (!(await withinRate(callerOf(request)))) return tooManyRequests();
    const { account, wallet } = readQuery(AccessQuery, request);
    const checker = serverChecker();
    const track = await fetchTrack(checker.network, (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    return Response.json(await previewAccess(checker, track, account, wallet), {
      headers: { 'cache-control': 'no-store' },
    });
  });
}
