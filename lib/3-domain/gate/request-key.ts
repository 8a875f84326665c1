import type { Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Lock, LockName } from '../track/gate-format';
import { decryptText } from './age';
import type { KeySession } from './key-session';
import { combineShares } from './lock';

const KEYHOLDER_WAIT_MS = 12_000;

/** Why one keyholder gave no share. */
type Miss = 'not-allowed' | 'bad-grant' | 'tampered' | 'could-not-check' | 'down';

const MISSES = ['not-allowed', 'bad-grant', 'tampered', 'could-not-check'];

/** A keyholder that we know is asked at its present address; a stranger's only over HTTPS. */
function keyholderUrl({ keyholders }: Network, share: Lock['shares'][number]): string | undefined {
  const known = keyholders.find(({ recipient, formerRecipients = [] }) =>
    [recipient, ...formerRecipients].includes(share.recipient),
  );
  return known?.url ?? (share.url.startsWith('https://') ? share.url : undefined);
}

export const notAllowed = (): StemmaError =>
  new StemmaError('not-allowed', 'Your account does not meet this track’s conditions.');

export const couldNotCheck = (): StemmaError =>
  new StemmaError(
    'could-not-check',
    'Your access could not be checked just now, which is not a refusal. Try again in a moment.',
  );

function explain(lock: Lock, misses: Miss[]): StemmaError {
  const spare = lock.shares.length - lock.threshold;
  // No more than the spare keyholders can be lying or broken without the key being out of reach anyway.
  const agreeOn = (miss: Miss): boolean => misses.filter((other) => other === miss).length > spare;
  if (agreeOn('not-allowed')) return notAllowed();
  if (agreeOn('bad-grant'))
    return new StemmaError(
      'bad-grant',
      'The keyholders did not accept your signature. Check this device’s clock, and try again.',
    );
  if (agreeOn('tampered'))
    return new StemmaError(
      'not-allowed',
      'This post carries keys that were not made for it, so nobody can unlock it.',
    );
  if (misses.includes('could-not-check')) return couldNotCheck();
  return new StemmaError(
    'could-not-check',
    `Too few keyholders are answering: this track needs ${lock.threshold} of its ${lock.shares.length}. Try again later.`,
  );
}

/** Gets a lock's key: asks every keyholder at once, and resolves as soon as enough good shares are in. */
export function requestKey(
  network: Network,
  keySession: KeySession,
  post: string,
  name: LockName,
  lock: Lock,
): Promise<string> {
  const shares: string[] = [];
  const misses: Miss[] = [];

  async function ask(url: string | undefined): Promise<void> {
    try {
      if (!url) throw new Error('No address.');
      // Sent as plain text, which spares the browser a preflight request.
      const body = JSON.stringify({ version: 1, post, lock: name, grant: keySession.grant });
      const response = await fetch(url, {
        method: 'POST',
        body,
        signal: AbortSignal.timeout(KEYHOLDER_WAIT_MS),
      });
      const answer = await response.json();
      if (response.ok) shares.push(await decryptText(answer.share, keySession.identity));
      else misses.push(MISSES.includes(answer.code) ? answer.code : 'down');
    } catch {
      misses.push('down');
    }
  }

  const attempts = lock.shares.map(async (share) => {
    await ask(keyholderUrl(network, share));
    return (await combineShares(lock, shares)) ?? Promise.reject();
  });
  return Promise.any(attempts).catch(() => Promise.reject(explain(lock, misses)));
}
