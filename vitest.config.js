import { defineConfig } from 'vitest/config';
import { checkBounds } from './test/engine/check-bounds.js';

export default defineConfig({
  plugins: [checkBounds],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/build.ts',
    // Where this is set, Node parses every root certificate at each start, and the tests start it hundreds of times.
    env: { NODE_EXTRA_CA_CERTS: '' },
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
