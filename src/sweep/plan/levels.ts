import { Decimal } from 'decimal.js';
import { parseValue } from '../../config/override/override.js';
import { InputError } from '../../errors.js';
import { parseNumber } from '../../text/number.js';
import { counted } from '../../text/words.js';
import { warn } from '../../warn.js';

/** The values that one key takes. A range is worked out on demand, since it may have millions. */
export type Levels = { kind: 'list'; values: unknown[] } | { kind: 'range'; from: number; step: number; count: number };

/** `LOW:HIGH`, which a sample draws from. */
export interface Span {
  kind: 'span';
  low: number;
  high: number;
}

/** Enough digits to add any two numbers that a range can tell apart. */
export const Exact = Decimal.clone({ precision: 60 });

/** Reads VALUES as typed on the command line, or a list or single value from a plan. */
export function parseLevels(given: unknown, name = 'PATH'): Levels | Span {
  if (typeof given !== 'string') {
    const values = Array.isArray(given) ? given : [given];
    if (values.length === 0) throw new InputError('the list of values is empty.');
    return { kind: 'list', values: values.map(asNumber) };
  }
  // As R and BehaviorSpace write a range.
  if (/^\s*(seq\s*\(.*\)|\[\s*([\d.-]+\s+){2}[\d.-]+\s*\])\s*$/.test(given)) {
    throw new InputError('write a range as FROM:TO:STEP, such as 0.1:0.5:0.1.');
  }
  const numbers = given.split(':').map((part) => parseNumber(part));
  if (numbers.length > 1 && numbers.every((number) => number !== undefined)) return parseRange(numbers, name);
  const items = splitList(given);
  if (items.includes('')) {
    throw new InputError('a value is empty. Give a list such as 10,20,40 or a range such as 10:40:5.');
  }
  if (items.length > 1 && /^[\d\s,.+-]+(:[\d\s,.+-]+)+$/.test(given)) {
    throw new InputError(
      'a range cannot hold commas. Write decimals with a point, and give a list or a range, not both.',
    );
  }
  return { kind: 'list', values: items.map((item) => asNumber(parseValue(item))) };
}

export function levelCount(levels: Levels): number {
  return levels.kind === 'list' ? levels.values.length : levels.count;
}

export function levelAt(levels: Levels, index: number): unknown {
  if (levels.kind === 'list') return levels.values[index];
  return new Exact(levels.step).times(index).plus(levels.from).toNumber() + 0;
}

/** `5%` and `10_000` are numbers in a world, so they are numbers in the table too. */
export function asNumber(value: unknown): unknown {
  return typeof value === 'string' ? (parseNumber(value) ?? value) : value;
}

function parseRange(numbers: number[], name: string): Levels | Span {
  if (numbers.length > 3) throw new InputError(`a range is FROM:TO:STEP, but this has ${numbers.length} parts.`);
  const [from, to, step] = numbers;
  if (numbers.length === 2) return { kind: 'span', low: from, high: to };
  const steps = new Exact(to).minus(from).dividedBy(step);
  // NetLogo, Julia and MATLAB put the step in the middle.
  const otherSteps = new Exact(step).minus(from).dividedBy(to);
  const other = otherSteps.isFinite() && otherSteps.greaterThanOrEqualTo(1) ? `${from}:${step}:${to}` : undefined;
  const advice = other ? ` Did you mean ${other}?` : '';
  if (step === 0) throw new InputError(`the step of FROM:TO:STEP cannot be 0.${advice}`);
  if (steps.lessThan(0)) {
    throw new InputError(`a step of ${step} never gets from ${from} to ${to}. A range is FROM:TO:STEP.${advice}`);
  }
  const count = steps.floor().toNumber() + 1;
  if (other && (count === 1 || (!steps.isInteger() && otherSteps.isInteger() && otherSteps.greaterThan(steps)))) {
    const place = `--vary ${name}=${numbers.join(':')}`;
    warn(`${place}: this gives only ${counted(count, 'value')}, since a range is FROM:TO:STEP; did you mean ${other}?`);
  }
  return { kind: 'range', from, step, count };
}

/** Splits at the commas that are outside brackets and quotes. */
function splitList(text: string): string[] {
  // As in YAML, a quote opens only at the start of a value, so the one in `pike's pond` is a letter.
  const tokens = text.matchAll(/(?<=(?:^|[,:[{])\s*)(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')|[,()[\]{}]/gs);
  const items: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: token, index } of tokens) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    else if (token === ',' && depth <= 0) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...items, text.slice(start).trim()];
}
