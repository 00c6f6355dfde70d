import { formatPath } from '../../config/problem.js';
import { RunError } from '../../errors.js';
import { FAILED, FAILED_KEY, tallyLength } from '../count/tally.js';
import type { Run } from '../run.js';
import { xOf, yOf } from '../space/grid.js';
import { TICK_NUMBER } from '../store/brief.js';
import type { Source } from './compile-quantities.js';

/** Throws if a formula has failed in the last phase. That in the first cell is the one that one thread would name. */
export function checkFormulas({ state, quantities }: Run): void {
  const { bands, desks, rules, grid } = state;
  const length = tallyLength(rules.speciesCount);
  let first = -1;
  for (let band = 0; band < bands; band++) {
    if (desks.tally[band * length + FAILED] === 0) continue;
    if (first < 0 || desks.failure[2 * band] < desks.failure[2 * first]) first = band;
  }
  if (first < 0) return;
  const number = desks.tally[first * length + FAILED];
  const source = quantities.sources[number - 1][desks.tally[first * length + FAILED_KEY]];
  const [cell, value] = desks.failure.subarray(2 * first);
  const tick = number === rules.sownRegrowth.number ? 0 : state.numbers[TICK_NUMBER];
  throw formulaFailure(source, value, tick, ` The cell is [${xOf(cell, grid.width)}, ${yOf(cell, grid.width)}].`);
}

export function formulaFailure([text, path]: Source, value: number, tick: number, place = ''): RunError {
  const fault = `the formula "${text}" gave ${value} in tick ${tick}, not a finite number.`;
  return new RunError(`${formatPath(path)}: ${fault}${place}`);
}
