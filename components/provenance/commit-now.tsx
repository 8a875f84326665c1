'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Actor } from '@/lib/lens/actor';
import { commitClaims } from '@/lib/provenance/commit';
import type { Claim } from '@/lib/provenance/registry';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';

export function CommitNow({ actor, claim }: { actor: Actor; claim: Claim }): ReactNode {
  const router = useRouter();
  const commit = useWrite(async (_, options) => {
    await commitClaims(actor, [claim], options);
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
