import { PlaysQuery } from '@/lib/5-server/catalogue/read/query';
import { readQuery } from '@/lib/5-server/http/parameters';
import { withErrorResponse } from '@/lib/5-server/http/respond';
import { readPlayHistory } from '@/lib/5-server/plays/history';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';

export function GET(request: Request): Promise<Response> {
  return withErrorResponse(async () => {
    const query = readQuery(PlaysQuery, request);
    return Response.json(await withCatalogue((db) => readPlayHistory(db, query)));
  });
}
