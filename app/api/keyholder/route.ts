import { createKeyholder, type KeyholderHandler } from '@/lib/keyholder/handler';
import { readKeyholderKeys } from '@/lib/keyholder/keys';
import { serverChecker } from '@/lib/server/checker';
import { errorResponse } from '@/lib/server/http';
import { callerOf } from '@/lib/server/limits';

let handler: Promise<KeyholderHandler> | undefined;

async function handle(request: Request): Promise<Response> {
  const keys = process.env.STEMMA_KEYHOLDER_KEYS?.trim();
  if (!keys) return errorResponse(404, 'This Stemma is not a keyholder.');
  handler ??= readKeyholderKeys(keys, 'STEMMA_KEYHOLDER_KEYS').then((identities) =>
    createKeyholder({ ...serverChecker(), identities }),
  );
  return (await handler)(request, callerOf(request));
}

export { handle as GET, handle as OPTIONS, handle as POST };
