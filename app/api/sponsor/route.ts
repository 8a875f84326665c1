import { readIssuers } from '@/lib/2-clients/lens/verify-id-token';
import { log } from '@/lib/5-server/http/log';
import { answering, errorResponse } from '@/lib/5-server/http/respond';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { createSponsorHandler } from '@/lib/5-server/sponsor/handler';
import { readSponsorSettings } from '@/lib/5-server/sponsor/settings';

type Handler = (request: Request) => Promise<Response>;

let handler: Handler | undefined;

function open(): Handler {
  const settings = readSponsorSettings(process.env);
  if (!settings) return async () => errorResponse(404, 'This site has no sponsorship.');
  return createSponsorHandler({
    network: serverNetwork(),
    settings,
    issuers: readIssuers(process.env),
    withDatabase: withCatalogue,
    warn: (message) => log('warn', 'sponsor', message),
  });
}

export function POST(request: Request): Promise<Response> {
  return answering(() => {
    handler ??= open();
    return handler(request);
  });
}
