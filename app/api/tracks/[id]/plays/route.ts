import { isPostId } from '@/lib/2-clients/lens/posts';
import { fetchTrack } from '@/lib/3-domain/track/read';
import { PlaySchema } from '@/lib/5-server/api/schemas';
import { isCatalogued } from '@/lib/5-server/catalogue/read/facts';
import { callerOf, rateLimiter, readText } from '@/lib/5-server/http/limits';
import { readAs } from '@/lib/5-server/http/parameters';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { recordPlay } from '@/lib/5-server/plays/record';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';
import { serverNetwork } from '@/lib/5-server/runtime/network';

const mayReport = rateLimiter('plays', 300);

/** The decimal id. A track may be played before the catalogue has heard of it. */
async function trackIdOf(id: string): Promise<string | undefined> {
  if (isPostId(id) && (await withCatalogue((db) => isCatalogued(db, id)))) return id;
  return (await fetchTrack(serverNetwork(), id))?.id;
}

export function POST(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    const address = callerOf(request);
    if (!(await mayReport(address))) return errorResponse(429, 'Too many plays. Try again in a minute.');
    const body = await readText(request, 1_000)
      .then((text) => JSON.parse(text ?? ''))
      .catch(() => undefined);
    const { listener } = readAs(PlaySchema, body);
    const trackId = await trackIdOf((await params).id);
    if (!trackId) return errorResponse(404, 'No track has this id.');
    return Response.json({
      counted: await withCatalogue((db) => recordPlay(db, { trackId, listener, address })),
    });
  });
}
