import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// Every command needs these, and Node starts twice as fast with them bundled. The rest load on demand.
const bundled = ['commander', 'jsep', 'yaml', 'zod'];
const workers = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('-worker.ts'));
const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['index.ts', 'cli/main.ts', ...workers].map((file) => `src/${file}`),
  entryNames: '[name]',
  outdir: 'dist',
  ...common,
  splitting: true,
  format: 'esm',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  banner: {
    js: "import { createRequire as __require_from } from 'node:module'; const require = __require_from(import.meta.url);",
  },
});

// See bin/quick.js. This script cannot import ES modules, so it holds every package but the native one.
await build({
  ...common,
  entryPoints: ['src/cli/quick.ts'],
  outfile: 'dist/quick.cjs',
  format: 'cjs',
  external: ['@resvg/resvg-js'],
  define: { 'import.meta.url': 'scriptUrl' },
  supported: { 'dynamic-import': false },
  banner: { js: "'use strict';" },
});
spawnSync(process.execPath, ['bin/quick.js', 'run', '--ticks', '2'], { stdio: ['ignore', 'ignore', 'inherit'] });
