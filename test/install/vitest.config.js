import { defineConfig } from 'vitest/config';

// Installing takes a minute or two and needs the registry, so these are not part of `npm test`.
export default defineConfig({ test: { include: ['test/install/*.slow.ts'], testTimeout: 600_000 } });
