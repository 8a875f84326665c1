import { fetchTrack } from '@/lib/3-domain/track/read';
import { OEmbedQuery } from '@/lib/4-features/formats/schemas';
import { cacheableResponse } from '@/lib/5-server/http/cacheable';
import { originOf } from '@/lib/5-server/http/origin';
import { readQuery } from '@/lib/5-server/http/parameters';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { OEMBED_SECONDS, toOEmbed, trackIdIn } from '@/lib/5-server/share/oembed';

export function GET(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    const query = readQuery(OEmbedQuery, request);
    if (query.format !== 'json') return errorResponse(501, 'format must be json.');
    const origin = originOf(request);
    const id = trackIdIn(origin, query.url);
    const track = id && (await fetchTrack(serverNetwork(), id));
    if (!track) return errorResponse(404, 'url is not the address of a track on this site.');
    return cacheableResponse(
      request,
      JSON.stringify(toOEmbed(origin, track, query)),
      'application/json',
      OEMBED_SECONDS,
    );
  });
}
