'use client';

import dynamic from 'next/dynamic';
import { inertUntilHydrated } from '../ui/inert-until-hydrated';

// Most tracks have none of these. A server component cannot split them off itself.

export const GatedDownload = dynamic(() =>
  import('./gated-files').then((module) => inertUntilHydrated(module.GatedDownload)),
);
export const GatedText = dynamic(() =>
  import('./gated-files').then((module) => inertUntilHydrated(module.GatedText)),
);
export const LockStatus = dynamic(() =>
  import('./lock-status').then((module) => inertUntilHydrated(module.LockStatus)),
);
export const RecoveryKey = dynamic(() =>
  import('./recovery-key').then((module) => inertUntilHydrated(module.RecoveryKey)),
);
