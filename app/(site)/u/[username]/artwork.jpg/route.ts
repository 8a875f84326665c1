import { fetchProfile } from '@/lib/2-clients/lens/accounts';
import { answering, errorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { imageAnswer } from '@/lib/5-server/share/image/answer';
import { artworkJob } from '@/lib/5-server/share/image/jobs';

export function GET(
  request: Request,
  { params }: { params: Promise<{ username: string }> },
): Promise<Response> {
  return answering(async () => {
    const profile = await fetchProfile(serverNetwork(), (await params).username);
    if (!profile) return errorResponse(404, 'No account has this name.');
    return imageAnswer(request, await artworkJob(serverNetwork(), profile), 'image/jpeg');
  });
}
