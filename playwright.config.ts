import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './cli/chromium';

const running = process.env.E2E_URL;
const firstPort = Number(process.env.E2E_PORT ?? 3900);
// Some tests hold back the indexer, so each worker has a Stemma of its own, on ten ports.
const ports = running ? [] : [firstPort, firstPort + 10];

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/fixtures/await-apps.ts',
  metadata: { ports },
  workers: Math.max(1, ports.length),
  retries: 0,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: running ?? `http://localhost:${ports[Number(process.env.TEST_PARALLEL_INDEX ?? 0)]}`,
    launchOptions: chromiumOptions(),
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
  webServer: ports.map((port) => ({
    command: 'node cli/stemma.js start',
    env: {
      PORT: String(port),
      STEMMA_NETWORK: 'local',
      STEMMA_DEMO: 'on',
      // Two Stemmas and two browsers share the cores, so Lens's 500 ms would make every sign-in a timed test.
      STEMMA_LOCAL_AUTHORIZATION_MS: '10000',
      // As tall as Lens Chain and capped like a hosted node, so that every journey would meet a scan.
      STEMMA_LOCAL_BLOCKS: '6500000',
      STEMMA_LOCAL_LOG_CAP: '10000',
      DATABASE_URL: '',
      STEMMA_DATA: join('test-results', `data-${port}`),
    },
    // Playwright starts one only when the last has answered, so the global setup waits for all but the last.
    url: port === ports.at(-1) ? `http://localhost:${port}/api/health` : undefined,
    timeout: 600_000,
    gracefulShutdown: { signal: 'SIGTERM', timeout: 20_000 },
  })),
});
