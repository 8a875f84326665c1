import type { z } from 'zod';
import type { ThumbnailSize } from '../../../1-base/network/mirrors';
import type { Network } from '../../../1-base/network/types';
import { storedUrl } from '../../../1-base/network/uri';
import { StemmaError } from '../../../1-base/util/errors';
import type { ThumbnailQuery } from '../../../4-features/formats/schemas';
import { cacheableResponse } from '../../http/cacheable';
import { callerOf, rateLimiter } from '../../http/limits';
import { cachedOrPainted, type ImageJob } from './cache';
import { fetchSquare } from './picture';

const PIXELS: Record<ThumbnailSize, number> = { small: 160, medium: 448, large: 672 };
/** Not for ever: a file on Grove can be replaced or deleted. */
const BROWSER_SECONDS = 86_400;

const mayPaint = rateLimiter('thumbnail', 300);

/** A stored picture made small. Whenever that cannot be done, the caller is sent to the picture itself. */
export async function thumbnailResponse(
  request: Request,
  network: Network,
  { uri, size }: z.output<typeof ThumbnailQuery>,
): Promise<Response> {
  const url = storedUrl(network, uri);
  if (!url) throw new StemmaError('bad-input', 'uri must name a file on Grove or a configured gateway.');
  const job: ImageJob = {
    key: JSON.stringify(['thumbnail', size, url]),
    async paint() {
      const bytes = await fetchSquare(network, url, PIXELS[size], 'thumbnail');
      return { bytes: bytes ?? Buffer.alloc(0), isStandIn: !bytes };
    },
  };
  const painted = await cachedOrPainted(job, () => mayPaint(callerOf(request)));
  if (!painted || painted.isStandIn) return Response.redirect(url, 307);
  return cacheableResponse(request, painted.bytes, 'image/webp', BROWSER_SECONDS);
}
