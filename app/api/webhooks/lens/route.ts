import { queueWebhookEvent } from '@/lib/5-server/catalogue/indexer/rereads';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { receiveSns } from '@/lib/5-server/webhook/receive';

export function POST(request: Request): Promise<Response> {
  return receiveSns(request, {
    network: serverNetwork(),
    env: process.env,
    onEvent: async (event) => void (await withCatalogue((db) => queueWebhookEvent(db, event))),
  });
}
