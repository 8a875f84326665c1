import { fetchTrack } from '@/lib/3-domain/track/read';
import { ImageQuery } from '@/lib/4-features/formats/schemas';
import { readQuery } from '@/lib/5-server/http/parameters';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { shareImageJob } from '@/lib/5-server/share/image/jobs';
import { imageResponse } from '@/lib/5-server/share/image/response';

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    const { shape } = readQuery(ImageQuery, request);
    const track = await fetchTrack(serverNetwork(), (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    return imageResponse(request, shareImageJob(serverNetwork(), track, shape), 'image/png');
  });
}
