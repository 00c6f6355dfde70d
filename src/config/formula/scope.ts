import { isChanging } from '../numbers.js';
import { own, type Path } from '../problem.js';
import { LIMITS, type Species, type World } from '../world.js';

/** Where a formula stands, which decides what it can see. */
export interface Scope {
  world: World;
  subject: 'world' | 'cell' | 'creature';
  /** The species that its creature can be of. */
  species: readonly string[];
  other?: { role: 'prey' | 'mate'; species: readonly string[] };
  /** Such as `dx` or `taken`. */
  extras?: readonly string[];
  /** The names that have always had a meaning here, which a param may not take. */
  fixedNames: readonly string[];
  /** A plant's regrowth sees no totals, measures or neighbors. */
  isPlant?: boolean;
  /** Within what a creature looks for with near() or the like. */
  isLookedFor?: boolean;
  isStop?: boolean;
  isMeasure?: boolean;
  hasNoise?: boolean;
  /** The keys of inputs that are not there yet when the formula is worked out. `traits` is all traits of others. */
  later: readonly string[];
}

const CREATURE_NAMES = ['size', 'speed', 'sense', 'age', 'energy', 'tick'];
const MEAL_NAMES = [...CREATURE_NAMES, 'prey.size', 'prey.energy'];

/** The keys of the entries of a mapping from `first` on, or of all. */
function keysFrom(prefix: string, names: string[], first?: string | number): string[] {
  return names.slice(first === undefined ? 0 : names.indexOf(`${first}`)).map((name) => `${prefix}.${name}`);
}

/** What row 0 has yet to make, at each of its stages. */
function madeLater(
  world: World,
  stage: 'params' | 'layers' | 'terrain' | 'species' | 'traits',
  name?: string | number,
): string[] {
  const measures = keysFrom('measures', Object.keys(world.measures ?? {}));
  if (stage === 'traits') return measures;
  const creatures = keysFrom('species', Object.keys(world.species), stage === 'species' ? name : undefined);
  const later = [...measures, ...creatures, 'population', 'traits'];
  if (stage === 'species') return later;
  later.push('plants');
  if (stage === 'terrain') return later;
  later.push(...keysFrom('layers', Object.keys(world.layers ?? {}), stage === 'layers' ? name : undefined));
  if (stage === 'layers') return later;
  const changing = Object.keys(world.params).filter((param) => isChanging(world.params[param]));
  return [...later, ...keysFrom('params', changing, name)];
}

function sizeRange({ size, mutation, traits, from }: Species): [number, number] {
  if (traits?.size || from?.size) return [0, LIMITS.size];
  const sizes = [size, mutation?.size?.min ?? [], mutation?.size?.max ?? []].flat();
  return [Math.min(...sizes), Math.max(...sizes)];
}

function preyOf(world: World, hunter: Species, food: string): string[] {
  if (food !== 'smaller') return [food];
  const limit = hunter.preySize * sizeRange(hunter)[1];
  return Object.keys(world.species).filter(
    (name) => !Object.hasOwn(hunter.eats, name) && sizeRange(world.species[name])[0] < limit,
  );
}

function creatureScope(world: World, name: string, [key, entry, part]: Path): Scope {
  const species = world.species[name];
  const scope: Scope = { world, subject: 'creature', species: [name], fixedNames: CREATURE_NAMES, later: [] };
  const { breed } = species;
  const mate: Scope['other'] = breed?.mate && { role: 'mate', species: [breed.mate.species ?? name] };
  if (key === 'where') return { ...scope, subject: 'cell', fixedNames: [], later: madeLater(world, 'species', name) };
  if (key === 'heading' || (key === 'traits' && part === 'start')) {
    const traits = keysFrom('self', Object.keys(species.traits ?? {}), key === 'traits' ? entry : undefined);
    const ofOthers = Object.keys(world.species).slice(Object.keys(world.species).indexOf(name));
    const later = [
      ...traits.filter((trait) => !CREATURE_NAMES.includes(trait.slice(5))),
      ...keysFrom('traits', ofOthers),
    ];
    return {
      ...scope,
      later: [...madeLater(world, 'traits'), ...later, ...(key === 'heading' ? ['self.heading'] : [])],
    };
  }
  if (key === 'traits') return part === 'young' ? { ...scope, other: mate } : scope;
  if (key === 'wander') return entry === 'turn' ? scope : { ...scope, extras: ['dx', 'dy', 'steps'] };
  if (key === 'eats') {
    const food = `${entry}`;
    if (food === 'plants') return scope;
    const isLayer = own(world.layers, food) !== undefined;
    if (isLayer) return part === 'energy' ? { ...scope, extras: ['taken'] } : scope;
    return { ...scope, fixedNames: MEAL_NAMES, other: { role: 'prey', species: preyOf(world, species, food) } };
  }
  if (entry === 'mate') return { ...scope, other: mate };
  if (key === 'breed' && (entry === 'distance' || entry === 'hatch')) return { ...scope, species: [breed?.as ?? name] };
  return scope;
}

export function scopeAt(world: World, path: Path): Scope {
  const [top, name, key] = path;
  const scope: Scope = { world, subject: 'cell', species: [], fixedNames: [], later: [] };
  if (top === 'species') return creatureScope(world, `${name}`, path.slice(2));
  if (path.at(-1) === 'regrowth') return { ...scope, isPlant: true, fixedNames: ['tick', 'x', 'y'] };
  if (top === 'terrain') return { ...scope, hasNoise: true, later: madeLater(world, 'terrain') };
  if (top === 'layers' && key !== 'next') return { ...scope, hasNoise: true, later: madeLater(world, 'layers', name) };
  if (top === 'layers' || top === 'events') return scope;
  scope.subject = 'world';
  if (top === 'params') return key === 'next' ? scope : { ...scope, later: madeLater(world, 'params', name) };
  if (top === 'stop') return { ...scope, isStop: true, fixedNames: ['tick', 'population', 'plants'] };
  return { ...scope, isMeasure: true, later: keysFrom('measures', Object.keys(world.measures ?? {}), name) };
}
