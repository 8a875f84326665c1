'use client';

import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { ReportDialog } from '../social/report-dialog';
import { useAccountChoices } from '../social/use-account-choices';
import { MoreMenu } from '../ui/menu';

export function ProfileMenu({ actor, profile }: { actor: Actor; profile: Profile }): ReactNode {
  const { choices, dialog } = useAccountChoices(actor, profile);
  const [reporting, setReporting] = useState(false);
  return (
    <>
      <MoreMenu
        label="More about this account"
        choices={[...choices, ['Report', () => setReporting(true)]]}
      />
      {dialog}
      {reporting && (
        <ReportDialog
          actor={actor}
          target={{ account: profile.address }}
          onClose={() => setReporting(false)}
        />
      )}
    </>
  );
}
