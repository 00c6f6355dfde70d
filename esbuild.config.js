import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

// For bin/quick.js. That script cannot import ES modules, so it holds every package but the native one.
const quick = await build({
  ...common,
  entryPoints: ['src/cli/quick.ts'],
  write: false,
  format: 'cjs',
  minifyWhitespace: true,
  lineLimit: 200,
  external: ['@resvg/resvg-js'],
  define: { 'import.meta.url': 'scriptUrl' },
  supported: { 'dynamic-import': false },
  banner: { js: "(function (require, scriptUrl) { 'use strict';" },
  footer: { js: '})' },
});
// Node reads ASCII several times faster than UTF-8, and esbuild leaves other characters in regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/quick.js', quick.outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
spawnSync(process.execPath, ['bin/quick.js', 'run', '--ticks', '2'], { stdio: ['ignore', 'ignore', 'inherit'] });
