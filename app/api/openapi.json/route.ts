import { describeApi } from '@/lib/5-server/api/openapi';
import { originOf } from '@/lib/5-server/http/origin';

export function GET(request: Request): Response {
  return Response.json(describeApi(originOf(request)));
}
