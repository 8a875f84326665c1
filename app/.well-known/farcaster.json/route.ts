import { manifestOf } from '@/lib/5-server/farcaster/manifest';
import { readFarcasterSettings } from '@/lib/5-server/farcaster/settings';
import { originOf } from '@/lib/5-server/http/origin';
import { withErrorResponse } from '@/lib/5-server/http/respond';

export const dynamic = 'force-dynamic';

export const GET = (request: Request): Promise<Response> =>
  withErrorResponse(async () =>
    Response.json(manifestOf(originOf(request), readFarcasterSettings(process.env)), {
      headers: { 'access-control-allow-origin': '*' },
    }),
  );
