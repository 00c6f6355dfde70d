import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file that ships with Trophic, whether this code runs from src/ or from dist/. */
export function packageFile(...parts: string[]): string {
  // This file and every bundle lie one folder below the package's root.
  return join(dirname(fileURLToPath(import.meta.url)), '..', ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
