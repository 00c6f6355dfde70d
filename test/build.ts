import { execFileSync } from 'node:child_process';

// The command and the worker threads run from dist/, so it has to match the source.
export function setup() {
  execFileSync(process.execPath, ['esbuild.config.js'], { stdio: 'inherit' });
}
