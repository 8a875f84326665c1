import { preload } from 'react-dom';
import fraunces from './fraunces-ascii.woff2';
import inter from './inter-ascii.woff2';

/** Preloads the fonts. Left to the stylesheet, they come after the first paint, and the text then moves. */
export function preloadFonts(): void {
  for (const url of [inter, fraunces]) preload(url, { as: 'font', type: 'font/woff2', crossOrigin: '' });
}
