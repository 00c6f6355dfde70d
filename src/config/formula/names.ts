import { didYouMean } from '../../text/suggest.js';
import { formulaName, hasTrait, ownTraits } from '../numbers.js';
import { listOf, own } from '../problem.js';
import { TRAITS } from '../world.js';
import { type Input, PLACE_NAMES, type WorldNumber } from './inputs.js';
import { FormulaError } from './parse.js';
import type { Scope } from './scope.js';

const BODY = [...TRAITS, 'age', 'energy'];

/** What formulas have a meaning for, so that no layer, trait or measure may be called so. */
export const TAKEN_NAMES: readonly string[] = [
  ...[...BODY, ...PLACE_NAMES, 'heading', 'tick', 'population', 'plants', 'world', 'prey', 'mate', 'pi'],
  ...['here', 'near', 'highest', 'ahead', 'and', 'or', 'not', 'where'],
];

type Meaning = [name: string, value: number | Input];

const worldNumber = (name: WorldNumber): Input => ({ kind: 'number', name, key: name });

/** The values that creatures of all these species have. */
function traitsOfAll({ world }: Scope, species: readonly string[]): string[] {
  const all = species.flatMap((name) => own(world.species, name) ?? []);
  return [...ownTraits(world), 'heading'].filter((trait) => all.every((one) => hasTrait(one, trait)));
}

function creatureMeanings(scope: Scope): Meaning[] {
  const { species, other } = scope;
  const trait = (name: string, of: 'self' | 'prey' | 'mate'): Meaning => {
    const key = `${of}.${name}`;
    return [of === 'self' ? name : key, { kind: 'trait', name, of, key }];
  };
  const meanings = [...BODY, ...traitsOfAll(scope, species)].map((name) => trait(name, 'self'));
  if (!other) return meanings;
  // A mate's energy changes in its own turn, which may be on another thread.
  const body = BODY.filter((name) => other.role === 'prey' || name !== 'energy');
  return [...meanings, ...[...body, ...traitsOfAll(scope, other.species)].map((name) => trait(name, other.role))];
}

/** Every name that has a meaning here, other than a param. Of two with one name, the first counts. */
function meaningsIn(scope: Scope): Meaning[] {
  const { world, subject, extras = [] } = scope;
  const places = PLACE_NAMES.filter((name) => (name.length === 1 ? subject !== 'world' : extras.includes(name)));
  const species = Object.keys(world.species).map(
    (name): Meaning => [formulaName(name), worldNumber(`species.${name}`)],
  );
  const totals = (['population', 'plants'] as const).map((name): Meaning => [name, worldNumber(name)]);
  const measures = Object.keys(world.measures ?? {}).map((name): Meaning => [name, worldNumber(`measures.${name}`)]);
  const layers = Object.keys(world.layers ?? {}).map(
    (name): Meaning => [name, { kind: 'layer', name, key: `layers.${name}` }],
  );
  return [
    ...(scope.isStop ? species : []),
    ...(subject === 'creature' ? creatureMeanings(scope) : []),
    ['tick', worldNumber('tick')],
    ...places.map((name): Meaning => [name, { kind: 'place', name, key: name }]),
    ...(subject === 'world' ? [] : layers),
    ['world.width', world.world?.width],
    ['world.height', world.world?.height],
    ['pi', Math.PI],
    ...(scope.isPlant ? [] : [...totals, ...(scope.isStop ? [] : species), ...measures]),
  ];
}

/** Why a name that means something elsewhere in the world has no meaning here, if that is the case. */
function whyNot(scope: Scope, name: string): string | undefined {
  const { world, subject, other } = scope;
  const [first, rest] = name.includes('.') ? name.split('.') : [undefined, name];
  const species = Object.keys(world.species);
  const isTrait = [...BODY, ...ownTraits(world), 'heading'].includes(rest);
  const lacking = (names: readonly string[]): string =>
    listOf(
      names.filter((one) => own(world.species, one) && !hasTrait(world.species[one], rest)),
      'and',
    );
  if (other && first === other.role && isTrait && !BODY.includes(rest))
    return `${lacking(other.species)} has no ${rest}`;
  if (first && [...species.map(formulaName), 'population'].includes(first)) {
    return `that is one creature's, so put it in ${scope.isMeasure ? 'an aggregate, as in mean' : 'here() or near(), as in here'}(${name})`;
  }
  if (first === 'prey' && !other) return 'only the meal of a creature has a prey';
  if (first === 'mate' && !other) return 'only accept and young have a mate, in a species with breed.mate';
  if (first === 'mate' && other?.role === 'mate' && rest === 'energy') {
    return "a mate's energy changes during Meet, so copy it to a trait, as in fat: { next: energy }";
  }
  if (first) return undefined;
  if (isTrait && subject === 'creature') {
    return `${lacking(scope.species)} has no ${rest}${rest === 'heading' ? ', since it has no wander.turn' : ''}`;
  }
  if (isTrait && scope.isPlant) return 'only a creature has one';
  if (isTrait) {
    const owner = formulaName(species.find((one) => hasTrait(world.species[one], rest)) ?? species[0] ?? 'vole');
    if (scope.isLookedFor)
      return `a creature cannot use its own in what it looks for. That of the others is ${owner}.${rest}`;
    return `only a creature has one, so name its species, as in ${scope.isMeasure ? 'mean' : 'here'}(${owner}.${rest})`;
  }
  if (own(world.layers, rest) || rest === 'x' || rest === 'y') {
    return `it has a value for each cell, so ${scope.isMeasure ? 'write' : 'make a measure such as'} mean(${rest})`;
  }
  if (/_(entered|left|born|eaten|starved|expired)$/.test(rest)) {
    return 'formulas see no flows, but --stats flows writes them, and an outcome of a sweep can name them';
  }
  if (rest === 'taken') return "it is known only to the energy of a layer's meal";
  if (['dx', 'dy', 'steps'].includes(rest)) return 'it is known only to wander.best and wander.weight';
  const isTotal = meaningsIn({ ...scope, isPlant: false }).some(([known]) => known === rest);
  return isTotal
    ? "a plant's regrowth sees no totals or measures, but it can use a param that follows them"
    : undefined;
}

/** Throws for what row 0, or the Count, has not made yet. */
export function checkMade({ later, isMeasure }: Scope, key: string, name: string, index: number): void {
  if (!later.includes(key)) return;
  const order = isMeasure
    ? 'A measure can name only those above it'
    : 'The start makes params, layers, terrain, plants, creatures, their traits and measures in that order, each from the top of the file down';
  throw new FormulaError(`"${name}" is made later than this. ${order}`, index);
}

export function isParam({ world }: Scope, name: string): boolean {
  return Object.hasOwn(world.params, name);
}

/** A param is spelled exactly and wins, except over the fixed names. All others are in any letter case. */
export function meaningOf(scope: Scope, name: string, index: number): number | Input {
  const { world, fixedNames, isStop } = scope;
  const rivals = [...fixedNames, ...(isStop ? Object.keys(world.species).map(formulaName) : [])];
  const isSame = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  if (isParam(scope, name) ? rivals.includes(name) : rivals.filter(isSame).length > 1) {
    throw new FormulaError(`"${name}" could mean two things; rename a param or a species`, index);
  }
  const param = own(world.params, name);
  if (typeof param === 'number') return param;
  const meanings: Meaning[] = param ? [[name, worldNumber(`params.${name}`)]] : meaningsIn(scope);
  const meaning = meanings.find(([known]) => isSame(known))?.[1];
  if (meaning === undefined) {
    const made = meanings.filter(([, value]) => typeof value !== 'object' || !scope.later.includes(value.key));
    const names = [...new Set([...made.map(([known]) => known), ...Object.keys(world.params)])];
    const reason = whyNot(scope, name);
    const advice = reason ? `: ${reason}.` : `.${didYouMean(name, names)}`;
    throw new FormulaError(`there is no "${name}" here${advice} It can use ${names.join(', ')}`, index);
  }
  if (typeof meaning !== 'number') checkMade(scope, meaning.key, name, index);
  return meaning;
}
