import { InvalidArgumentError, Option } from 'commander';
import { LIMITS, STATS_GROUPS, type StatsGroup } from '../config/world.js';
import type { EngineOptions } from '../engine/index.js';
import { FORMAT_NAMES, FORMAT_OF_EXTENSION, type FormatName, isText } from '../tables/formats/formats.js';
import { parseNumber } from '../text/number.js';
import { didYouMean } from '../text/suggest.js';

export { examples } from './help.js';

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

export interface LogFlags {
  quiet?: boolean;
  logLevel?: LogLevel;
  progress?: boolean;
}

export interface OutputFlags {
  output?: string;
  format?: FormatName;
}

/** A parser for a flag that takes a whole number, written in any way that a world file allows. */
export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value !== undefined && Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** A parser for a flag that takes one of a few words, in any letter case. */
export function oneOf<Word extends string>(choices: readonly Word[]): (text: string) => Word {
  return (text) => {
    const word = choices.find((choice) => choice === text.trim().toLowerCase());
    if (word !== undefined) return word;
    throw new InvalidArgumentError(`It must be one of ${choices.join(', ')}.${didYouMean(text, choices)}`);
  };
}

/** A parser for a flag that may be given many times. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A parser for a flag that takes names with commas between them, and may be given many times. */
export function nameList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

/** With its name forgotten, `--creatures --lineage` would write a file called "--lineage" and drop that flag. */
function fileName(text: string): string {
  if (!/^-./.test(text)) return text;
  throw new InvalidArgumentError(`The file's name is missing. If it does start with "-", write ./${text}`);
}

export function flag<T>(names: string, description: string, parse?: (text: string, earlier: T) => T): Option {
  const option = new Option(names, description);
  if (parse) return option.argParser(parse);
  return names.includes('<FILE') ? option.argParser(fileName) : option;
}

/** Adds flags to a command under one heading of its help. */
export function addFlags(command: { addOption(option: Option): unknown }, heading: string, options: Option[]): void {
  for (const option of options) command.addOption(option.helpGroup(`${heading}:`));
}

function parseStats(text: string, earlier: StatsGroup[] = []): StatsGroup[] {
  const words = text.split(',').map(oneOf([...STATS_GROUPS, 'all', 'none']));
  return STATS_GROUPS.filter((group) => words.includes('all') || words.includes(group) || earlier.includes(group));
}

function parseFormat(text: string): FormatName {
  return FORMAT_OF_EXTENSION.get(text.toLowerCase()) ?? oneOf(FORMAT_NAMES)(text);
}

function parseThreads(text: string): number | 'auto' {
  if (text.trim().toLowerCase() === 'auto') return 'auto';
  try {
    return wholeNumber(1, 256)(text);
  } catch {
    throw new InvalidArgumentError('It must be auto, or a whole number from 1 to 256.');
  }
}

export function worldFlags(): Option[] {
  return [
    flag('--ticks <N>', 'the tick to run to', wholeNumber(0, LIMITS.ticks)),
    flag('--seed <N>', 'the seed: the same one gives the same rows', wholeNumber(0)),
    flag('--set <PATH=VALUE>', 'change any key of the world; may be repeated', collect),
  ];
}

export function rowFlags(): Option[] {
  return [
    flag('--every <N>', 'write a row every N ticks, and for the last', wholeNumber(1, LIMITS.ticks)),
    flag('--stats <GROUP,...>', `more columns: ${STATS_GROUPS.join(', ')} or all`, parseStats),
    flag('--long', 'a row for each tick and species'),
    flag('--no-long', 'a row for each tick, even if the world asks for --long'),
  ];
}

export function outputFlags(): Option[] {
  const endings = [...FORMAT_OF_EXTENSION].map(([ending, format]) => `.${ending}${isText(format) ? '[.gz]' : ''}`);
  return [
    flag('-o, --output <FILE>', `write to a file: ${endings.join(', ')}`),
    flag('--format <FORMAT>', `${FORMAT_NAMES.join(', ')}; gives plain rows on a terminal too`, parseFormat),
  ];
}

/** Each is the engine's option of the same name. */
export function engineFlags(): Option[] {
  return [
    flag(
      '--max-population <N>',
      'fail above this many creatures (default: 50 million)',
      wholeNumber(1, LIMITS.population),
    ),
    flag('--index <KIND>', 'the cell index: auto (default), dense or sparse', oneOf(['auto', 'dense', 'sparse'])),
    flag('--threads <N>', 'threads for one world: a number, or auto (default)', parseThreads),
    flag('--engine <KIND>', 'auto (default), wasm or js: all give the same rows', oneOf(['auto', 'wasm', 'js'])),
  ];
}

/** The engine's options among a command's flags. From here on they travel as one object. */
export function engineOptionsOf(flags: object): EngineOptions {
  const names = ['lineage', ...engineFlags().map((option) => option.attributeName())];
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

/** `log` follows these without more ado. Pass them to `startProgress` too. */
export function logFlags(): Option[] {
  return [
    flag('-q, --quiet', 'print only errors on stderr'),
    flag('--log-level <LEVEL>', 'debug, info, warn (default), error or silent', oneOf(LOG_LEVELS)),
    flag('--progress', 'show progress even if stderr is not a terminal'),
    flag('--no-progress', 'show no progress bar'),
  ];
}
