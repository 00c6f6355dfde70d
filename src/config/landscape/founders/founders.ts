import { InputError } from '../../../errors.js';
import { isAmbiguous, whyNoNumber } from '../../../tables/read/cells.js';
import { type Cell, type InputTable, withInputTable } from '../../../tables/read/input.js';
import type { Reading } from '../../../tables/read/source.js';
import { didYouMean, looseKey } from '../../../text/suggest.js';
import { warn } from '../../../warn.js';
import { hasTrait, ownTraits } from '../../numbers.js';
import { listOf, type Problem, show } from '../../problem.js';
import { type Files, readOnce } from '../../read/named-files.js';
import { type Leaf, real, whole } from '../../schema/fields.js';
import { FOUNDER_COLUMNS } from '../../schema/keys/placement.js';
import { findName } from '../../schema/spelling.js';
import { faultFinder } from '../../schema/tidy.js';
import { type Founders, LIMITS, type World } from '../../world.js';
import { extentOf } from '../terrain-map.js';
import { columnNamed, isNeeded, placesOf } from './columns.js';
import { Bounds, type Ground, toCells } from './coordinates.js';
import { Gathered } from './gathered.js';
import { TraitColumn } from './traits.js';

const MOST_FAULTS = 10;
/** A world lists its founders one by one, so a `count` column has to stay within what memory holds. */
const MOST_COUNTED = 5_000_000;
const FIELDS: Record<string, Leaf> = { ...FOUNDER_COLUMNS, x: real(), y: real(), count: whole(0, MOST_COUNTED) };

/** The rows of one species at the latest tick so far. */
interface Group {
  columns: Gathered[];
  traits: TraitColumn[];
  count: number;
  bounds: Bounds;
  faults: string[];
}

interface Rows {
  columns: string[];
  /** By the species' name in lower case, which is empty where the table has none. */
  groups: Map<string, Group>;
  /** Every name, with the place where it first comes. */
  names: Map<string, string>;
}

function gather(table: InputTable, wanted: readonly string[], traits: readonly string[]): Rows {
  const places = placesOf(table, traits);
  const traitPlaces = [...places].filter(([name]) => traits.includes(name));
  for (const name of traits) places.delete(name);
  const [tickAt, speciesAt, countAt] = ['tick', 'species', 'count'].map((name) => places.get(name));
  const readerOf = (name: string): ((cell: Cell, group: Group, place: () => string) => number) => {
    const faultOf = faultFinder(FIELDS[name]);
    const isWhole = ['x', 'y', 'age', 'count'].includes(name);
    return (cell, { faults }, place) => {
      const value = table.number(cell, isWhole);
      const fault = faults.length < MOST_FAULTS ? faultOf(value ?? cell) : undefined;
      if (fault)
        faults.push(`${place()}: ${name} ${value === undefined && isAmbiguous(cell) ? whyNoNumber(cell) : fault}`);
      return fault ? 0 : (value ?? 0);
    };
  };
  const columns = Object.keys(FOUNDER_COLUMNS).filter((name) => places.has(name));
  const [ats, readers, readCount] = [
    columns.map((name) => places.get(name) as number),
    columns.map(readerOf),
    readerOf('count'),
  ];
  const groups = new Map<string, Group>();
  const names = new Map<string, string>();
  const keys = new Map<string, string | null>(speciesAt === undefined ? [['', '']] : []);
  let last = 0;

  table.forEach((cell, place) => {
    const tick = tickAt === undefined ? 0 : table.number(cell(tickAt), true);
    if (tick === undefined)
      throw new InputError(`${place()}: tick must be a number, but is ${show(cell(tickAt ?? 0))}.`);
    const name = speciesAt === undefined ? '' : String(cell(speciesAt));
    let key = keys.get(name);
    if (key === undefined) {
      if (name === '') throw new InputError(`${place()}: species is empty.`);
      key = wanted.some((species) => looseKey(species) === looseKey(name)) ? name.toLowerCase() : null;
      keys.set(name, key);
      names.set(name, place());
    }
    if (tick > last) groups.clear();
    last = Math.max(last, tick);
    if (tick < last || key === null) return;
    let group = groups.get(key);
    if (!group) {
      const own = traitPlaces.map(([trait, at]) => new TraitColumn(trait, at));
      group = { columns: columns.map(() => new Gathered()), traits: own, count: 0, bounds: new Bounds(), faults: [] };
      groups.set(key, group);
    }
    const count = countAt === undefined ? 1 : readCount(cell(countAt), group, place);
    group.count += count;
    if (countAt !== undefined && group.count > MOST_COUNTED) {
      const advice = 'For more, give the species "at" and "count".';
      throw new InputError(`${place()}: the counts add up to more than ${MOST_COUNTED}. ${advice}`);
    }
    for (let i = 0; i < columns.length && count > 0; i++) {
      const value = readers[i](cell(ats[i]), group, place);
      if (i < 2) group.bounds.add(i, value, place);
      for (let copy = 0; copy < count; copy++) group.columns[i].push(value);
    }
    if (count > 0) for (const trait of group.traits) trait.add(table, cell(trait.at), count, place);
  });
  return { columns, groups, names };
}

/** How the table spells a species' name. */
function spellingOf(species: string, names: readonly string[]): string | undefined {
  return (
    findName(species, names) ?? names.find((name) => name.toLowerCase() === species.toLowerCase())
  )?.toLowerCase();
}

/** For each species, its own traits, and `heading` if it has one. */
type TraitsOf = ReadonlyMap<string, string[]>;

/** Founders whose cells were worked out from a raster's coordinates, and the size of the world that they are for. */
const laidOn = new WeakMap<Founders, Ground>();

/** For each of `wanted`, its creatures at the last tick of a table such as `--creatures` writes, or what is wrong. */
function readTable(file: string, wanted: string[], traitsOf: TraitsOf, ground: Ground): (Founders | InputError)[] {
  const known = [...traitsOf.keys()];
  const traits = [...new Set([...traitsOf.values()].flat())];
  const reading: Reading = {
    isKnown: (name) => columnNamed(name, traits) !== undefined,
    isNeeded: (name) => isNeeded(name, traits),
    holdsText: (name) => (columnNamed(name, traits) ?? 'species') === 'species',
  };
  const { columns, groups, names } = withInputTable(file, reading, (table) => gather(table, wanted, traits));
  const typed = [...names.keys()];
  const bounds = [...groups.values()].map((group) => group.bounds);
  const taken = new Map<Group, Founders>();
  const keyOf = (species: string): string | undefined => (typed.length === 0 ? '' : spellingOf(species, typed));

  function foundersOf(species: string): Founders {
    const key = keyOf(species);
    if (key === undefined) {
      throw new InputError(
        `${file}: has no "${species}", only ${listOf(typed, 'and')}. Use the same name, or count: 0.`,
      );
    }
    const group = groups.get(key);
    if (group?.faults.length) throw new InputError(group.faults);
    if (!group?.count) {
      const why = typed.length === 0 ? 'it has no creatures' : 'it has none at its last tick';
      warn(`${file}: this table starts no "${species}", since ${why}; write count: 0 if that is meant.`);
    }
    if (group && taken.has(group)) return taken.get(group) as Founders;
    const founders = Object.fromEntries(
      columns.map((name, i) => [name, group?.columns[i].take() ?? []]),
    ) as unknown as Founders;
    if (!group?.count) return founders;
    if (toCells(founders, group.bounds, bounds, ground, file)) laidOn.set(founders, ground);
    taken.set(group, founders);
    return founders;
  }

  function withTraits(species: string): Founders {
    const founders = foundersOf(species);
    const entries = (groups.get(keyOf(species) ?? '')?.traits ?? []).flatMap((column) => {
      const isOwn = traitsOf.get(species)?.includes(column.name);
      if (!isOwn) column.leaveOut(species, file);
      const values = isOwn && column.take();
      return values ? [[column.name, values]] : [];
    });
    if (entries.length === 0) return founders;
    const whole = { ...founders, traits: Object.fromEntries(entries) };
    if (laidOn.has(founders)) laidOn.set(whole, ground);
    return whole;
  }

  const results = wanted.map((species) => refusalOr(() => withTraits(species)));
  const used = known.map((species) => spellingOf(species, typed));
  const strays = typed.filter((name) => !used.includes(name.toLowerCase()));
  if (strays.length > 0 && !results.some((result) => result instanceof InputError)) {
    const near = /".*"/.exec(didYouMean(strays[0], known))?.[0];
    const advice = near ? `did you mean ${near}?` : 'mend the name, or delete them.';
    const all = listOf(strays.slice(0, 10).map((name) => show(name)));
    warn(`${names.get(strays[0])}: the world has no species ${all}, so those rows are left out; ${advice}`);
  }
  return results;
}

function refusalOr<Result>(read: () => Result): Result | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The world with each table that `from` names read. Species that share one get it in a single pass. */
export function withFounders(world: World, files: Files, problems: Problem[]): World {
  const { width = LIMITS.side, height = LIMITS.side } = world.world;
  const ground = { width, height, extent: extentOf(world) };
  const known = Object.keys(world.species);
  const traits = [...ownTraits(world), 'heading'];
  const traitsOf = new Map(known.map((name) => [name, traits.filter((trait) => hasTrait(world.species[name], trait))]));
  const fileOf = (name: string): string | undefined => (world.species[name].from as { file?: string })?.file;
  const entries = Object.entries(world.species).map(([name, species]) => {
    const path = ['species', name, 'from'];
    const given = fileOf(name);
    if (given === undefined) {
      const old = species.from && laidOn.get(species.from);
      if (old && (old.width !== width || old.height !== height)) {
        const advice = 'so set the size in the world file to lay them anew';
        warn(
          `species.${name}.from: the points keep their cells in a world of ${old.width} x ${old.height}, ${advice}.`,
        );
      }
      return [name, species];
    }
    if (Object.keys(species.from ?? {}).length > 1)
      problems.push({ path, message: 'takes a file or lists, not both.' });
    const file = files.find(given, path);
    const wanted = known.filter((other) => fileOf(other) === given);
    const purpose = `founders ${JSON.stringify([wanted, [...traitsOf], ground])}`;
    const from = refusalOr(
      () => readOnce(file, purpose, () => readTable(file, wanted, traitsOf, ground))[wanted.indexOf(name)],
    );
    if (!(from instanceof InputError)) return [name, { ...species, from }];
    for (const message of from.problems) problems.push({ path, message });
    return [name, { ...species, from: undefined }];
  });
  return { ...world, species: Object.fromEntries(entries) };
}
