import { listOf } from '../../../config/problem.js';
import { findName } from '../../../config/schema/spelling.js';
import { InputError } from '../../../errors.js';
import type { Asked } from '../../../sweep/outcomes/formulas.js';
import { collecting } from '../../../sweep/plan/swept-keys.js';
import { parseNumber } from '../../../text/number.js';
import type { Observations } from '../observations.js';

/** One observed number: of a column at a tick, or of a target, whose `name` is its formula. */
export interface Observation {
  name: string;
  tick?: number;
  value: number;
  /** The sd of its error, if it has one. */
  error?: number | 'poisson';
}

/** All that runs are compared with. */
export interface Evidence {
  /** Each tick that has a row in the data, up to the last with a value. Events count from one to the next. */
  ticks: number[];
  /** Those of the data in the order of their ticks, and then the targets. */
  observations: Observation[];
  targets: Asked[];
}

/** A flag's texts, or the library's mapping. */
export type Pairs<Value> = readonly string[] | Record<string, Value>;

/** Splits at the last `=`, since a formula may hold others. */
function pairsOf(given: Pairs<unknown> = []): [string, string][] {
  if (!Array.isArray(given)) return Object.entries(given).map(([name, value]) => [name, `${value}`]);
  return given.map((text: string) => {
    const [, name = text, value = ''] = /^(.*)=(.*)$/s.exec(text) ?? [];
    return [name.trim(), value.trim()];
  });
}

export function isSameFormula(one: string, other: string): boolean {
  return one.replace(/\s/g, '') === other.replace(/\s/g, '');
}

export function evidenceOf(
  data: Observations | undefined,
  target?: Pairs<number>,
  error?: Pairs<number | 'poisson'>,
): Evidence {
  const { ticks = [], series = [] } = data ?? {};
  const observations: Observation[] = ticks.flatMap((tick, row) =>
    series.flatMap(({ name, values }) => (Number.isNaN(values[row]) ? [] : [{ name, tick, value: values[row] }])),
  );
  const lastTick = observations.at(-1)?.tick ?? 0;
  const problems: string[] = [];
  const targets = pairsOf(target).map(([formula, text]) => {
    const place = `--target ${formula}${text && '='}${text}`;
    const value = parseNumber(text) ?? NaN;
    if (!Number.isFinite(value) || /[<>!=]$/.test(formula))
      problems.push(`${place}: must be FORMULA=VALUE with a number, such as 'max(population)=300'.`);
    observations.push({ name: formula, value });
    return { place, formula };
  });
  for (const [typed, text] of pairsOf(error)) {
    collecting(problems, `--error ${typed}${text && '='}${text}`, () => addError(observations, typed, text));
  }
  if (problems.length > 0) throw new InputError(problems);
  if (observations.length === 0)
    throw new InputError("There is nothing to fit to. Add --data FILE or --target 'FORMULA=VALUE'.");
  return { ticks: [...new Set(ticks)].filter((tick) => tick <= lastTick), observations, targets };
}

function addError(observations: Observation[], typed: string, text: string): void {
  const error = text.toLowerCase() === 'poisson' ? 'poisson' : (parseNumber(text) ?? NaN);
  if (error !== 'poisson' && !(error >= 0 && error < Infinity && !text.includes('%'))) {
    throw new InputError("must be COLUMN=SD, with an sd from 0 in the column's own units, or COLUMN=poisson.");
  }
  const names = [...new Set(observations.map(({ name }) => name))];
  const found = names.find((name) => isSameFormula(name, typed)) ?? findName(typed, names);
  if (found === undefined)
    throw new InputError(`this was not observed.${names.length > 0 ? ` It can be ${listOf(names)}.` : ''}`);
  for (const observation of observations.filter(({ name }) => name === found)) {
    if (observation.error !== undefined) throw new InputError(`${found} has an error already.`);
    if (error === 'poisson' && !(Number.isInteger(observation.value) && observation.value >= 0)) {
      throw new InputError(`poisson is for counts, but ${describe(observation)} is ${observation.value}. Give an sd.`);
    }
    observation.error = error;
  }
}

export function describe({ name, tick }: Observation): string {
  return tick === undefined ? name : `${name} at tick ${tick}`;
}
