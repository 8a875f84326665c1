'use client';

import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { useFlash } from './use-flash';

export function CopyLink({ path, label = 'Copy link' }: { path: string; label?: string }): ReactNode {
  const [flash, show] = useFlash();
  async function copy(): Promise<void> {
    const url = window.location.origin + path;
    try {
      await navigator.clipboard.writeText(url);
      show('Link copied');
    } catch {
      window.prompt('Copy this link', url);
    }
  }
  return (
    <Button variant="quiet" icon={Link2} onClick={copy} aria-live={flash ? 'polite' : undefined}>
      {flash ?? label}
    </Button>
  );
}
