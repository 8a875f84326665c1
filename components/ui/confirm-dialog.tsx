'use client';

import type { ReactNode } from 'react';
import { Button } from './button';
import { Dialog } from './dialog';

type Props = { title: string; description: string; action: string; onConfirm(): void; onClose(): void };

export function ConfirmDialog({ action, onConfirm, ...dialog }: Props): ReactNode {
  return (
    <Dialog {...dialog}>
      <div className="flex flex-wrap gap-2">
        <Button onClick={dialog.onClose}>Cancel</Button>
        <Button
          variant="primary"
          onClick={() => {
            dialog.onClose();
            onConfirm();
          }}
        >
          {action}
        </Button>
      </div>
    </Dialog>
  );
}
