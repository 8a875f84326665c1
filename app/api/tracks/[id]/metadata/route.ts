import { fetchTrack } from '@/lib/3-domain/track/read';
import { fetchMetadataText } from '@/lib/4-features/formats/metadata';
import { MetadataQuery } from '@/lib/4-features/formats/schemas';
import { publicAnswer } from '@/lib/5-server/http/cacheable';
import { callerOf, perMinute } from '@/lib/5-server/http/limits';
import { logAndSkip } from '@/lib/5-server/http/log';
import { originOf } from '@/lib/5-server/http/origin';
import { readQuery } from '@/lib/5-server/http/parameters';
import { answering, errorResponse, tooManyRequests } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';

const KEPT_SECONDS = 60;
const mayAsk = perMinute(300);

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return answering(async () => {
    const { format } = readQuery(MetadataQuery, request);
    if (!(await mayAsk(callerOf(request)))) return tooManyRequests();
    const track = await fetchTrack(serverNetwork(), (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    const text = await fetchMetadataText(
      serverNetwork(),
      originOf(request),
      track,
      format,
      logAndSkip('metadata'),
    );
    return publicAnswer(request, text, 'application/json; charset=utf-8', KEPT_SECONDS);
  });
}
