import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { handleOf, type Profile } from '@/lib/2-clients/lens/profile';
import { ConfirmDialog } from '../ui/confirm-dialog';
import type { MenuChoice } from '../ui/menu';
import { setRelation } from '../viewer/toggles';
import { usePendingToggle, useRelation } from '../viewer/use-viewer';

/** Mute and block, for a menu, and the dialog that blocking opens. */
export function useAccountChoices(
  actor: Actor,
  profile: Profile,
): { choices: MenuChoice[]; dialog: ReactNode } {
  const { address } = profile;
  const handle = handleOf(profile);
  const relation = useRelation(address);
  const muted = usePendingToggle('muted', address) ?? relation?.muted;
  const blocked = usePendingToggle('blocked', address) ?? relation?.blocked;
  const [asking, setAsking] = useState(false);
  const block = (on: boolean): void => setRelation(actor, 'blocked', address, on);
  return {
    choices: [
      [`${muted ? 'Unmute' : 'Mute'} ${handle}`, () => setRelation(actor, 'muted', address, !muted)],
      [`${blocked ? 'Unblock' : 'Block'} ${handle}`, () => (blocked ? block(false) : setAsking(true))],
    ],
    dialog: asking && (
      <ConfirmDialog
        title={`Block ${handle}?`}
        description="They will not be able to follow you or comment on your posts, and you will not see theirs. They can still listen, quote and repost, and a follow that they already have stays. A block is public, on chain; muting is private."
        action="Block"
        onConfirm={() => block(true)}
        onClose={() => setAsking(false)}
      />
    ),
  };
}
