import { ThumbnailQuery } from '@/lib/4-features/formats/schemas';
import { readQuery } from '@/lib/5-server/http/parameters';
import { withErrorResponse } from '@/lib/5-server/http/respond';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { thumbnailResponse } from '@/lib/5-server/share/image/thumbnail';

export function GET(request: Request): Promise<Response> {
  return withErrorResponse(() =>
    thumbnailResponse(request, serverNetwork(), readQuery(ThumbnailQuery, request)),
  );
}
