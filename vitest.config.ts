import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would load graphql's ES build while its dependants load the CommonJS one, and the two do not mix.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['{cli,compat,contracts,devnet,lib}/**/*.test.ts'],
    // The default leaves a core idle, which on two cores doubles the run.
    maxWorkers: '100%',
    // Many suites start a chain and a database of their own.
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
