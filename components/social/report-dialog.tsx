'use client';

import { type ReactNode, useState } from 'react';
import { StemmaError } from '@/lib/1-base/util/errors';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { type ReportTarget, report } from '@/lib/2-clients/lens/moderation';
import { ACCOUNT_REASONS, POST_REASONS } from '@/lib/2-clients/lens/report-reasons';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/field';
import { invalidate } from '../ui/lazy-query';
import { Note } from '../ui/note';
import { postStateKey } from '../viewer/query-keys';

type Props = { actor: Actor; target: ReportTarget; onClose(): void };

export function ReportDialog({ actor, target, onClose }: Props): ReactNode {
  const isPost = 'post' in target;
  const [reason, setReason] = useState('');
  const [details, setDetails] = useState('');
  const [sent, setSent] = useState(false);
  const send = useWrite(async () => {
    if (!reason) throw new StemmaError('bad-input', 'Choose a reason.');
    await report(actor, target, reason, details);
    setSent(true);
    void invalidate(postStateKey.all);
  });
  return (
    <Dialog
      title={isPost ? 'Report this post' : 'Report this account'}
      description="Reports go to Lens’s moderators. The person is not told."
      onClose={onClose}
    >
      {sent ? (
        <Note>Your report was sent.</Note>
      ) : (
        <>
          <SelectField
            label="Reason"
            value={reason}
            options={[['', 'Choose…'], ...Object.entries(isPost ? POST_REASONS : ACCOUNT_REASONS)]}
            onChange={setReason}
          />
          <TextField label="Details" hint="Optional." rows={3} value={details} onChange={setDetails} />
          <WriteStatus {...send} />
          <Button variant="primary" busy={send.pending} onClick={() => send.run()}>
            Send report
          </Button>
        </>
      )}
    </Dialog>
  );
}
