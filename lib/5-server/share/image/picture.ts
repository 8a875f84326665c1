import sharp, { type Sharp } from 'sharp';
import { latin1 } from '../../../1-base/media/bytes';
import type { Network } from '../../../1-base/network/types';
import { hasCode } from '../../../1-base/util/errors';
import { downloadFile } from '../../../2-clients/storage/download';
import { logFailure } from '../../http/log';

const MAX_BYTES = 12_000_000;
const MAX_PIXELS = 6000 * 6000;
const WAIT_MS = 4_000;
/** SVG is a program of sorts, and can name other files, so no decoder ever sees one. */
const RASTER = /^(\xff\xd8\xff|\x89PNG|GIF8|RIFF.{4}WEBP)/s;

const ENDINGS = {
  artwork: (image: Sharp, size: number): Sharp =>
    image
      .resize(size, size)
      .flatten({ background: '#fff' })
      .jpeg({ quality: 90, chromaSubsampling: '4:4:4' }),
  thumbnail: (image: Sharp, size: number): Sharp =>
    image.resize(size, size, { withoutEnlargement: true }).webp({ quality: 72, smartSubsample: true }),
};

/** A stranger's picture cut square, or null if it is elsewhere, too large, or not a picture. */
export async function fetchSquare(
  network: Network,
  url: string,
  size: number,
  use: keyof typeof ENDINGS = 'artwork',
): Promise<Buffer | null> {
  try {
    const file = await downloadFile(network, url, {
      max: MAX_BYTES,
      signal: AbortSignal.timeout(WAIT_MS),
      moveOnMs: WAIT_MS / 2,
    });
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (!RASTER.test(latin1(bytes, 0, 12))) return null;
    const image = sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true, failOn: 'error' });
    return await ENDINGS[use](image.timeout({ seconds: WAIT_MS / 1000 }), size).toBuffer();
  } catch (error) {
    if (hasCode(error, 'bad-setting')) throw error;
    logFailure('images', error);
    return null;
  }
}
