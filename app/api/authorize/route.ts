import { errorResponse, withErrorResponse } from '@/lib/5-server/http/respond';
import { authorize } from '@/lib/5-server/sponsor/authorize';
import { readAuthorizationSettings } from '@/lib/5-server/sponsor/settings';

export function POST(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    const settings = readAuthorizationSettings(process.env);
    return settings
      ? authorize(settings, request)
      : errorResponse(404, 'This site has no authorization endpoint.');
  });
}
