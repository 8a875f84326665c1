import '@fontsource-variable/fraunces';
import '@fontsource-variable/inter';
import fraunces from '@fontsource-variable/fraunces/files/fraunces-latin-wght-normal.woff2';
import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
import { preload } from 'react-dom';

/** Preloads the fonts. Left to the stylesheet, they come after the first paint, and the text then moves. */
export function preloadFonts(): void {
  for (const url of [inter, fraunces]) preload(url, { as: 'font', type: 'font/woff2', crossOrigin: '' });
}
