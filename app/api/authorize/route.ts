import { answering, errorResponse } from '@/lib/server/http';
import { authorize } from '@/lib/sponsor/authorize';
import { readAuthorizationSettings } from '@/lib/sponsor/settings';

export function POST(request: Request): Promise<Response> {
  return answering(async () => {
    const settings = readAuthorizationSettings(process.env);
    return settings
      ? authorize(settings, request)
      : errorResponse(404, 'This site has no authorization endpoint.');
  });
}
