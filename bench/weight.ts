import { gzipSync } from 'node:zlib';
import type { Browser } from '@playwright/test';
import type { Row } from './report';

const MAX_KILOBYTES = { page: 200, embed: 160 };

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
  const rows: Row[] = [];
  for (const [name, path, max] of [
    ['home', '/', MAX_KILOBYTES.page],
    ['track', `/track/${items[0].id}`, MAX_KILOBYTES.page],
    ['embed', `/embed/${items[0].id}`, MAX_KILOBYTES.embed],
  ] as const) {
    const kilobytes = await scriptKilobytes(browser, appUrl + path);
    rows.push({
      measure: `JavaScript on the ${name} page, signed out, gzipped`,
      value: `${kilobytes.toFixed(0)} kB`,
      limit: `${max} kB`,
      ok: kilobytes <= max,
    });
  }
  return rows;
}
