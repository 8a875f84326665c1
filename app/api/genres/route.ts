import { toLabel } from '@/lib/5-server/api/search';
import { topSubjects } from '@/lib/5-server/catalogue/read/search';
import { withErrorResponse } from '@/lib/5-server/http/respond';
import { withCatalogue } from '@/lib/5-server/runtime/catalogue';

export function GET(): Promise<Response> {
  return withErrorResponse(async () => {
    const genres = await withCatalogue((db) => topSubjects(db, 'genre', 100));
    return Response.json({ items: genres.map(toLabel) });
  });
}
