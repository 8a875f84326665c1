import { gzipSync } from 'node:zlib';
import type { Browser } from '@playwright/test';
import type { Row } from './report';

const MAX_KILOBYTES = { page: 175, embed: 160 };

/** Every script file that a signed-out visit fetches until the network is quiet, gzipped. */
async function scriptKilobytes(browser: Browser, url: string): Promise<number> {
  const page = await browser.newPage();
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => {
    if (/javascript/.test(response.headers()['content-type'] ?? '')) bodies.push(response.body());
  });
  await page.goto(url, { waitUntil: 'networkidle' });
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  await page.close();
  return bytes / 1000;
}

export async function benchWeight(browser: Browser, appUrl: string): Promise<Row[]> {
  const { items } = await (await fetch(`${appUrl}/api/tracks`)).json();
  const tracks = items.map(({ id }) => id);
  const rows: Row[] = [];
  for (const [name, paths, max] of [
    ['the home page', ['/'], MAX_KILOBYTES.page],
    [`each of ${tracks.length} track pages`, tracks.map((id) => `/track/${id}`), MAX_KILOBYTES.page],
    ['the embed', [`/embed/${tracks[0]}`], MAX_KILOBYTES.embed],
  ] as const) {
    const sizes: number[] = [];
    for (const path of paths) sizes.push(await scriptKilobytes(browser, appUrl + path));
    const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
    rows.push({
      measure: `JavaScript on ${name}, signed out, gzipped`,
      value: `${least.toFixed(1)}${most > least ? ` to ${most.toFixed(1)}` : ''} kB`,
      limit: `${max} kB`,
      ok: most <= max,
    });
  }
  return rows;
}
