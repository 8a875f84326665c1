'use client';

import dynamic from 'next/dynamic';
import { inertUntilHydrated } from '../ui/inert-until-hydrated';

// Many tracks have none. A server component cannot split this off itself.

export const Lyrics = dynamic(() =>
  import('../track/lyrics').then((module) => inertUntilHydrated(module.Lyrics)),
);
