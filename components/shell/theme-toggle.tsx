'use client';

import { SunMoon } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button';

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
  // biome-ignore lint/suspicious/noDocumentCookie: the server needs it for the first paint, and Cookie Store is not everywhere.
  document.cookie = `stemma-theme=${dataset.theme}; path=/; max-age=31536000; samesite=lax`;
}

export function ThemeToggle(): ReactNode {
  return <IconButton icon={SunMoon} label="Switch between light and dark" onClick={switchTheme} />;
}
