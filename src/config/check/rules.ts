import { roundHalfAway, toThousandths } from '../../rounding.js';
import { warn } from '../../warn.js';
import { FormulaError } from '../formula/parse.js';
import { forEachFormula, formulaAt } from '../formula/sites.js';
import { resolvePath } from '../override/path.js';
import { formatPath, type Path, type Problem, show } from '../problem.js';
import { leafOf } from '../schema/fields.js';
import { faultOf } from '../schema/tidy.js';
import type { World } from '../world.js';
import { checkOwnNames, isWithinLimits } from './names.js';
import { settleSpecies, speciesNamed } from './references.js';
import { checkSeries } from './series.js';

/** `10-40` is a formula too, and its -30 would be held to the key's limits without a word. */
function doubtConstant(world: World, formula: string, value: number, path: Path): void {
  const place = formatPath(path);
  const [target] = resolvePath(world, place, []);
  const field = target && leafOf(target.field);
  if (!field?.numbers) return;
  // A formula over params may be meant to be rounded.
  const hasParams = (formula.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []).some((name) => Object.hasOwn(world.params, name));
  const rounded = field.numbers === 'whole' ? roundHalfAway(value) : toThousandths(value) / 1000;
  if (!faultOf(field, value) || (hasParams && !faultOf(field, rounded + 0))) return;
  const [, low, high] = /^\s*([\d.]+)\s*-\s*([\d.]+)\s*$/.exec(formula) ?? [];
  const advice = low
    ? `for a range, sweep it with --vary ${place}=${low}:${high}:STEP`
    : 'write the number that is meant';
  const allowed = field.allowed.replace(', or a formula', '');
  warn(`${place}: ${show(formula)} is a formula that gives ${value}, which is not ${allowed}; ${advice}.`, place);
}

function checkFormulas(world: World, problems: Problem[]): void {
  forEachFormula(world, (formula, path) => {
    try {
      const { constant } = formulaAt(world, path, formula);
      if (constant !== null) doubtConstant(world, formula, constant, path);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      const message = `in the formula ${show(formula)}, at character ${error.index + 1}: ${error.message}.`;
      problems.push({ path, offset: error.index, message });
    }
  });
}

function checkWithoutSpecies({ stop, output }: World, problems: Problem[]): void {
  if (typeof stop.extinct === 'string') {
    problems.push({ path: ['stop', 'extinct'], message: 'the world has no species. Use stop.when with a measure.' });
  }
  const message = 'a long table has a row for each species, and the world has none.';
  if (output.long) problems.push({ path: ['output', 'long'], message });
}

/** Checks what the rules say of each other. Gives the world with every name spelled exactly. */
export function settleRules(draft: World, problems: Problem[]): World {
  if (!isWithinLimits(draft, problems)) return draft;
  checkOwnNames(draft, problems);
  checkSeries(draft, problems);
  const entries = Object.keys(draft.species).map((name) => [name, settleSpecies(draft, name, problems)]);
  const world: World = { ...draft, species: Object.fromEntries(entries) };
  const { extinct } = world.stop;
  if (world.layers && entries.length === 0) checkWithoutSpecies(world, problems);
  if (Array.isArray(extinct)) {
    const names = extinct.map((typed, i) => speciesNamed(world, typed, ['stop', 'extinct', i], problems));
    world.stop = { ...world.stop, extinct: names };
  }
  checkFormulas(world, problems);
  return world;
}
