import { defineConfig } from 'vitest/config';

// Checks that need many runs, and so are not part of `npm test`.
export default defineConfig({
  test: {
    include: ['test/slow/*.slow.ts'],
    globalSetup: 'test/build.ts',
    env: { NODE_EXTRA_CA_CERTS: '' },
    passWithNoTests: true,
    testTimeout: 300_000,
  },
});
