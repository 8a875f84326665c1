import { setting } from '@/lib/1-base/settings/read';
import { callerOf } from '@/lib/5-server/http/limits';
import { errorResponse } from '@/lib/5-server/http/respond';
import { createKeyholder, type KeyholderHandler } from '@/lib/5-server/keyholder/handler';
import { readKeyholderKeys } from '@/lib/5-server/keyholder/keys';
import { serverChecker } from '@/lib/5-server/runtime/checker';

let handler: Promise<KeyholderHandler> | undefined;

async function handle(request: Request): Promise<Response> {
  const keys = setting('STEMMA_KEYHOLDER_KEYS');
  if (!keys) return errorResponse(404, 'This Stemma is not a keyholder.');
  handler ??= readKeyholderKeys(keys, 'STEMMA_KEYHOLDER_KEYS').then((identities) =>
    createKeyholder({ ...serverChecker(), identities }),
  );
  return (await handler)(request, callerOf(request));
}

export { handle as GET, handle as OPTIONS, handle as POST };
