'use client';

import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { ActionCall } from '@/lib/2-clients/lens/custom-actions';
import { fetchApprovedCollection, revokeEditionClaim } from '@/lib/4-features/actions/edition-claim';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { editionApprovalKey } from './query-keys';

/** Revokes the edition claim's token approval. Shown only if `call` configured it and it is still approved. */
export function RevokeApproval({ actor, call }: { actor: Actor; call: ActionCall }): ReactNode {
  const { data: approved, refetch } = useQuery({
    queryKey: editionApprovalKey(actor.profile.address, call),
    queryFn: () => fetchApprovedCollection(actor, call),
    gcTime: 0,
  });
  const revoke = useWrite(async (collection: Address, options) => {
    await revokeEditionClaim(actor, { action: call.action, collection }, options);
    await refetch();
  });
  if (!approved) return null;
  return (
    <div className="w-full space-y-2">
      <Note
        actions={
          <Button busy={revoke.pending} onClick={() => revoke.run(approved)}>
            Revoke approval
          </Button>
        }
      >
        It is still approved for your whole collection. Revoking also stops claims from that collection on
        your other tracks.
      </Note>
      <WriteStatus waiting={revoke.waiting} error={revoke.error} />
    </div>
  );
}
