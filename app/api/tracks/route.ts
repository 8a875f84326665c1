import { listTracks } from '@/lib/5-server/api/tracks';
import { TrackQuery } from '@/lib/5-server/catalogue/read/query';
import { originOf } from '@/lib/5-server/http/origin';
import { readQuery } from '@/lib/5-server/http/parameters';
import { withErrorResponse } from '@/lib/5-server/http/respond';
import { coalesceReads } from '@/lib/5-server/runtime/coalesce-reads';

const readPage = coalesceReads(listTracks);

export function GET(request: Request): Promise<Response> {
  return withErrorResponse(async () =>
    Response.json(await readPage(readQuery(TrackQuery, request), originOf(request))),
  );
}
