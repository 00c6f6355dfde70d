import { defineConfig } from 'vitest/config';

// These start the command some two hundred times for each release, so they are not part of `npm test`.
export default defineConfig({
  test: { include: ['test/promises/*.slow.ts'], env: { NODE_EXTRA_CA_CERTS: '' }, testTimeout: 180_000 },
});
