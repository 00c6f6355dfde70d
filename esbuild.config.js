import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// Every command needs these, and Node starts twice as fast with them bundled. The rest load on demand.
const bundled = ['commander', 'jsep', 'yaml', 'zod'];
const workers = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('-worker.ts'));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['index.ts', 'cli/main.ts', ...workers].map((file) => `src/${file}`),
  entryNames: '[name]',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  banner: {
    js: "import { createRequire as __require_from } from 'node:module'; const require = __require_from(import.meta.url);",
  },
  logLevel: 'warning',
});
