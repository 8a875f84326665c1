import { readQuery } from '@/lib/api/parameters';
import { answering, errorResponse, tooManyRequests } from '@/lib/server/http';
import { callerOf, perMinute } from '@/lib/server/limits';
import { logAndSkip } from '@/lib/server/log';
import { serverNetwork } from '@/lib/server/network';
import { originOf } from '@/lib/server/origin';
import { publicAnswer } from '@/lib/share/http';
import { fetchMetadataText } from '@/lib/share/metadata';
import { MetadataQuery } from '@/lib/share/schemas';
import { fetchTrack } from '@/lib/track/read';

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
