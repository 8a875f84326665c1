import { fetchTrack } from '@/lib/3-domain/track/read';
import { frameImageJob } from '@/lib/5-server/farcaster/frames/image';
import { frameImageQuerySchema } from '@/lib/5-server/farcaster/frames/schemas';
import { readQuery } from '@/lib/5-server/http/parameters';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { imageResponse } from '@/lib/5-server/share/image/response';

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    const standing = readQuery(frameImageQuerySchema, request);
    const track = await fetchTrack(serverNetwork(), (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    return imageResponse(request, frameImageJob(serverNetwork(), track, standing), 'image/png');
  });
}
