import { create } from 'zustand';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Address } from '@/lib/1-base/network/types';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Profile } from '@/lib/2-clients/lens/profile';

/** Set while a wallet is connected, so that the next visit loads the wallet code without being asked. */
export const CONNECTED_KEY = 'stemma.connected';

type SessionState = {
  /** Whether the wallet code has been called for. */
  wanted: boolean;
  /** True once any stored connection and sign-in have been looked at. */
  settled: boolean;
  /** `at-once` skips the dialog's own button when there is nothing to choose. */
  prompt: 'sign-in' | 'at-once' | 'switch' | null;
  actor: Actor | null;
};

/**
 * The sign-in store.
 * All that signed-out pages know of wallets. It imports only types, which keeps wallet code out of them.
 */
export const useSession = create<SessionState>(() => ({
  wanted: false,
  settled: false,
  prompt: null,
  actor: null,
}));

/** The signed-in account, or null. */
export const useActor = (): Actor | null => useSession(({ actor }) => actor);

/** Whether this address is the signed-in account's. */
export const useIsViewer = (address: Address): boolean =>
  useSession(({ actor }) => sameAddress(actor?.profile.address, address));

/** Opens the sign-in dialog, and loads the wallet code if need be. */
export const promptSignIn = (prompt: SessionState['prompt'] = 'sign-in'): void =>
  useSession.setState({ wanted: true, prompt });

/** Closes the sign-in dialog. */
export const closePrompt = (): void => useSession.setState({ prompt: null });

/** The signed-in account, after walking through sign-in if need be. Null if the person backs out. */
export function requireActor(): Promise<Actor | null> {
  const { actor } = useSession.getState();
  if (actor) return Promise.resolve(actor);
  promptSignIn();
  return new Promise((resolve) => {
    const unsubscribe = useSession.subscribe((state) => {
      if (state.prompt && !state.actor) return;
      unsubscribe();
      resolve(state.actor);
    });
  });
}

/** The signed-in account or null, once any stored sign-in has been resumed. It never prompts. */
export function settledActor(): Promise<Actor | null> {
  return new Promise((resolve) => {
    const check = ({ wanted, settled, actor }: SessionState): void => {
      if (wanted && !settled) return;
      unsubscribe();
      resolve(actor);
    };
    const unsubscribe = useSession.subscribe(check);
    check(useSession.getState());
  });
}

/** Drops a session that Lens no longer honours, and opens the sign-in dialog. */
export function signInAgain(): void {
  useSession.setState({ actor: null, prompt: 'sign-in' });
}

/** Updates the session after the signed-in account's name or picture has changed. */
export function showProfile(profile: Profile): void {
  useSession.setState(({ actor }) =>
    actor && sameAddress(actor.profile.address, profile.address) ? { actor: { ...actor, profile } } : {},
  );
}
