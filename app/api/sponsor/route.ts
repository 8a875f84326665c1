import { readIssuers } from '@/lib/lens/verify-id-token';
import { withCatalogue } from '@/lib/server/catalogue';
import { answering, errorResponse } from '@/lib/server/http';
import { log } from '@/lib/server/log';
import { serverNetwork } from '@/lib/server/network';
import { createSponsorHandler } from '@/lib/sponsor/handler';
import { readSponsorSettings } from '@/lib/sponsor/settings';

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
