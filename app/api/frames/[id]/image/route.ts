import { fetchTrack } from '@/lib/3-domain/track/read';
import { frameImageJob } from '@/lib/5-server/farcaster/frames/image';
import { frameImageQuerySchema } from '@/lib/5-server/farcaster/frames/schemas';
import { readQuery } from '@/lib/5-server/http/parameters';
import { answering, errorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { imageAnswer } from '@/lib/5-server/share/image/answer';

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return answering(async () => {
    const standing = readQuery(frameImageQuerySchema, request);
    const track = await fetchTrack(serverNetwork(), (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    return imageAnswer(request, frameImageJob(serverNetwork(), track, standing), 'image/png');
  });
}
