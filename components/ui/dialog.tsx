'use client';

import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { IconButton } from './button';

type Props = { title: string; description?: ReactNode; onClose(): void; children: ReactNode };

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({ title, description, onClose, children }: Props): ReactNode {
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 grid place-items-center overflow-y-auto bg-black/60 p-3">
          <Radix.Content
            {...(!description && { 'aria-describedby': undefined })}
            // The second half of a double click lands on the overlay, and must not close what the first opened.
            onPointerDownOutside={(event) =>
              event.detail.originalEvent.pointerType === 'mouse' && event.preventDefault()
            }
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
            className="relative w-full min-w-0 max-w-md rounded-2xl border border-line bg-card p-5 shadow-2xl sm:p-6"
          >
            <Radix.Title className="heading pr-10 text-2xl">{title}</Radix.Title>
            {description && (
              <Radix.Description className="mt-2 text-sm text-soft wrap-anywhere">
                {description}
              </Radix.Description>
            )}
            <div className="mt-5 space-y-4">{children}</div>
            <Radix.Close asChild>
              <IconButton icon={X} label="Close" className="absolute top-4 right-4" />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
