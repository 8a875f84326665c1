import { searchResponse } from '@/lib/5-server/api/search';
import { SearchQuery } from '@/lib/5-server/catalogue/read/query';
import { originOf } from '@/lib/5-server/http/origin';
import { readQuery } from '@/lib/5-server/http/parameters';
import { withErrorResponse } from '@/lib/5-server/http/respond';

export function GET(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    const { q, limit } = readQuery(SearchQuery, request);
    return Response.json(await searchResponse(q, limit, originOf(request)));
  });
}
