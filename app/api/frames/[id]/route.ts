import { FRAME_HEADERS, handleFrameAction } from '@/lib/5-server/farcaster/frames/handler';
import { withErrorResponse } from '@/lib/5-server/http/respond';
import { serverChecker } from '@/lib/5-server/runtime/checker';

export const POST = (request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> =>
  withErrorResponse(async () => handleFrameAction(request, serverChecker(), (await params).id));

export const OPTIONS = (): Response => new Response(null, { status: 204, headers: FRAME_HEADERS });
