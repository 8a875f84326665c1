import { Lock, LockOpen } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { trackPath } from '@/lib/3-domain/track/types';
import { deviceKeys } from '../session/device-keys';
import { Link } from '../ui/link';
import { useAccess } from '../viewer/use-access';

/** The badge on a gated track, which shows whether the viewer may listen. */
export function GatedMark({ trackId }: { trackId: string }): ReactNode {
  const isOpen = useAccess(trackId).data?.listen?.verdict === 'met';
  useEffect(() => {
    // Loads the code ahead of a press of play. It asks for no key.
    if (isOpen) deviceKeys().catch(() => {});
  }, [isOpen]);
  const [Icon, label] = isOpen ? [LockOpen, 'Unlocked for you'] : [Lock, 'Locked: see what unlocks it'];
  return (
    <Link
      href={`${trackPath({ id: trackId })}#access`}
      aria-label={label}
      title={label}
      className={`grid size-6 shrink-0 place-items-center ${isOpen ? 'text-accent' : 'text-soft'}`}
    >
      <Icon size={14} aria-hidden />
    </Link>
  );
}
