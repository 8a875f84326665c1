import type { FarcasterSettings } from './settings';
import { splashOf } from './tags';

/**
 * The Mini App manifest.
 * Served without an association too, since Farcaster's tool reads the manifest before it signs one. There is
 * no `requiredChains`: its list lacks Lens Chain, and listening needs no chain.
 */
export const manifestOf = (origin: string, { association }: FarcasterSettings): object => ({
  accountAssociation: association,
  miniapp: {
    version: '1',
    name: 'Stemma',
    homeUrl: `${origin}/`,
    iconUrl: `${origin}/farcaster/icon.png`,
    ...splashOf(origin),
    subtitle: 'Listen, collect and remix',
    description:
      'Music from the people who made it. Play a track in your feed, and collect it to pay everyone it was made from.',
    primaryCategory: 'music',
    tags: ['music', 'remix', 'collect', 'lens'],
  },
});
