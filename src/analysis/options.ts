import { InputError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';

/** What an option of the library has to be. */
export type Rule = [fits: (value: unknown) => boolean, what: string];

export const NAMES: Rule = [
  (value) => Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  'a list of column names',
];

export const TABLE: Rule = [
  (value) => Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value),
  'the name of a file, or rows',
];

export function wholeFrom(least: number): Rule {
  return [(value) => Number.isSafeInteger(value) && Number(value) >= least, `a whole number from ${least}`];
}

/** Throws an InputError for the options of the function `work` that break their rules, and for any `others`. */
export function checkOptions(work: string, options: object, rules: Record<string, Rule>, others: string[] = []): void {
  const problems = Object.entries(options).flatMap(([name, value]) => {
    if (!Object.hasOwn(rules, name))
      return [`${name}: ${work} has no such option.${didYouMean(name, Object.keys(rules))}`];
    const [fits, what] = rules[name];
    return value === undefined || fits(value) ? [] : [`${name}: must be ${what}, but is ${JSON.stringify(value)}.`];
  });
  if (problems.length + others.length > 0) throw new InputError([...problems, ...others]);
}
