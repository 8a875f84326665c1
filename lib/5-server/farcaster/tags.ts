import type { Track } from '../../3-domain/track/types';
import { shareImagePath } from '../../4-features/formats/urls';

/** What a client shows while the app loads. */
export const splashOf = (origin: string): { splashImageUrl: string; splashBackgroundColor: string } => ({
  splashImageUrl: `${origin}/farcaster/splash.png`,
  splashBackgroundColor: '#141112',
});

/** The meta tags, by `name`, that make a cast of this track's page a Mini App. */
export function miniAppTags(origin: string, track: Track): Record<string, string> {
  const embed = (type: string): string =>
    JSON.stringify({
      version: '1',
      imageUrl: origin + shareImagePath(track, 'miniapp'),
      button: {
        title: track.extras.gate?.locks.listen ? 'Play the preview' : 'Play',
        // With no `url` a client opens the link as it was cast, which keeps its moment and its referrer.
        action: { type, name: 'Stemma', ...splashOf(origin) },
      },
    });
  return { 'fc:miniapp': embed('launch_miniapp'), 'fc:frame': embed('launch_frame') };
}
