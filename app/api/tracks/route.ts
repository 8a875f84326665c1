import { listTracks } from '@/lib/5-server/api/tracks';
import { TrackQuery } from '@/lib/5-server/catalogue/read/query';
import { originOf } from '@/lib/5-server/http/origin';
import { readQuery } from '@/lib/5-server/http/parameters';
import { answering } from '@/lib/5-server/http/respond';
import { shareReads } from '@/lib/5-server/runtime/share-reads';

const readPage = shareReads(listTracks);

export function GET(request: Request): Promise<Response> {
  return answering(async () =>
    Response.json(await readPage(readQuery(TrackQuery, request), originOf(request))),
  );
}
