import { roundHalfAway, toThousandths } from '../../rounding.js';
import { warn } from '../../warn.js';
import { FormulaError } from '../formula/parse.js';
import { forEachFormula, formulaAt } from '../formula/sites.js';
import { resolvePath } from '../override/path.js';
import { formatPath, isTroubled, type Path, type Problem, show } from '../problem.js';
import { RESERVED_NAMES, STATS_SUFFIXES } from '../schema/column-names.js';
import { findName, unknownName } from '../schema/spelling.js';
import { faultOf } from '../schema/tidy.js';
import { LIMITS, type Species, TRAITS, type World } from '../world.js';

const SPECIES_NAME = /^\p{L}[\p{L}\p{M}\p{N} _-]*$/u;
const PARAM_NAME = /^\p{L}[\p{L}\p{M}\p{N}_]*$/u;
const SUFFIXES = [...Object.values(STATS_SUFFIXES).flat(), 'added', 'removed'];

function speciesNameFault(name: string, names: readonly string[]): string | undefined {
  const lower = name.toLowerCase();
  if (!SPECIES_NAME.test(name) || name.length > 200) {
    return 'A name starts with a letter, and goes on with up to 200 letters, digits, spaces, "_" and "-".';
  }
  if (RESERVED_NAMES.includes(lower)) return `These names are taken: ${RESERVED_NAMES.join(', ')}.`;
  const twin = names.find((other) => other.toLowerCase() === lower);
  if (twin !== name) return `It differs from "${twin}" only in letter case.`;
  const owner = names.find((other) => SUFFIXES.some((suffix) => `${other.toLowerCase()}_${suffix}` === lower));
  return owner && `That is a --stats column of "${owner}".`;
}

export function checkNames(world: World, problems: Problem[]): void {
  const names = Object.keys(world.species);
  const isTooMany = names.length > LIMITS.species;
  if (isTooMany || (names.length === 0 && !isTroubled(problems, ['species']))) {
    const message = `a world has 1 to ${LIMITS.species} species, but this has ${names.length}.`;
    problems.push({ path: ['species'], inKey: true, message });
  }
  for (const name of isTooMany ? [] : names) {
    const fault = speciesNameFault(name, names);
    const message = `a species cannot be called ${show(name)}. ${fault}`;
    if (fault) problems.push({ path: ['species', name], inKey: true, message });
  }
  for (const name of Object.keys(world.params)) {
    if (PARAM_NAME.test(name) && !['and', 'or', 'not'].includes(name)) continue;
    const rule = 'A name is a letter and then letters, digits and "_", and is not "and", "or" or "not".';
    problems.push({ path: ['params', name], inKey: true, message: `a param cannot be called ${show(name)}. ${rule}` });
  }
}

/** The exact name of the species that was meant. */
export function speciesNamed(world: World, typed: string, path: Path, problems: Problem[]): string {
  const names = Object.keys(world.species);
  const name = findName(typed, names);
  if (name === undefined) problems.push({ path, message: unknownName('species', typed, names) });
  return name ?? typed;
}

function withExactFoods(species: Species, foods: string[], path: Path, problems: Problem[]): Species {
  if (Object.keys(species.eats).every((food) => foods.includes(food))) return species;
  const eats = new Map<string, Species['eats'][string]>();
  for (const [typed, meal] of Object.entries(species.eats)) {
    const food = findName(typed, foods);
    const message = food ? `${show(food)} is given twice.` : unknownName('species', typed, foods);
    if (!food || eats.has(food)) problems.push({ path: [...path, 'eats', typed], inKey: true, message });
    eats.set(food ?? typed, meal);
  }
  return { ...species, eats: Object.fromEntries(eats) };
}

/** `10-40` is a formula too, and its -30 would be held to the key's limits without a word. */
function doubtConstant(world: World, formula: string, value: number, path: Path): void {
  const place = formatPath(path);
  const field = resolvePath(world, place, [])[0]?.field;
  if (field?.kind !== 'leaf' || !field.numbers) return;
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

/** Checks what the rules say of each other. Gives the world with every species' name spelled exactly. */
export function settleRules(draft: World, problems: Problem[]): World {
  const foods = ['plants', 'smaller', ...Object.keys(draft.species)];
  const entries = Object.entries(draft.species).map(([name, species]) => {
    for (const trait of TRAITS) {
      const { min = 0, max = 0 } = species.mutation?.[trait] ?? {};
      const message = `min (${min}) must not be above max (${max}).`;
      if (min > max) problems.push({ path: ['species', name, 'mutation', trait], message });
    }
    return [name, withExactFoods(species, foods, ['species', name], problems)];
  });
  const world: World = { ...draft, species: Object.fromEntries(entries) };
  const { extinct } = world.stop;
  if (Array.isArray(extinct)) {
    const names = extinct.map((typed, i) => speciesNamed(world, typed, ['stop', 'extinct', i], problems));
    world.stop = { ...world.stop, extinct: names };
  }
  checkFormulas(world, problems);
  return world;
}
