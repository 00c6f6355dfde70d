import { Cache } from '../../cache.js';
import { isMapping, type Path } from '../problem.js';
import type { Quantity, Species, World } from '../world.js';
import { compile } from './compile.js';
import { WorldVocabulary } from './functions.js';
import type { WorldFormula } from './inputs.js';
import { parseFormula, type Term } from './parse.js';
import { scopeAt } from './scope.js';

type Visit = (text: string, path: Path) => void;

/** Offers the keys of a mapping that may hold formulas: those named, or else all. */
function offer(visit: Visit, mapping: unknown, path: Path, keys?: readonly string[]): void {
  if (!isMapping(mapping)) return;
  for (const key of keys ?? Object.keys(mapping)) {
    const value = mapping[key];
    if (typeof value === 'string') visit(value, [...path, key]);
  }
}

function offerEach(visit: Visit, mapping: object | undefined, path: Path, keys: readonly string[]): void {
  for (const [name, part] of Object.entries(mapping ?? {})) offer(visit, part, [...path, name], keys);
}

function offerSpecies(visit: Visit, species: Species, path: Path): void {
  const { breed } = species;
  offer(visit, species, path, ['where', 'upkeep', 'full', 'pounce', 'mortality', 'heading']);
  for (const key of ['eats', 'becomes', 'deposits', 'wander'] as const) offer(visit, species[key], [...path, key]);
  offerEach(visit, species.eats, [...path, 'eats'], ['energy', 'chance', 'take']);
  offerEach(visit, species.traits, [...path, 'traits'], ['start', 'next', 'young']);
  const hatch = breed?.hatch === 'empty' ? [] : ['hatch'];
  offer(visit, breed, [...path, 'breed'], ['energy', 'chance', 'litter', 'cost', 'gift', 'distance', ...hatch]);
  offer(visit, breed?.mate, [...path, 'breed', 'mate'], ['accept']);
}

export function forEachFormula(world: World, visit: Visit): void {
  offerEach(visit, world.params, ['params'], ['start', 'next']);
  offerEach(visit, world.layers, ['layers'], ['start', 'next']);
  offer(visit, world.plants, ['plants'], ['regrowth']);
  offerEach(visit, world.terrain, ['terrain'], ['regrowth', 'where']);
  for (const [name, species] of Object.entries(world.species)) offerSpecies(visit, species, ['species', name]);
  offer(visit, world.measures, ['measures']);
  for (const [i, event] of world.events.entries()) {
    offer(visit, event?.add, ['events', i, 'add'], ['where']);
    offer(visit, event?.remove, ['events', i, 'remove'], ['where']);
  }
  offer(visit, world.stop, ['stop'], ['when']);
}

const terms = new Cache<Term>(1024);

/** Throws a FormulaError, which cannot happen for a formula of a checked world. */
export function formulaAt(world: World, path: Path, source: Quantity): WorldFormula {
  const term: Term =
    typeof source === 'number' ? { type: 'number', value: source } : terms.get(source, () => parseFormula(source));
  return compile(term, new WorldVocabulary(scopeAt(world, path)));
}
