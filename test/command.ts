import { type ChildProcessWithoutNullStreams, type SpawnSyncOptions, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { packageFile } from '../src/package.js';

export const BIN = packageFile('bin', 'trophic.js');

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

type Options = Pick<SpawnSyncOptions, 'cwd' | 'env' | 'input' | 'timeout'>;

function runToEnd(command: string, args: readonly string[], options: Options): Outcome {
  const limits = { maxBuffer: 1 << 28, timeout: 100_000, killSignal: 'SIGKILL' } as const;
  const { status, stdout, stderr } = spawnSync(command, args, { ...limits, ...options, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** Runs the built command to its end. */
export function trophic(args: readonly string[], options: Options = {}): Outcome {
  return runToEnd(process.execPath, [BIN, ...args], options);
}

/** Runs a bash script, with pipefail, in which `trophic` is the built command. */
export function shell(script: string, options: Options = {}): Outcome {
  const prelude = 'set -o pipefail; trophic() { "$0" "$TROPHIC_BIN" "$@"; }';
  const env = { ...(options.env ?? process.env), TROPHIC_BIN: BIN };
  return runToEnd('bash', ['-c', `${prelude}\n${script}`, process.execPath], { ...options, env });
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  /** What has been printed so far. */
  seen: { stdout: string; stderr: string };
  done: Promise<Outcome>;
}

/** Starts the built command. It is killed when the test ends. */
export function startTrophic(args: readonly string[], options: Omit<Options, 'input'> = {}): Running {
  const child = spawn(process.execPath, [BIN, ...args], options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      seen[name] += text;
    });
  }
  const done = new Promise<Outcome>((resolve) => child.on('close', (status) => resolve({ status, ...seen })));
  return { child, seen, done };
}

/** Waits until something is so. */
export async function until(condition: () => unknown): Promise<void> {
  for (const start = Date.now(); !condition(); await sleep(10)) {
    if (Date.now() - start > 60_000) throw new Error(`Never came true: ${condition}`);
  }
}

/** An empty folder that is removed when the test ends. */
export function tempDir(): string {
  const folder = mkdtempSync(join(tmpdir(), 'trophic-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Asks DuckDB. Its whole numbers come back as plain numbers. */
export async function duckdb(sql: string): Promise<Record<string, unknown>[]> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  try {
    const rows = (await connection.runAndReadAll(sql)).getRowObjectsJS();
    const plain = (value: unknown): unknown => (typeof value === 'bigint' ? Number(value) : value);
    return rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)])));
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
