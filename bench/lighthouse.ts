import { chromium } from '@playwright/test';
import lighthouse from 'lighthouse';
import { chromiumOptions } from '../cli/chromium';
import { reservePorts } from '../devnet/testing/devnet';
import { median, type Row } from './report';

const LEAST = { performance: 96, accessibility: 95 };
const ROUNDS = 7;

/** Lighthouse's defaults: a mid-range phone on slow 4G, simulated. */
export async function benchLighthouse(appUrl: string): Promise<Row[]> {
  const { items } = await (await fetch(`${appUrl}/api/tracks?q=glasshouse`)).json();
  const { basePort, release } = await reservePorts();
  const port = basePort + 1;
  // A full browser's own interface would compete with the page for the cores.
  const browser = await chromium.launch(chromiumOptions(`--remote-debugging-port=${port}`));
  const rows: Row[] = [];
  try {
    for (const [page, path] of Object.entries({ home: '/', track: `/track/${items[0].id}` })) {
      const reports = [];
      for (let round = 0; round < ROUNDS; round++)
        reports.push((await lighthouse(appUrl + path, { port, onlyCategories: Object.keys(LEAST) })).lhr);
      for (const [category, min] of Object.entries(LEAST)) {
        const ms = (audit: string): string =>
          median(reports.map(({ audits }) => audits[audit].numericValue)).toFixed(0);
        const detail = ` (LCP ${ms('largest-contentful-paint')} ms, blocking ${ms('total-blocking-time')} ms)`;
        const scores = reports.map(({ categories }) => Math.round(categories[category].score * 100));
        const score = median(scores);
        rows.push({
          measure: `Lighthouse ${category}, ${page} page`,
          value: `${score}, from ${Math.min(...scores)} to ${Math.max(...scores)}${category === 'performance' ? detail : ''}`,
          limit: `At least ${min}`,
          ok: score >= min,
        });
      }
    }
  } finally {
    await browser.close();
    release();
  }
  return rows;
}
