import { fetchProfile } from '@/lib/2-clients/lens/accounts';
import { cacheableResponse } from '@/lib/5-server/http/cacheable';
import { callerOf, rateLimiter } from '@/lib/5-server/http/limits';
import { originOf } from '@/lib/5-server/http/origin';
import { errorResponse, tooManyRequests, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { fetchEpisodes } from '@/lib/5-server/share/episodes';
import { feedXml } from '@/lib/5-server/share/feed';

const CACHE_SECONDS = 300;
const withinRate = rateLimiter('feed', 120);

export function GET(
  request: Request,
  { params }: { params: Promise<{ username: string }> },
): Promise<Response> {
  return withErrorResponse(async () => {
    if (!(await withinRate(callerOf(request)))) return tooManyRequests();
    const profile = await fetchProfile(serverNetwork(), (await params).username);
    if (!profile) return errorResponse(404, 'No account has this name.');
    const xml = feedXml(originOf(request), profile, await fetchEpisodes(serverNetwork(), profile.address));
    return cacheableResponse(request, xml, 'application/rss+xml; charset=utf-8', CACHE_SECONDS);
  });
}
