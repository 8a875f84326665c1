import { foreseeAccess } from '@/lib/gate/access';
import { addressSchema } from '@/lib/gate/rule';
import { serverChecker } from '@/lib/server/checker';
import { answering, errorResponse } from '@/lib/server/http';
import { callerOf, perMinute } from '@/lib/server/limits';
import { fetchTrack } from '@/lib/track/read';

const mayAsk = perMinute(300);

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return answering(async () => {
    if (!(await mayAsk(callerOf(request))))
      return errorResponse(429, 'Too many requests. Try again in a minute.');
    const query = new URL(request.url).searchParams;
    const [account, wallet] = ['account', 'wallet'].map(
      (name) => addressSchema.safeParse(query.get(name)).data,
    );
    if (!account || !wallet)
      return errorResponse(400, `${account ? 'wallet' : 'account'} must be an address.`);
    const checker = serverChecker();
    const track = await fetchTrack(checker.network, (await params).id);
    if (!track) return errorResponse(404, 'No track has this id.');
    return Response.json(await foreseeAccess(checker, track, account, wallet), {
      headers: { 'cache-control': 'no-store' },
    });
  });
}
