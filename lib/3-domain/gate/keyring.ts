import { hasCode, StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { KEY_SESSION_ITEM } from '../../2-clients/lens/key-session-item';
import type { LockName } from '../track/gate-format';
import type { Track } from '../track/types';
import type { Verdict } from './evaluate';
import { type KeySession, signKeySession, storedKeySession } from './key-session';
import { couldNotCheck, notAllowed, requestKey } from './request-key';

export type KeyringOptions = {
  origin: string;
  /** Asked first, so that nobody signs only to be refused. */
  foresee?(track: Track, name: LockName): Promise<Verdict>;
};

/** One account's keys. They are kept in memory only; what is stored is the day's key session. */
export class Keyring {
  private readonly keys = new Map<string, Promise<string>>();
  private signing?: Promise<KeySession>;
  private closed = false;

  constructor(
    readonly actor: Actor,
    private readonly options: KeyringOptions,
  ) {}

  /** Whether keys can be had without a prompt in the wallet. */
  get hasPass(): boolean {
    return storedKeySession(this.actor) !== undefined;
  }

  keyFor(track: Track, name: LockName): Promise<string> {
    const lock = track.extras.gate?.locks[name];
    if (!lock)
      return Promise.reject(
        new StemmaError('damaged-file', 'This track names a key that it does not carry.'),
      );
    const id = `${track.id}/${lock.recipient}`;
    const key =
      this.keys.get(id) ??
      this.keySession(track, name)
        .then((keySession) => requestKey(this.actor.network, keySession, track.id, name, lock))
        .then((identity) => this.unlessClosed(identity));
    this.keys.set(id, key);
    key.catch((error) => {
      this.keys.delete(id);
      if (hasCode(error, 'bad-grant')) this.actor.store.removeItem(KEY_SESSION_ITEM);
    });
    return key;
  }

  /** Forgets the keys, and any that are still on their way. */
  close(): void {
    this.closed = true;
    this.keys.clear();
  }

  private unlessClosed<T>(value: T): T {
    if (this.closed) throw new StemmaError('signed-out', 'You are no longer signed in as that account.');
    return value;
  }

  private async keySession(track: Track, name: LockName): Promise<KeySession> {
    const verdict = this.unlessClosed(await this.options.foresee?.(track, name));
    if (verdict === 'unmet') throw notAllowed();
    const stored = storedKeySession(this.actor);
    if (stored) return stored;
    if (verdict === 'unknown') throw couldNotCheck();
    this.signing ??= signKeySession(this.actor, this.options.origin)
      .then((keySession) => {
        this.actor.store.setItem(KEY_SESSION_ITEM, JSON.stringify(this.unlessClosed(keySession)));
        return keySession;
      })
      .finally(() => {
        this.signing = undefined;
      });
    return this.signing;
  }
}
