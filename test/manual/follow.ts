import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect } from 'vitest';
import { packageFile } from '../../src/package.js';
import { shellLine } from '../../src/text/shell.js';
import { BIN, duckdb, tempDir } from '../command.js';

export const PAGES = [
  'README.md',
  ...readdirSync(packageFile('docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];

/** Blocks that need these are run only where TROPHIC_TEST_TOOLS says that they are installed, as `.ci/run` does. */
const OTHER_TOOLS = /(^|\| )(jq|gnuplot|python3|Rscript|gdal\w+) /m;

export function tokensOf(page: string) {
  return new MarkdownIt().parse(readFileSync(packageFile(page), 'utf8'), {});
}

/** An empty folder in which Trophic is installed, both as a command and as a library. */
function desk() {
  const cwd = tempDir();
  const bin = join(cwd, 'node_modules', '.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(packageFile(), join(cwd, 'node_modules', 'trophic'));
  writeFileSync(join(bin, 'trophic'), `#!/bin/sh\nexec ${shellLine([process.execPath, BIN])} "$@"\n`, { mode: 0o755 });
  // Debian's pandas is for Debian's Python. An empty configuration keeps --slurm from asking a real Slurm.
  return {
    cwd,
    env: { ...process.env, PATH: [bin, '/usr/bin', process.env.PATH].join(delimiter), SLURM_CONF: '/dev/null' },
  };
}

/** Installing, testing and submitting to Slurm have tests of their own. */
function scriptOf(block: string): string {
  return block
    .replace(/\\\n/g, ' ')
    .replaceAll('npx trophic', 'trophic')
    .replace(/^npm ci && /gm, '')
    .replace(/^(\w+=\S+ )*(npm|npx|node test\/|\.ci\/run).*/gm, '')
    .replace(/^trophic .*--slurm .*/gm, (line) => line.replace('--slurm', '--dry-run --slurm'));
}

/**
 * Follows a page in an empty folder, as its reader would. It runs the blocks of `sh`, `js` and `sql`. It saves a `yaml`
 * block whose first line is a comment with a file's name, and a `csv` block that follows a sentence ending in one.
 */
export async function follow(page: string, untilHeading?: string): Promise<{ folder: string; blocks: number }> {
  const place = desk();
  const tokens = tokensOf(page);
  let blocks = 0;
  function run(program: string, args: string[], text: string): void {
    const options = { ...place, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 280_000 } as const;
    const { status, stderr } = spawnSync(program, [...args, text], options);
    expect({ text, status, stderr }).toEqual({ text, status: 0, stderr: '' });
    blocks++;
  }
  for (const [i, { type, info, content }] of tokens.entries()) {
    if (content === untilHeading) break;
    if (type !== 'fence') continue;
    const name = (
      info === 'csv' ? /`([\w-]+\.csv)`:$/.exec(tokens[i - 2].content) : /^# ([\w-]+\.yaml)\b/.exec(content)
    )?.[1];
    if (name) writeFileSync(join(place.cwd, name), content);
    else if (info === 'js') run(process.execPath, ['--input-type=module', '-e'], content);
    else if (info === 'sql') await duckdb(content.replace(/'([\w-]+\.(csv|json|parquet))'/g, `'${place.cwd}/$1'`));
    else if (info === 'sh' && (process.env.TROPHIC_TEST_TOOLS || !OTHER_TOOLS.test(content))) {
      run('bash', ['-eo', 'pipefail', '-c'], scriptOf(content));
    }
  }
  return { folder: place.cwd, blocks };
}
