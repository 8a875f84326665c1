import { hasCode } from '../../1-base/util/errors';
import { sleep } from '../../1-base/util/sleep';
import type { ReadRange } from '../../2-clients/storage/range';
import type { Playable } from '../../3-domain/track/playable';

/** Gives a gated track's stream, decrypted, or null if the listener may not have it. */
export type Unlock = (trackId: string, mayPrompt: boolean) => Promise<ReadRange | null>;

/** How long the queue waits for a wallet that nobody is attending. */
const TIMEOUT_MS = 20_000;

/** The player's way to keys. It knows nothing of wallets or cryptography, which signed-out pages never load. */
export class Unlocker {
  unlock: Unlock = async () => null;
  /** After a refusal the wallet is asked again only when the listener presses play. */
  declined = false;

  /** `onLate` is called if the stream arrives after null was given for it. */
  async streamOf(track: Playable, onLate?: () => void): Promise<ReadRange | null> {
    const asked = this.unlock(track.id, !this.declined).catch((error) => {
      if (hasCode(error, 'refused')) this.declined = true;
      throw error;
    });
    const answer = await Promise.race([asked, sleep(TIMEOUT_MS).then(() => 'late' as const)]);
    if (answer !== 'late') return answer;
    this.declined = true;
    asked.then(
      (read) => read && onLate?.(),
      () => {},
    );
    return null;
  }
}
