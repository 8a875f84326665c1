'use client';

import dynamic from 'next/dynamic';
import { inertUntilHydrated } from '../ui/inert-until-hydrated';

// Most tracks have none of these. A server component cannot split them off itself.

export const FamilyTree = dynamic(() =>
  import('./family-tree').then((module) => inertUntilHydrated(module.FamilyTree)),
);
export const StemList = dynamic(() =>
  import('./stem-list').then((module) => inertUntilHydrated(module.StemList)),
);
