import { failingParts } from '@/lib/server/health';
import { serverNetwork } from '@/lib/server/network';

export async function GET(): Promise<Response> {
  const failing = await failingParts(serverNetwork());
  return Response.json({ ok: failing.length === 0, failing }, { status: failing.length === 0 ? 200 : 503 });
}
