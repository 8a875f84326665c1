import { type Checker, checkRule, listenerFor } from '../../../3-domain/gate/check';
import type { Verdict } from '../../../3-domain/gate/evaluate';
import type { Track } from '../../../3-domain/track/types';
import { countHeld } from '../../../4-features/collect/editions';
import type { ViewerStatus } from './schemas';
import type { Viewer } from './verify';

async function mayListen(
  checker: Checker,
  track: Track,
  { account, wallet }: Viewer,
): Promise<Verdict | undefined> {
  const lock = track.extras.gate?.locks.listen;
  if (!lock) return undefined;
  const listener = await listenerFor(checker, account, wallet).catch(
    (error) => void checker.onFailure?.(error),
  );
  return listener ? (await checkRule(checker, track, lock.rule, listener)).verdict : 'unknown';
}

/**
 * Whether the viewer has collected the track and may listen.
 * Read from the chain, which knows of a collect before Lens's index does.
 */
export async function fetchViewerStatus(
  checker: Checker,
  track: Track,
  viewer: Viewer,
): Promise<ViewerStatus> {
  const [held, listen] = await Promise.all([
    track.sale
      ? countHeld(checker.network, track.sale, viewer.account).catch(
          (error) => void checker.onFailure?.(error),
        )
      : 0n,
    mayListen(checker, track, viewer),
  ]);
  return { collected: held === undefined ? 'unknown' : held > 0n ? 'yes' : 'no', ...(listen && { listen }) };
}
