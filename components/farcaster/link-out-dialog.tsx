'use client';

import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Host } from '@/lib/5-server/farcaster/host';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Note } from '../ui/note';
import { useMutation } from '../ui/query';

type Props = { host: Host; onOtherWallet(): void; onClose(): void };

/** Offers to continue in the browser when the Farcaster wallet cannot be used. */
export function LinkOutDialog({ host, onOtherWallet, onClose }: Props): ReactNode {
  const open = useMutation({
    mutationFn: () => host.openInBrowser(window.location.href),
    onSuccess: onClose,
  });
  return (
    <Dialog
      title="Continue in your browser"
      description="Your Farcaster wallet does not work on Lens Chain. You can keep listening here, and collect, follow or comment in your browser."
      onClose={onClose}
    >
      {open.error && (
        <Note tone="problem">The browser did not open. Go to {window.location.href} yourself.</Note>
      )}
      <Button variant="primary" icon={ExternalLink} className="w-full" onClick={() => open.mutate()}>
        Open in browser
      </Button>
      <Button variant="quiet" className="w-full" onClick={onOtherWallet}>
        Use another wallet here
      </Button>
    </Dialog>
  );
}
