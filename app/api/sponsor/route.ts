import { setting } from '@/lib/1-base/settings/read';
import { log } from '@/lib/5-server/http/log';
import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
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
    issuers: setting('STEMMA_LENS_ISSUERS') ?? [],
    withDatabase: withCatalogue,
    warn: (message) => log('warn', 'sponsor', message),
  });
}

export function POST(request: Request): Promise<Response> {
  return withErrorResponse(() => {
    handler ??= open();
    return handler(request);
  });
}
