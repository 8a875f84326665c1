import { fetchProfile } from '@/lib/2-clients/lens/accounts';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { artworkJob } from '@/lib/5-server/share/image/jobs';
import { imageResponse } from '@/lib/5-server/share/image/response';

export function GET(
  request: Request,
  { params }: { params: Promise<{ username: string }> },
): Promise<Response> {
  return withErrorResponse(async () => {
    const profile = await fetchProfile(serverNetwork(), (await params).username);
    if (!profile) return errorResponse(404, 'No account has this name.');
    return imageResponse(request, await artworkJob(serverNetwork(), profile), 'image/jpeg');
  });
}
