// `npm run fonts` writes the two small font files that every page preloads.
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './project';

const require = createRequire(import.meta.url);
const subsetFont: (font: Buffer, text: string, options: object) => Promise<Buffer> = require('subset-font');

/** As `unicode-range` in components/shell/fonts.css. Any other character comes from the whole font. */
const TEXT = `${String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index))}\u00a0·‘’“”…−`;
const WEIGHTS = { inter: { min: 400, max: 600 }, fraunces: 600 };

for (const [name, wght] of Object.entries(WEIGHTS)) {
  const whole = await readFile(
    require.resolve(`@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`),
  );
  const subset = await subsetFont(whole, TEXT, { targetFormat: 'woff2', variationAxes: { wght } });
  await writeFile(join(ROOT, 'components', 'shell', `${name}-ascii.woff2`), subset);
}
