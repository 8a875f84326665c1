import { KEY_SESSION_ITEM } from '@/lib/2-clients/lens/key-session-item';
import type { DeviceKeys } from '@/lib/3-domain/gate/device-keys';
import { forgetKeys, retryUnlock, unlockWith } from '@/lib/4-features/player/controls';
import { settledActor, useSession } from './session-store';

let keys: Promise<DeviceKeys> | undefined;

/** The signed-in account's keys, or null when signed out. */
export async function deviceKeys(): Promise<DeviceKeys | null> {
  const actor = await settledActor();
  // The window check lets the bundler leave the cryptography out of the server build.
  if (typeof window === 'undefined' || !actor) return null;
  keys ??= import('@/lib/3-domain/gate/device-keys').then(({ DeviceKeys }) => new DeviceKeys(actor));
  return keys.catch((error) => {
    keys = undefined;
    throw error;
  });
}

/** Gives the player its keys, and takes them back when the account changes here or signs out in another tab. */
export function attachKeys(onForget: () => void): () => void {
  function forget(): void {
    keys?.then(
      (old) => old.close(),
      () => {},
    );
    keys = undefined;
    forgetKeys();
    onForget();
  }
  unlockWith(async (trackId, mayPrompt) => (await deviceKeys())?.stream(trackId, mayPrompt) ?? null);
  const unsubscribe = useSession.subscribe(({ actor }, before) => {
    // A new name or picture makes a new actor with the same sign-in, whose keys still hold.
    if (actor?.lens === before.actor?.lens && actor?.profile.address === before.actor?.profile.address)
      return;
    if (before.actor) forget();
    if (before.actor && actor && actor.profile.address !== before.actor.profile.address)
      actor.store.removeItem(KEY_SESSION_ITEM);
    if (actor) retryUnlock();
  });
  const onStorage = ({ key, newValue }: StorageEvent): void => {
    if (key === KEY_SESSION_ITEM && newValue === null) forget();
  };
  window.addEventListener('storage', onStorage);
  return () => {
    unsubscribe();
    window.removeEventListener('storage', onStorage);
  };
}
