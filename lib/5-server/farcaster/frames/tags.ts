import { editionsLeft, isStopped, type Track, trackPath } from '../../../3-domain/track/types';
import { shareImagePath } from '../../../4-features/formats/urls';

/** A button of an Open Frame. A button with a `link` opens it; any other posts to our handler. */
export type FrameButton = { label: string; link?: string };
export type Frame = { image: string; alt: string; postUrl: string; buttons: FrameButton[] };

const LENS_FRAMES_VERSION = '1.1.0';

export const framePath = ({ id }: { id: string }): string => `/api/frames/${id}`;

export const isOnSale = ({ sale, collects }: Track): boolean =>
  sale !== null && !isStopped(sale) && editionsLeft(sale, collects) !== 0;

export const listenButton = (origin: string, track: Track, isPreview: boolean): FrameButton => ({
  label: isPreview ? 'Listen to the preview' : 'Listen',
  link: origin + trackPath(track),
});

export const collectButton = (origin: string, track: Track, label = 'Collect'): FrameButton => ({
  label,
  link: `${origin}${trackPath(track)}#collect`,
});

/** A frame's Open Frames meta tags, by `property`. */
export function tagsOf({ image, alt, postUrl, buttons }: Frame): Record<string, string> {
  const ofButtons = buttons.flatMap(({ label, link }, index) => {
    const name = `of:button:${index + 1}`;
    return [
      [name, label],
      [`${name}:action`, link ? 'link' : 'post'],
      ...(link ? [[`${name}:target`, link]] : []),
    ];
  });
  return {
    'of:version': 'vNext',
    'of:accepts:lens': LENS_FRAMES_VERSION,
    'of:accepts:anonymous': '1.0',
    'of:image': image,
    'of:image:aspect_ratio': '1.91:1',
    'of:image:alt': alt,
    'of:post_url': postUrl,
    ...Object.fromEntries(ofButtons),
  };
}

/** The meta tags, by `property`, of a track's first frame. Clients cache it, so it names no price. */
export function frameTags(origin: string, track: Track): Record<string, string> {
  const isGated = Boolean(track.extras.gate?.locks.listen);
  return tagsOf({
    image: origin + shareImagePath(track, 'wide'),
    alt: `${track.title} by ${track.artist}`,
    postUrl: origin + framePath(track),
    buttons: [
      listenButton(origin, track, isGated),
      ...(isOnSale(track) ? [collectButton(origin, track)] : []),
      ...(track.sale || isGated ? [{ label: isGated ? 'Can I listen?' : 'Do I have it?' }] : []),
    ],
  });
}
