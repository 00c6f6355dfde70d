import { isDeepStrictEqual } from 'node:util';
import { isChanging, terrainSymbols } from '../../config/numbers.js';
import { changeRules } from '../../config/override/override.js';
import { own } from '../../config/problem.js';
import type { Overrides, World, WorldEvent } from '../../config/world.js';
import { LIMITS } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { diceFor } from '../chance.js';
import { totalsLength } from '../count/ledger.js';
import type { Contents } from '../memory/footprint.js';
import { keptParams } from '../regrow/params.js';
import type { Grazed } from '../regrow/regrow.js';
import { varyingTraits } from '../rules/species.js';
import { terrainAt, xOf, yOf } from '../space/grid.js';
import { gridOf, hasPlacedTerrain, hasTerrain } from '../space/terrain.js';
import { CREATURE_COLUMNS, realColumns } from '../store/columns.js';
import type { Creatures } from '../store/creatures.js';
import { traitsOf } from '../store/creatures.js';
import { redrawTraits } from './founders.js';

/** All that a run needs to go on, whatever its index and threads. */
export interface Snapshot {
  /** The world at tick 0, which says how the plants were sown. */
  origin: World;
  world: World;
  tick: number;
  /** As in the ledger. */
  totals: number[];
  lived: boolean[];
  nextId: number;
  creatures: Creatures;
  grazed: Grazed;
  /** The params that a formula changes, and the measures that are not empty. */
  params: Record<string, number>;
  measures: Record<string, number>;
  layers: Record<string, Float64Array>;
  /** For each cell, if any terrain has a `where`. */
  terrain: Uint8Array | null;
}

/** No event has this stream of chance. */
const BRANCH_STREAM = -1;

function isOver({ at, every, until = Number.POSITIVE_INFINITY }: WorldEvent, tick: number): boolean {
  return at <= tick && (every === undefined || tick + every - ((tick - at) % every) > until);
}

/** The same moment under other rules, or another seed. */
export function branchSnapshot(snapshot: Snapshot, overrides: Overrides): Snapshot {
  const world = changeRules(snapshot.world, overrides);
  world.events.forEach((event, i) => {
    const { events } = snapshot.world;
    const wasToCome = i < events.length && !isOver(events[i], snapshot.tick);
    if (!isOver(event, snapshot.tick) || wasToCome || events.some((old) => isDeepStrictEqual(event, old))) return;
    throw new InputError(
      `events.${i}: this event lies before tick ${snapshot.tick + 1}, where the run goes on, so changing it would have no effect.`,
    );
  });
  const dice = diceFor(world.seed, snapshot.tick, BRANCH_STREAM);
  const params = keptParams(Object.entries(snapshot.params), snapshot.world, world);
  return { ...snapshot, world, params, creatures: redrawTraits(snapshot.creatures, snapshot.world, world, dice) };
}

export function contentsOf({ creatures, grazed }: Snapshot): Contents {
  return { creatures: creatures.count, traits: traitsOf(creatures), grazed: grazed.cell.length };
}

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new InputError(fault);
}

function demandRange(name: string, values: ArrayLike<number> | null, low: number, high: number): void {
  for (let i = 0; values && i < values.length; i++) {
    const value = values[i];
    if (Number.isInteger(value) && value >= low && value <= high) continue;
    throw new InputError(`${name} is ${value}, and must be a whole number from ${low} to ${high}`);
  }
}

/** Refuses a snapshot that the engine could not have made. Its two worlds must have been checked. */
export function checkSnapshot(snapshot: Snapshot): void {
  const { origin, world, tick, totals, lived, nextId, creatures, grazed } = snapshot;
  const shapeOf = (one: World): string => {
    const { width, height } = one.world;
    return JSON.stringify([
      width,
      height,
      hasTerrain(one) && terrainSymbols(one),
      Object.keys(one.species),
      Boolean(one.plants),
      Object.keys(one.layers ?? {}),
    ]);
  };
  demand(shapeOf(origin) === shapeOf(world), 'its world has another shape than the one that it began with');
  const speciesCount = Object.keys(world.species).length;
  demandRange('the tick', [tick], 0, LIMITS.ticks);
  demandRange('the next id', [nextId], 1, Number.MAX_SAFE_INTEGER);
  demand(totals.length === totalsLength(world) && lived.length === speciesCount, 'its tallies do not fit its species');
  demandRange('a tally', totals, 0, Number.MAX_SAFE_INTEGER);
  checkCreatures(creatures, world, tick, nextId);

  checkNumbers(snapshot);
  const grid = gridOf(world);
  grid.terrain = snapshot.terrain ?? grid.terrain;
  demand(grazed.cell.length === grazed.backAt.length, 'its grazed cells and their ticks differ in number');
  demand(Boolean(world.plants) || grazed.cell.length === 0, 'it has grazed cells in a world without plants');
  demandRange('a grazed cell', grazed.cell, 0, grid.width * grid.height - 1);
  demandRange("a plant's return", grazed.backAt, tick + 1, tick + LIMITS.regrowth);
  grazed.cell.forEach((cell, i) => {
    demand(i === 0 || cell > grazed.cell[i - 1], 'its grazed cells are out of order');
    demand(
      grid.fertile[terrainAt(grid, xOf(cell, grid.width), yOf(cell, grid.width))] === 1,
      'it has a grazed cell where nothing grows',
    );
  });
}

function checkNumbers({ world, params, measures, layers, terrain, creatures }: Snapshot): void {
  const cells = world.world.width * world.world.height;
  demand(
    [...Object.values(params), ...Object.values(measures)].every(Number.isFinite),
    'it has a param or a measure that is no number',
  );
  const changing = Object.keys(world.params).filter((name) => isChanging(world.params[name]));
  for (const name of changing) demand(Object.hasOwn(params, name), `it lacks the param ${name}`);
  for (const name in measures) demand(own(world.measures, name) !== undefined, `its world has no measure ${name}`);
  for (const name of Object.keys(world.layers ?? {})) {
    demand(own(layers, name)?.length === cells, `its layer ${name} does not have ${cells} cells`);
    demand(!layers[name].includes(Number.NaN), `its layer ${name} has a cell that is no number`);
  }
  demand(terrain?.length === (hasPlacedTerrain(world) ? cells : undefined), 'its terrain does not fit its world');
  demandRange('a terrain', terrain, 0, terrain ? terrainSymbols(world).length - 1 : 0);
  for (const name of realColumns(world)) {
    const column = own(creatures.own, name);
    const [low, high] =
      name === 'heading' ? [0, 360] : name.startsWith('place.') ? [-0.51, 0.51] : [-Infinity, Infinity];
    demand(column?.length === creatures.count, `its column ${name} does not have ${creatures.count} creatures`);
    demand(column?.every((value) => value >= low && value <= high) === true, `a creature's ${name} is out of range`);
  }
}

function checkCreatures(creatures: Creatures, world: World, tick: number, nextId: number): void {
  const { count, cell } = creatures;
  for (const name of ['cell' as const, ...CREATURE_COLUMNS.map((column) => column.name)]) {
    demand((creatures[name]?.length ?? count) === count, `its column ${name} does not have ${count} creatures`);
  }
  for (const trait of varyingTraits(world)) demand(creatures[trait] !== null, `it lacks the column ${trait}`);
  demandRange("a creature's cell", cell, 0, world.world.width * world.world.height - 1);
  for (const { name, scale, range } of CREATURE_COLUMNS) {
    const label = `a creature's ${name}${scale === 1 ? '' : ' in thousandths'}`;
    demandRange(label, creatures[name], ...range({ world, tick, nextId }));
  }
  for (let row = 1; row < count; row++) {
    demand(cell[row] >= cell[row - 1], 'its creatures are out of order');
  }
}
