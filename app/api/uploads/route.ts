import { log } from '@/lib/5-server/http/log';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { ifCatalogue } from '@/lib/5-server/runtime/catalogue';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { readIpfsSettings } from '@/lib/5-server/uploads/settings';
import { allowSlowUploads } from '@/lib/5-server/uploads/slow-uploads';
import { createUploadHandler } from '@/lib/5-server/uploads/uploads';

type Handler = (request: Request) => Promise<Response>;

let handler: Handler | undefined;

function open(): Handler {
  const settings = readIpfsSettings(process.env);
  if (!settings) return async () => errorResponse(404, 'This site stores files on Grove, not through here.');
  allowSlowUploads();
  return createUploadHandler({
    network: serverNetwork(),
    settings,
    shared: ifCatalogue,
    warn: (message) => log('warn', 'ipfs', message),
  });
}

export function POST(request: Request): Promise<Response> {
  return withErrorResponse(() => {
    handler ??= open();
    return handler(request);
  });
}
