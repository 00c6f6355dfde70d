import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

export const inBench = (path) => fileURLToPath(new URL(path, import.meta.url));
export const BIN = inBench('../../bin/trophic.js');

// Node takes longer to read these certificates than to start, which would flatter every ratio of start-up times.
delete process.env.NODE_EXTRA_CA_CERTS;

export const folder = mkdtempSync(join(tmpdir(), 'trophic-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const built = new Set();

/** The program made from a C file of this folder. */
export function compiled(name) {
  const program = join(folder, name);
  if (!built.has(name)) execFileSync('cc', ['-O2', '-o', program, inBench(`${name}.c`)]);
  built.add(name);
  return program;
}

/** The command line for a TypeScript file of this folder that reaches into src/. */
export function bundled(name) {
  const outfile = join(folder, `${name}.cjs`);
  const define = { 'import.meta.url': JSON.stringify(pathToFileURL(inBench('../../dist/index.js')).href) };
  buildSync({ entryPoints: [inBench(`${name}.ts`)], outfile, bundle: true, platform: 'node', define });
  return [process.execPath, outfile];
}

/** The commit of the last release. */
const RELEASE = 'e43c0bf';
const checkouts = new Map(process.env.TROPHIC_RELEASE ? [[RELEASE, process.env.TROPHIC_RELEASE]] : []);

/** The same command line for an earlier commit, which is built from the history. */
export function asOf(commit, command) {
  if (!checkouts.has(commit)) {
    const checkout = join(folder, commit);
    execFileSync('git', ['clone', '--quiet', '--no-checkout', inBench('../..'), checkout]);
    execFileSync('git', ['checkout', '--quiet', commit], { cwd: checkout });
    execFileSync('npm', ['ci'], { cwd: checkout, stdio: 'ignore' });
    checkouts.set(commit, checkout);
  }
  return command.map((word) => (word === BIN ? join(checkouts.get(commit), 'bin/trophic.js') : word));
}

/** The same command line for the release. TROPHIC_RELEASE may name a checkout of it that is built already. */
export const released = (command) => asOf(RELEASE, command);

/** The command line of a run on one thread, unless the flags say otherwise. */
export function trophicRun(world, settings = {}, ...flags) {
  const sets = Object.entries(settings).flatMap(([path, value]) => ['--set', `${path}=${JSON.stringify(value)}`]);
  return [process.execPath, BIN, 'run', world, ...sets, '--threads', '1', ...flags];
}

/** The population at the start of each tick, summed, from our rows or the baseline's report. */
function creatureTicksOf(stdout, stderr) {
  if (!stdout.startsWith('tick,population')) return Number.parseFloat(stderr);
  const rows = stdout.trim().split('\n').slice(1, -1);
  return rows.reduce((sum, row) => sum + Number(row.split(',', 2)[1]), 0);
}

/** Runs a whole process. */
export function measure(command) {
  const peak = compiled('peak');
  const began = performance.now();
  const options = { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: 1 << 30 };
  const { status, stdout, stderr, output } = spawnSync(peak, command, options);
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}: ${stderr}`);
  return { seconds, megabytes: Number(output[3]) / 1e6, rate: creatureTicksOf(stdout, stderr) / seconds, stdout };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs named commands in turn, so that a change in the machine's mood hits all alike. Gives medians by name. */
export function alternate(rounds, commands) {
  const samples = Array.from({ length: rounds }, () => Object.values(commands).map(measure));
  const middle = (i, figure) => median(samples.map((round) => round[i][figure]));
  const figuresOf = (i) => ({
    seconds: middle(i, 'seconds'),
    megabytes: middle(i, 'megabytes'),
    rate: middle(i, 'rate'),
    stdout: samples[0][i].stdout,
  });
  return Object.fromEntries(Object.keys(commands).map((name, i) => [name, figuresOf(i)]));
}

export const atLeast = (bound) => ({ text: `at least ${bound}`, holds: (value) => value >= bound });
export const atMost = (bound) => ({ text: `at most ${bound}`, holds: (value) => value <= bound });

export function report(name, value, target) {
  const verdict = target ? `  ${target.text}${target.holds(value) ? '' : '  MISSED'}` : '';
  console.log(`  ${name.padEnd(76)}${String(Number(value.toPrecision(3))).padStart(8)}${verdict}`);
}

export function reportRun(name, { rate, megabytes }) {
  const millions = (rate / 1e6).toFixed(2).padStart(8);
  console.log(`  ${name.padEnd(40)}${millions} M creature-ticks/s${megabytes.toFixed(0).padStart(17)} MB at the peak`);
}

export function expectSameRows(name, first, ...others) {
  if (others.some(({ stdout }) => stdout !== first.stdout)) throw new Error(`The rows of ${name} differ.`);
}
