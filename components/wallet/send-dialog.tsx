'use client';

import { type ComponentProps, type ReactNode, useState } from 'react';
import { Dialog } from '../ui/dialog';

type Props = ComponentProps<typeof Dialog> & { isSending?: boolean };

/**
 * A dialog that sends a transaction.
 * Stays open while it sends: closing would not stop the transaction, only hide its outcome and invite a repeat.
 */
export function SendDialog({ isSending, onClose, children, ...props }: Props): ReactNode {
  const [triedToClose, setTriedToClose] = useState(false);
  if (triedToClose && !isSending) setTriedToClose(false);
  return (
    <Dialog {...props} onClose={isSending ? () => setTriedToClose(true) : onClose}>
      {children}
      {triedToClose && (
        <p role="status" className="text-sm text-soft">
          This stays open until it has finished. If your wallet is still asking, reject the request there to
          cancel.
        </p>
      )}
    </Dialog>
  );
}
