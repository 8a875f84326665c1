import { fetchTrack } from '@/lib/3-domain/track/read';
import { presentLive } from '@/lib/5-server/api/tracks';
import { originOf } from '@/lib/5-server/http/origin';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    const track = await fetchTrack(serverNetwork(), (await params).id);
    return track
      ? Response.json((await presentLive([track], originOf(request)))[0])
      : errorResponse(404, 'No track has this id.');
  });
}
