import { TAKEN_NAMES } from '../formula/names.js';
import { formulaName, ownTraits } from '../numbers.js';
import { isTroubled, type Path, type Problem, show } from '../problem.js';
import { changesOf, RESERVED_NAMES, STATS_SUFFIXES, shownTraits, traitSuffixes } from '../schema/column-names.js';
import { LIMITS, type World } from '../world.js';

const SPECIES_NAME = /^\p{L}[\p{L}\p{M}\p{N} _-]*$/u;
const NUMBER_NAME = /^\p{L}[\p{L}\p{M}\p{N}_]*$/u;
const NUMBER_RULE = 'A name is a letter and then letters, digits and "_", and is not "and", "or" or "not".';
const SUFFIXES = [...Object.values(STATS_SUFFIXES).flat(), 'added', 'removed'];
/** The columns of `--creatures` and `--births` that a formula cannot name. */
const LINEAGE = ['id', 'parent', 'mate', 'generation'];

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

function isNumberName(name: string): boolean {
  return NUMBER_NAME.test(name) && !['and', 'or', 'not'].includes(name);
}

function checkSpeciesCount(world: World, problems: Problem[]): void {
  const count = Object.keys(world.species).length;
  const path = ['species'];
  if (count > LIMITS.species) {
    problems.push({ path, inKey: true, message: `a world has 1 to ${LIMITS.species} species, but this has ${count}.` });
  }
  const isEcho = problems.some((problem) => problem.inKey && problem.path.length === 1) || isTroubled(problems, path);
  if (count > 0 || world.layers || isEcho || isTroubled(problems, ['layers'])) return;
  const message = 'there is none. A world needs a species, such as { rabbit: { count: 100 } }, or else a layer.';
  problems.push({ path, inKey: true, message });
}

/** Checks the names of species and params. */
export function checkNames(world: World, problems: Problem[]): void {
  checkSpeciesCount(world, problems);
  const names = Object.keys(world.species);
  for (const name of names.length > LIMITS.species ? [] : names) {
    const fault = speciesNameFault(name, names);
    const message = `a species cannot be called ${show(name)}. ${fault}`;
    if (fault) problems.push({ path: ['species', name], inKey: true, message });
  }
  for (const name of Object.keys(world.params).filter((param) => !isNumberName(param))) {
    const message = `a param cannot be called ${show(name)}. ${NUMBER_RULE}`;
    problems.push({ path: ['params', name], inKey: true, message });
  }
}

type Kind = 'layer' | 'trait' | 'measure';

function* ownNames(world: World): Generator<[Kind, Path]> {
  for (const name of Object.keys(world.layers ?? {})) yield ['layer', ['layers', name]];
  for (const name of ownTraits(world)) yield ['trait', traitPath(world, name)];
  for (const name of Object.keys(world.measures ?? {})) yield ['measure', ['measures', name]];
}

function traitPath({ species }: World, trait: string): Path {
  const owner = Object.keys(species).find((name) => Object.hasOwn(species[name].traits ?? {}, trait)) ?? '';
  return ['species', owner, 'traits', trait];
}

export function isWithinLimits(world: World, problems: Problem[]): boolean {
  const counts = {
    layers: Object.keys(world.layers ?? {}).length,
    traits: ownTraits(world).length,
    measures: Object.keys(world.measures ?? {}).length,
  };
  const over = (['layers', 'traits', 'measures'] as const).filter((kind) => counts[kind] > LIMITS[kind]);
  for (const kind of over) {
    const message = `a world has up to ${LIMITS[kind]} ${kind} of its own, but this has ${counts[kind]}.`;
    problems.push({ path: [kind === 'traits' ? 'species' : kind], inKey: true, message });
  }
  return over.length === 0;
}

/** What each column of a wide table is, by its name in lower case. Refuses what would be two columns at once. */
function wideColumns(world: World, added: readonly string[], problems: Problem[]): Map<string, string> {
  const names = Object.keys(world.species);
  const columns = new Map<string, string>();
  for (const suffix of [...SUFFIXES, ...added]) {
    for (const name of names) {
      const column = `${name}_${suffix}`.toLowerCase();
      const other = columns.get(column) ?? (names.some((one) => one.toLowerCase() === column) && 'a species');
      columns.set(column, `a --stats column of "${name}"`);
      if (!other || !added.includes(suffix)) continue;
      const message = `its --stats column ${name}_${suffix} is ${other} already. Rename one of the two.`;
      if (!isTroubled(problems, ['species'])) problems.push({ path: ['species', name], inKey: true, message });
    }
  }
  return columns;
}

/** Checks that no layer, trait or measure has a name that means something else, in formulas or in tables. */
export function checkOwnNames(world: World, problems: Problem[]): void {
  const added = [...changesOf(world), ...shownTraits(world).flatMap(traitSuffixes)];
  if (added.length === 0 && !world.layers && !world.measures) return;
  const taken = wideColumns(world, [], []);
  const take = (names: Iterable<string>, what: string): void => {
    for (const name of names) taken.set(name.toLowerCase(), what);
  };
  take(RESERVED_NAMES, 'the name of a column or a food');
  take(TAKEN_NAMES, 'a word of formulas');
  take(Object.keys(world.species).map(formulaName), 'the name of a species');
  take(Object.keys(world.params), 'the name of a param');
  const refuse = (kind: Kind, path: Path, fault: string): number =>
    problems.push({ path, inKey: true, message: `a ${kind} cannot be called ${show(path.at(-1))}. ${fault}` });
  const known = problems.length;
  const long = [...SUFFIXES, ...added].map((suffix) => suffix.toLowerCase());
  for (const [kind, path] of ownNames(world)) {
    const name = `${path.at(-1)}`;
    const lower = name.toLowerCase();
    const isColumn = (kind === 'trait' && LINEAGE.includes(lower)) || (kind === 'measure' && long.includes(lower));
    const meaning = taken.get(lower) ?? (isColumn && 'the name of a column');
    if (!isNumberName(lower) || name.length > 200) refuse(kind, path, NUMBER_RULE);
    else if (meaning) refuse(kind, path, `That is ${meaning}. Choose another name.`);
    else taken.set(lower, `the name of the ${kind} "${name}"`);
  }
  if (problems.length > known) return;
  const columns = wideColumns(world, added, problems);
  for (const name of Object.keys(world.measures ?? {})) {
    const meaning = columns.get(name.toLowerCase());
    if (meaning) refuse('measure', ['measures', name], `That is ${meaning}. Choose another name.`);
  }
}
