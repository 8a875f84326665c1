import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './cli/chromium';

const port = Number(process.env.E2E_PORT ?? 3900);
const running = process.env.E2E_URL;

export default defineConfig({
  testDir: 'e2e',
  // One at a time: some tests hold back the indexer, which all of them share.
  workers: 1,
  retries: 0,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: running ?? `http://localhost:${port}`,
    launchOptions: chromiumOptions(),
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
  webServer: running
    ? undefined
    : {
        command: 'node cli/stemma.js start',
        env: {
          PORT: String(port),
          STEMMA_NETWORK: 'local',
          STEMMA_DEMO: 'on',
          STEMMA_DATA: join('test-results', 'data'),
        },
        url: `http://localhost:${port}/api/health`,
        timeout: 600_000,
        gracefulShutdown: { signal: 'SIGTERM', timeout: 20_000 },
      },
});
