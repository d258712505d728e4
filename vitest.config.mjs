import { defineConfig } from 'vitest/config';

/** These replace a module, so they cannot share the modules that other files have loaded. */
const ISOLATED = ['test/client/explorer-panel.test.ts', 'test/client/file-tests.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    setupFiles: ['test/setup.ts'],
    projects: [
      // A worker loads the sources and builds the parsers once, for all its files.
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
