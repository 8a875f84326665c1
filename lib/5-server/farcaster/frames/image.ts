import { createCanvas, loadImage } from '@napi-rs/canvas';
import type { Network } from '../../../1-base/network/types';
import type { Track } from '../../../3-domain/track/types';
import { IMAGE_SHAPES } from '../../../4-features/formats/urls';
import { cachedOrPainted, type ImageJob } from '../../share/image/cache';
import { familiesFor } from '../../share/image/fonts';
import { shareImageJob } from '../../share/image/jobs';
import type { ViewerStatus } from './schemas';
import { type Caption, captionOf } from './wording';

const MARGIN = 64;
/** Where the share image has its waveform. */
const BAND_TOP = 436;

async function withCaption(poster: Buffer, { headline, detail }: Caption): Promise<Buffer> {
  const { width, height } = IMAGE_SHAPES.wide;
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.drawImage(await loadImage(poster), 0, 0);
  context.fillStyle = '#c01f48';
  context.fillRect(0, BAND_TOP, width, height - BAND_TOP);
  context.fillStyle = '#fff';
  context.font = `600 60px ${familiesFor(headline, 'display')}`;
  context.fillText(headline, MARGIN, BAND_TOP + 86, width - 2 * MARGIN);
  context.font = `500 36px ${familiesFor(detail, 'plain')}`;
  context.fillText(detail, MARGIN, BAND_TOP + 146, width - 2 * MARGIN);
  return canvas.encode('png');
}

/** The share image, with the viewer's status written across its foot. */
export function frameImageJob(network: Network, track: Track, viewerStatus: ViewerStatus): ImageJob {
  const poster = shareImageJob(network, track, 'wide');
  const caption = captionOf(track, viewerStatus);
  return {
    key: JSON.stringify([poster.key, caption]),
    async paint() {
      const painted = (await cachedOrPainted(poster, async () => true)) ?? (await poster.paint());
      return { ...painted, bytes: await withCaption(painted.bytes, caption) };
    },
  };
}
