import { createRequire } from 'node:module';
import type { Logger } from 'pino';
import { warningsOf } from '../../config/check/pitfalls.js';
import type { World } from '../../config/world.js';
import { sendWarningsTo } from '../../warn.js';
import { LOG_LEVELS, type LogFlags, type LogLevel } from '../flags.js';
import { eraseBar, stderrIsTerminal } from './progress.js';
import { sizeOf, wrapped } from './text.js';

type Say = (message: string, facts?: Record<string, unknown>) => void;

const load = createRequire(import.meta.url);
let chosenLevel: LogLevel | undefined;
let threshold: LogLevel = 'warn';
let logger: Logger | undefined;

export function setUpLog(flags: LogFlags): void {
  chosenLevel = flags.logLevel;
  threshold = flags.logLevel ?? (flags.quiet ? 'error' : 'warn');
  sendWarningsTo(log.warn);
}

/** Loading pino takes longer than a short run, so it waits until there is something to say. */
function createLogger(): Logger {
  const pino: typeof import('pino') = load('pino');
  const options = { level: 'trace', base: null };
  if (!stderrIsTerminal()) return pino(options, pino.destination({ dest: 2, sync: true }));
  const pretty: typeof import('pino-pretty') = load('pino-pretty');
  // The time matters only to someone who has asked for a log.
  const looks = { hideObject: true, colorize: process.stderr.hasColors(), ...(!chosenLevel && { ignore: 'time' }) };
  return pino(options, pretty({ destination: 2, sync: true, ...looks }));
}

/** On a terminal, breaks a message between words. A command at its end gets one line of its own, to be copied. */
export function fitted(message: string, lead = 0): string {
  if (!stderrIsTerminal() || message.includes('\n')) return message;
  const [words, ...command] = message.split(/(?<=:) (?=(?:trophic|gdal\w+|scancel) )/);
  return [...wrapped(' '.repeat(lead) + words, sizeOf(process.stderr).width), ...command].join('\n').slice(lead);
}

function sayAt(level: Exclude<LogLevel, 'silent'>): Say {
  return (message, facts = {}) => {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(threshold)) return;
    logger ??= createLogger();
    eraseBar();
    try {
      logger[level](facts, '%s', fitted(message, `${chosenLevel ? '[00:00:00.000] ' : ''}${level}: `.length));
    } catch {
      // A terminal that has hung up must not cost the work its last checkpoint.
    }
  };
}

/** A terminal shows only the message, so that has to stand alone. The facts are for programs that read the JSON. */
export const log = { debug: sayAt('debug'), info: sayAt('info'), warn: sayAt('warn'), error: sayAt('error') };

/** On a terminal, passes on what `validate` would warn of. A script's good run prints nothing. */
export function warnOnTerminal(source: string, world: World): void {
  if (stderrIsTerminal()) for (const warning of warningsOf(world)) log.warn(`${source}: ${warning}`);
}

/** Says why the command failed: as plain text, unless a program has asked for JSON logs and may parse every line. */
export function reportFailure(problems: readonly string[]): void {
  eraseBar();
  const asJson = chosenLevel !== undefined && !['fatal', 'silent'].includes(chosenLevel) && !stderrIsTerminal();
  for (const problem of problems) {
    if (asJson) log.error(problem);
    else process.stderr.write(`${fitted(problem)}\n`);
  }
}
