import { downloadVerified } from '@/lib/2-clients/storage/download';
import { fetchTrack } from '@/lib/3-domain/track/read';
import { callerOf, rateLimiter } from '@/lib/5-server/http/limits';
import { attachment, errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';

const mayDownload = rateLimiter('master', 120);

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return withErrorResponse(async () => {
    if (!(await mayDownload(callerOf(request))))
      return errorResponse(429, 'Too many downloads. Try again in a minute.');
    const network = serverNetwork();
    const track = await fetchTrack(network, (await params).id);
    const master = track?.extras.master;
    if (!track || !master) return errorResponse(404, 'No track with a master has this id.');
    if (master.parts.length === 0)
      return errorResponse(403, 'This master is gated. Unlock it on the track’s page.');
    return new Response(await downloadVerified(network, master), {
      headers: {
        // A stranger's bytes are served from our origin, so they never get a type that could run.
        'content-type': 'application/octet-stream',
        'content-length': String(master.size),
        'content-disposition': attachment(`${track.artist} - ${track.title}`, master.extension),
      },
    });
  });
}
