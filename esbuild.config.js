import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { compileKernels } from './src/dialect/build.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// Every command needs these, and Node starts twice as fast with them bundled. The rest load on demand.
const bundled = ['commander', 'jsep', 'yaml', 'zod'];
// `minifySyntax` writes constants into the code that uses them, where V8 would load a variable each time.
const common = { bundle: true, platform: 'node', target: 'node20', minifySyntax: true, logLevel: 'warning' };
const kernels = await compileKernels('src/engine/kernels.ts');

// V8 treats a function or a number as a constant only if it is a local that nothing assigns to, and esbuild's chunks and
// lazy modules have none. So the engine is first built into one function, with its own copies of the kernels outside it.
const outsideEngine = {
  name: 'outside-engine',
  setup: (build) =>
    build.onResolve({ filter: /^\.\.?\// }, ({ path, resolveDir, kind }) => {
      const file = relative('src/engine', join(resolveDir, path)).replaceAll('\\', '/');
      const isInside = !file.startsWith('../') || /\/dialect\/|\/(rounding|math|operations|poisson)\.js$/.test(file);
      return isInside || kind === 'entry-point' ? undefined : { path: file, external: true };
    }),
};
const engine = await build({
  ...common,
  entryPoints: ['src/engine/index.ts'],
  write: false,
  format: 'cjs',
  plugins: [outsideEngine],
});
const wholeEngine = {
  name: 'whole-engine',
  setup(build) {
    build.onResolve({ filter: /\/engine\/index\.js$/ }, () => ({ path: 'engine.cjs', namespace: 'engine' }));
    const contents = engine.outputFiles[0].text;
    build.onLoad({ filter: /./, namespace: 'engine' }, () => ({ contents, resolveDir: resolve('src/engine') }));
  },
};

rmSync('dist', { recursive: true, force: true });
const modules = {
  ...common,
  entryNames: '[name]',
  outdir: 'dist',
  format: 'esm',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  banner: {
    js: "import { createRequire as __require_from } from 'node:module'; const require = __require_from(import.meta.url);",
  },
};
await build({
  ...modules,
  entryPoints: [
    'src/index.ts',
    'src/cli/main.ts',
    'src/sweep/workers/sweep-worker.ts',
    'src/analysis/fit/workers/fit-worker.ts',
  ],
  splitting: true,
  plugins: [wholeEngine],
});
await build({ ...modules, entryPoints: ['src/engine/threads/watch-worker.ts'] });
await build({
  ...modules,
  entryPoints: ['src/engine/threads/band-worker.ts'],
  format: 'iife',
  define: { 'import.meta.url': 'scriptUrl' },
  banner: { js: `${modules.banner.js} const scriptUrl = import.meta.url;` },
});
await build({ ...modules, entryPoints: ['src/rasters/geotiff/geotiff-process.ts'] });
writeFileSync('dist/kernels.wasm', kernels);
// hyparquet-compressors starts a Snappy decoder as it loads, which we do not use and which reserves gigabytes of addresses.
const unusedCodecs = {
  name: 'unused-codecs',
  setup: (build) =>
    build.onResolve({ filter: /^\.\/compressors\.js$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    })),
};
const pages = { entryPoints: ['src/tables/read/parquet-pages.ts'], outfile: 'dist/parquet-pages.cjs' };
await build({ ...common, ...pages, plugins: [unusedCodecs] });

// For bin/quick.js. That script cannot import ES modules, so it holds every package that `require` cannot load.
const quick = await build({
  ...common,
  entryPoints: ['src/cli/quick.ts'],
  plugins: [wholeEngine],
  write: false,
  format: 'cjs',
  minifyWhitespace: true,
  lineLimit: 200,
  external: ['@resvg/resvg-js', 'pino', 'pino-pretty', 'cli-progress'],
  define: { 'import.meta.url': 'scriptUrl' },
  supported: { 'dynamic-import': false },
  banner: { js: "(function (require, scriptUrl) { 'use strict';" },
  footer: { js: '})' },
});
// Node reads ASCII several times faster than UTF-8, and esbuild leaves other characters in regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/quick.js', quick.outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
spawnSync(process.execPath, ['bin/quick.js', 'run', '--ticks', '2'], { stdio: ['ignore', 'ignore', 'inherit'] });
