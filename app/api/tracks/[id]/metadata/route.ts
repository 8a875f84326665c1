import { fetchTrack } from '@/lib/3-domain/track/read';
import { fetchMetadataText } from '@/lib/4-features/formats/metadata';
import { MetadataQuery } from '@/lib/4-features/formats/schemas';
import { cacheableResponse } from '@/lib/5-server/http/cacheable';
import { callerOf, rateLimiter } from '@/lib/5-server/http/limits';
import { logAndSkip } from '@/lib/5-server/http/log';
import { originOf } from '@/lib/5-server/http/origin';
import { readQuery } from '@/lib/5-server/http/parameters';
import { errorResponse, tooManyRequests, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';

const CACHE_SECONDS = 60;
const withinRate = rateLimiter('metadata', 300);

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    const { format } = readQuery(MetadataQuery, request);
    if (!(await withinRate(callerOf(request)))) return tooManyRequests();
    const track = await fetchTrack(serverNetwork(), (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    const text = await fetchMetadataText(
      serverNetwork(),
      originOf(request),
      track,
      format,
      logAndSkip('metadata'),
    );
    return cacheableResponse(request, text, 'application/json; charset=utf-8', CACHE_SECONDS);
  });
}
