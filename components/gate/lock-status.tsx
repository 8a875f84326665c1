'use client';

import { Check, Circle, CircleHelp, Lock, LockOpen, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import type { Outcome } from '@/lib/3-domain/gate/evaluate';
import type { Explained } from '@/lib/3-domain/gate/explain';
import type { LockName } from '@/lib/3-domain/track/gate-format';
import { retryUnlock } from '@/lib/4-features/player/controls';
import { deviceKeys } from '../session/device-keys';
import { promptSignIn, useActor, useIsViewer } from '../session/session-store';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { useAccess } from '../viewer/use-access';
import { UnlockButton } from './unlock-button';

const REACTIONS = {
  met: [Check, 'Met'],
  unmet: [X, 'Not met'],
  unknown: [CircleHelp, 'Could not check'],
} as const;

const HEADINGS = {
  listen: ['The whole track is for people who', 'You can play the whole track'],
  download: ['The downloads are for people who', 'You can have the downloads'],
};

function Conditions({
  node,
  outcome,
  offers,
}: {
  node: Explained;
  outcome?: Outcome;
  offers: boolean;
}): ReactNode {
  const stillOffers = offers && outcome?.verdict !== 'met';
  if ('of' in node) {
    return (
      <ul className="space-y-2">
        {node.of.map((part, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a rule never changes order.
          <li key={index} className="space-y-2">
            {index > 0 && <p className="eyebrow">{node.type === 'all' ? 'and' : 'or'}</p>}
            <div className={'of' in part ? 'border-l-2 border-line pl-3' : undefined}>
              <Conditions node={part} outcome={outcome?.of?.[index]} offers={stillOffers} />
            </div>
          </li>
        ))}
      </ul>
    );
  }
  const [Mark, label] = outcome ? REACTIONS[outcome.verdict] : [Circle];
  return (
    <div className="space-y-2">
      <p className="flex gap-2">
        <Mark
          size={16}
          role="img"
          aria-label={label}
          aria-hidden={!label}
          className={`mt-0.5 shrink-0 ${outcome?.verdict === 'met' ? 'text-accent' : 'text-soft'}`}
        />
        <span className="min-w-0 wrap-anywhere">{node.text}</span>
      </p>
      {stillOffers && node.remedy && <UnlockButton remedy={node.remedy} />}
    </div>
  );
}

type Props = { trackId: string; author: Address; name: LockName; rule: Explained };

/** One lock's conditions, which of them the viewer meets, and the buttons that meet the rest. */
export function LockStatus({ trackId, author, name, rule }: Props): ReactNode {
  const actor = useActor();
  const isAuthor = useIsViewer(author);
  const { data, isError, isFetching, refetch } = useAccess(trackId);
  const outcome = data?.[name];
  const isOpen = outcome?.verdict === 'met';

  useEffect(() => {
    if (!isOpen || name !== 'listen') return;
    // Playing reports any failure.
    deviceKeys()
      .then((keys) => keys?.cue(trackId))
      .catch(() => {});
    retryUnlock();
  }, [isOpen, name, trackId]);

  const Icon = isOpen ? LockOpen : Lock;
  return (
    <div data-testid={`lock-${name}`} data-verdict={outcome?.verdict} className="space-y-3 text-sm">
      <h3 aria-live="polite" className="flex gap-2 font-semibold">
        <Icon size={16} aria-hidden className="mt-0.5 shrink-0" />
        {HEADINGS[name][Number(isOpen && !isAuthor)]}
      </h3>
      <Conditions node={rule} outcome={isAuthor ? undefined : outcome} offers={!isOpen && !isAuthor} />
      {(isError || outcome?.verdict === 'unknown') && (
        <Note
          actions={
            <Button busy={isFetching} onClick={() => refetch()}>
              Check again
            </Button>
          }
        >
          Your access could not be checked just now, which is not a refusal.
        </Note>
      )}
      {!actor && (
        <button type="button" className="link py-1 text-soft" onClick={() => promptSignIn()}>
          Have access already? Sign in
        </button>
      )}
    </div>
  );
}
