import { RunError } from '../../errors.js';
import type { Failure, Failures } from '../../sweep/output/facts.js';
import type { LockOptions } from '../../tables/files/lock.js';
import { counted } from '../../text/words.js';
import type { LogFlags } from '../flags.js';
import { log } from './log.js';
import { stderrIsTerminal } from './progress.js';

/** A closing word for someone at a terminal. Off one, it is there only for those who ask for the log. */
export function tell(flags: LogFlags, message: string): void {
  if (stderrIsTerminal() && !flags.quiet) process.stderr.write(`\r${message}\n`);
  else log.info(message);
}

export function reportFailedRun({ run, message, replay }: Failure): void {
  // Set here too, in case a reader that leaves ends the sweep before its tally.
  process.exitCode ||= 1;
  log.error(`Run ${run} failed: ${message} Replay it with: ${replay}`, { run, replay });
}

export function failIfAny({ count, runs }: Failures): void {
  if (count === 0 || Number(process.exitCode) > 128) return;
  const numbers = runs.slice(0, 20).map(({ run }) => run);
  throw new RunError(`${counted(count, 'run')} failed: ${numbers.join(', ')}${count > numbers.length ? ', ...' : '.'}`);
}

export function lockOptions(signal: AbortSignal): LockOptions {
  return {
    signal,
    onWait: (host, seconds) =>
      log.warn(`A sweep on ${host} had this file. Waiting up to ${seconds}s for a sign of life.`),
  };
}

/** A signal ends a wait by throwing, which is no failure. */
export function unlessInterrupted(signal: AbortSignal): (error: Error) => undefined {
  return (error) => {
    if (signal.aborted && error.name === 'AbortError') return undefined;
    throw error;
  };
}
