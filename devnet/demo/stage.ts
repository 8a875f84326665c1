import type { Network } from '../../lib/1-base/network/types';
import type { Actor } from '../../lib/2-clients/lens/actor';
import type { Username } from './catalogue';
import type { SeedLog } from './seed-log';

/** What the parts of the demo that come after the music work with. */
export type Stage = {
  network: Network;
  seedLog: SeedLog;
  /** Signs an artist in, and up if need be. */
  actor(username: Username): Promise<Actor>;
  /** By title, for the releases that are published. */
  trackIds: ReadonlyMap<string, string>;
};
