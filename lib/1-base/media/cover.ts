import { StemmaError } from '../util/errors';
import { latin1, readBytes } from './bytes';
import { paintGeneratedCover } from './generated-cover';

export const COVER_PIXELS = 1200;

const MAX_IMAGE_BYTES = 50 * 1024 ** 2;
const JPEG_QUALITY = 0.88;
const JPEG_PNG_OR_WEBP = /^(\xff\xd8\xff|\x89PNG|RIFF.{4}WEBP)/s;

/** Only pixels pass through a canvas, so location data and every other tag stay behind. */
function paintJpeg(
  width: number,
  height: number,
  paint: (context: OffscreenCanvasRenderingContext2D) => void,
): Promise<Blob> {
  const canvas = new OffscreenCanvas(width, height);
  // A canvas in memory, since it is read back once and a GPU would only add a stall.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context)
    throw new StemmaError('unexpected', 'This browser could not draw the cover. Reload and try again.');
  paint(context);
  return canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
}

async function decodeImage(image: Blob): Promise<ImageBitmap> {
  if (!JPEG_PNG_OR_WEBP.test(latin1(await readBytes(image, 0, 12)))) {
    throw new StemmaError('bad-image', 'This is not a JPEG, PNG or WebP picture. Choose one of those.');
  }
  if (image.size > MAX_IMAGE_BYTES) {
    throw new StemmaError(
      'bad-image',
      'This picture is larger than the limit of 50 MiB. Choose a smaller one.',
    );
  }
  try {
    // The slice drops the claimed type. Browsers apply the EXIF orientation by default.
    return await createImageBitmap(image.slice());
  } catch (cause) {
    throw new StemmaError(
      'bad-image',
      'This picture is damaged or too big to open. Save it again or choose another.',
      {
        cause,
      },
    );
  }
}

/** The centre of a picture, upright, as a JPEG `aspect` times as wide as high. Transparency becomes white. */
export async function preparePicture(image: Blob, maxWidth: number, aspect = 1): Promise<Blob> {
  const bitmap = await decodeImage(image);
  const heightAt = (width: number): number => Math.max(1, Math.round(width / aspect));
  const crop = Math.min(bitmap.width, bitmap.height * aspect);
  const width = Math.min(crop, maxWidth);
  const [left, top] = [(bitmap.width - crop) >> 1, (bitmap.height - heightAt(crop)) >> 1];
  try {
    return await paintJpeg(width, heightAt(width), (context) => {
      context.fillStyle = '#fff';
      context.fillRect(0, 0, width, heightAt(width));
      context.imageSmoothingQuality = 'high';
      context.drawImage(bitmap, left, top, crop, heightAt(crop), 0, 0, width, heightAt(width));
    });
  } finally {
    bitmap.close();
  }
}

export const prepareCover = (image: Blob): Promise<Blob> => preparePicture(image, COVER_PIXELS);

/** Abstract artwork for a track without a cover. The same seed always gives the same design. */
export async function generateCover(seed: string): Promise<Blob> {
  return paintJpeg(COVER_PIXELS, COVER_PIXELS, (context) => paintGeneratedCover(context, COVER_PIXELS, seed));
}
