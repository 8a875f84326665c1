import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';

export function GatedMark(): ReactNode {
  return <Lock role="img" aria-label="Gated" size={14} className="shrink-0 text-soft" />;
}
