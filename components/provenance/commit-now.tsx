'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Claim } from '@/lib/2-clients/chain/commit-registry';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Track } from '@/lib/3-domain/track/types';
import { commitClaims } from '@/lib/4-features/provenance/commit';
import { registerTrack } from '@/lib/4-features/publish/register-track';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';

/** The button that commits a published track's master on chain. */
export function CommitNow({ actor, track, claim }: { actor: Actor; track: Track; claim: Claim }): ReactNode {
  const router = useRouter();
  const commit = useWrite(async (_, options) => {
    if (track.extras.terms) await registerTrack(actor, track, { ...options, claims: [claim] });
    else await commitClaims(actor, [claim], options);
    router.refresh();
  });
  return (
    <div className="space-y-3">
      <WriteStatus {...commit} />
      <Button variant="primary" busy={commit.pending} onClick={() => commit.run()}>
        Commit now
      </Button>
    </div>
  );
}
