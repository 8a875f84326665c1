import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{cli,contracts,devnet,lib}/**/*.test.ts'],
    // Many suites start a chain and a database of their own.
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
