import { answerFrameAction, FRAME_HEADERS } from '@/lib/5-server/farcaster/frames/handler';
import { answering } from '@/lib/5-server/http/respond';
import { serverChecker } from '@/lib/5-server/runtime/checker';

export const POST = (request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> =>
  answering(async () => answerFrameAction(request, serverChecker(), (await params).id));

export const OPTIONS = (): Response => new Response(null, { status: 204, headers: FRAME_HEADERS });
