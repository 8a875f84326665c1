import { failingParts } from '@/lib/5-server/api/health';
import { buildStage } from '@/lib/5-server/catalogue/indexer/rebuild';
import { ifCatalogue, serverCatalogue } from '@/lib/5-server/runtime/catalogue';
import { serverNetwork } from '@/lib/5-server/runtime/network';

export async function GET(): Promise<Response> {
  const network = serverNetwork();
  const [failing, stage] = await Promise.all([
    failingParts(network),
    ifCatalogue((db) => buildStage(db, network)),
  ]);
  if (serverCatalogue() && (stage ?? 'empty') === 'empty') failing.push('catalogue');
  return Response.json({ ok: failing.length === 0, failing }, { status: failing.length === 0 ? 200 : 503 });
}
