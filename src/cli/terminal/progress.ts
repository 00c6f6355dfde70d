import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isStdout } from '../../tables/files/files.js';
import type { LogFlags } from '../flags.js';

export interface Progress {
  /** Cheap to call often: it draws at most ten times a second. */
  update(done: number, note?: string): void;
  /** Takes the bar off the screen for good. */
  stop(): void;
}

export interface ProgressPlan {
  total: number;
  /** What is counted, in the plural. */
  unit: string;
  /** How much was done before this command started. */
  start?: number;
  /** Where the rows go; `undefined` is stdout. */
  output: string | undefined;
}

const load = createRequire(import.meta.url);
let barIsShown = false;

export function stderrIsTerminal(): boolean {
  // Asking process.stderr sets up a stream, which a silent run never needs.
  return fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true;
}

/** Clears the way for other text. The next update draws the bar again, below it. */
export function eraseBar(): void {
  if (barIsShown) process.stderr.write('\r\x1b[K');
  barIsShown = false;
}

function wantsBar(flags: LogFlags, output: string | undefined): boolean {
  if (flags.progress !== undefined) return flags.progress;
  if (flags.quiet || !stderrIsTerminal() || process.env.TERM === 'dumb') return false;
  // The other end of a pipe may print on this screen at any moment, and we could not make way for it.
  return !isStdout(output) || !(fstatSync(1).isFIFO() || fstatSync(1).isSocket());
}

export function startProgress(flags: LogFlags, plan: ProgressPlan): Progress {
  if (!wantsBar(flags, plan.output)) return { update() {}, stop() {} };
  const terminal = stderrIsTerminal();
  const startedAt = performance.now();
  const rateAt = rateMeter(plan.start ?? 0, startedAt);
  const restoreStdout = terminal && process.stdout.isTTY ? eraseBeforeStdout() : undefined;
  let drawAt = startedAt + 200;
  let drawn = false;
  let last = { done: plan.start ?? 0, note: '' };

  function draw(now: number): void {
    const line = barLine(plan, last.done, rateAt(last.done, now), last.note);
    const width = process.stderr.columns || 80;
    process.stderr.write(terminal ? `\r${line.slice(0, width - 1)}\x1b[K` : `${line}\n`);
    barIsShown = drawn = terminal;
    drawAt = now + (terminal ? 100 : 2000);
  }

  return {
    update(done, note = '') {
      last = { done, note };
      const now = performance.now();
      // A bar that made way for rows comes back at once, or it would flicker.
      if (now >= drawAt || (drawn && !barIsShown)) draw(now);
    },
    stop() {
      if (!terminal) draw(performance.now());
      eraseBar();
      restoreStdout?.();
    },
  };
}

function eraseBeforeStdout(): () => void {
  const { write } = process.stdout;
  process.stdout.write = ((...args: Parameters<typeof write>) => {
    eraseBar();
    return write.apply(process.stdout, args);
  }) as typeof write;
  return () => {
    process.stdout.write = write;
  };
}

/** The rate a second over the last 50 drawings, since a run speeds up and slows down with its population. */
function rateMeter(start: number, startedAt: number): (done: number, now: number) => number {
  const samples = [{ done: start, now: startedAt }];
  return (done, now) => {
    if (samples.at(-1)?.done !== done) samples.push({ done, now });
    if (samples.length > 50) samples.shift();
    return ((done - samples[0].done) / (now - samples[0].now)) * 1000;
  };
}

/** cli-progress lays the line out. Its own drawing moves the cursor back over rows that were printed meanwhile. */
function barLine({ total, unit }: ProgressPlan, done: number, rate: number, note: string): string {
  const { Format }: typeof import('cli-progress') = load('cli-progress');
  const barsize = 16;
  const options = {
    format: `{bar} {percentage}% | {done} | {rate}/s | {left} left${note && ' | {note}'}`,
    barsize,
    barGlue: '',
    barCompleteString: '█'.repeat(barsize),
    barIncompleteString: '░'.repeat(barsize),
    autopaddingChar: '',
  };
  const eta = Math.ceil((total - done) / rate);
  const params = { progress: total > 0 ? done / total : 1, eta, total, value: done, maxWidth: 0 };
  return Format.Formatter(
    options,
    { ...params, startTime: 0, stopTime: null },
    {
      done: `${withCommas(done)}/${withCommas(total)} ${unit}`,
      rate: rate < 10 ? rate.toFixed(1) : withCommas(Math.round(rate)),
      left: Number.isFinite(eta) ? duration(eta) : '?',
      note,
    },
  );
}

export function withCommas(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toFixed(1))}s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes}m ${Math.floor(seconds % 60)}s`;
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? `${hours}h ${minutes % 60}m` : `${Math.floor(hours / 24)}d ${hours % 24}h`;
}
