import { RunError } from '../errors.js';
import { misfits, roomFor } from './arrays.js';
import { PLANTS_EATEN, STILL_GRAZED, SURVIVORS, sumOf } from './band.js';
import { createIndex, type IndexKind, indexKind } from './cell-index.js';
import { type Creatures, poolOf, traitsOf } from './creatures.js';
import { bestIndex, grazedBy } from './index-choice.js';
import { formatBytes, planMemory } from './memory.js';
import { DEFAULT_MAX_POPULATION, type EngineOptions } from './options.js';
import { createGrazed, createPlants, listGrazed } from './plants/grazed.js';
import { countBare, finishCount } from './plants/regrow.js';
import { renewScratch, renewTargets } from './pool.js';
import { freeBytes } from './resources.js';
import type { Run } from './run.js';
import { createState, type Grazed, type State, type Worlds } from './state.js';

// Keeps the arrays the size of the living. Only the leading thread allocates, between phases.

/** At least this much goes with each row of a pool, and with each grazed cell. */
const ROW_BYTES = 31;
const GRAZED_BYTES = 12;

export function checkPopulation(population: number, tick: number, options: EngineOptions): void {
  const { maxPopulation = DEFAULT_MAX_POPULATION } = options;
  if (population <= maxPopulation) return;
  throw new RunError(
    `The population reached ${population} in tick ${tick}, which is over the limit of ${maxPopulation}. ` +
      'Raise --max-population, or end such runs early with stop.above.',
  );
}

/** The bytes that these would take, or 0 if they are plainly few. */
function bytesFor({ state, options }: Run, creatures: number, grazed: number): number {
  if (creatures * 200 + grazed * 30 < freeBytes() / 4) return 0;
  const contents = { creatures, traits: state.pool.layout.traits, grazed: 2 * grazed };
  return planMemory(state.world, { ...options, index: indexKind(state.index) }, contents).totalBytes;
}

/** A system that has promised too much memory kills without a word, so this asks first. */
export function checkGrowth(run: Run, creatures: number, grazed: number): void {
  const bytes = bytesFor(run, creatures, grazed);
  if (bytes <= freeBytes()) return;
  throw new RunError(
    `Out of memory in tick ${run.state.tick}: ${creatures} creatures need ${formatBytes(bytes)}, ` +
      `and ${formatBytes(freeBytes())} is available.`,
  );
}

/** Before a tick settles. The arrays that it writes hold nothing of value, so they change size without a copy. */
export function makeRoom(run: Run): void {
  const { state, team } = run;
  const { pool, plants } = state;
  const survivors = sumOf(state, SURVIVORS);
  const grazed = sumOf(state, STILL_GRAZED);
  checkPopulation(survivors, state.tick, run.options);
  const poolMisfits = misfits(pool.cell.length, survivors);
  const listMisfits = plants !== null && misfits(plants.spare.cell.length, grazed);
  if (!poolMisfits && !listMisfits) return;
  checkGrowth(run, survivors, grazed);
  // What has outgrown its room is likely to go on growing, and room takes no real memory until it is used.
  const lead = bytesFor(run, 2 * survivors, 2 * grazed) <= freeBytes() ? 1.4 : 1;
  const newRoom = (room: number, count: number): number => roomFor(count > room ? Math.ceil(lead * count) : count);
  if (poolMisfits) {
    renewTargets(pool, newRoom(pool.cell.length, survivors));
    team.share((pool.fate.length * ROW_BYTES) / 2);
  }
  if (listMisfits) {
    const room = plants.spare.cell.length;
    plants.spare = createGrazed(newRoom(room, grazed), pool.layout.shared);
    team.share(room * GRAZED_BYTES);
  }
}

/** After a tick has settled: the other arrays follow. */
export function matchRoom({ state, team }: Run): void {
  const { pool } = state;
  const oldRoom = pool.fate.length;
  if (oldRoom === pool.cell.length) return;
  renewScratch(pool, pool.cell.length);
  if (indexKind(state.index) === 'sparse') state.index = createIndex('sparse', state);
  team.share((oldRoom * ROW_BYTES) / 2);
}

/** Counts the plants from the store itself, and starts a new calendar. */
export function countPlants({ state, ledger, team }: Run): void {
  if (state.plants === null) return;
  state.plants.calendar.fill(0);
  team.run(countBare, state);
  ledger.plants = finishCount(state, state.plants);
  team.share();
}

export function buildIndex(run: Run, kind: IndexKind, grazed: Grazed): void {
  const { state, team } = run;
  state.index = createIndex(kind, state);
  state.plants = state.world.plants ? createPlants(state, kind, grazed, team.limit) : null;
  team.share();
  countPlants(run);
}

/** After a tick: moves the estimate of grazed cells a little towards what this tick's meals would come to. */
export function noteGrazing(run: Run): void {
  run.grazed += (grazedBy(run.state.rules, sumOf(run.state, PLANTS_EATEN)) - run.grazed) / 8;
}

/** Between ticks: changes to the other index if that has become the faster. */
export function reviewIndex(run: Run): void {
  const { state, options } = run;
  if ((options.index ?? 'auto') !== 'auto') return;
  const cells = state.grid.width * state.grid.height;
  const current = indexKind(state.index);
  const best = bestIndex(cells, state.population, run.grazed, current);
  if (best === current) return;
  buildIndex(run, best, listGrazed(state));
  run.team.share(4 * cells);
}

/** Between ticks: moves to a new pool, new rules or both. */
export function rebuild(run: Run, worlds: Worlds, creatures: Creatures | null, room: number): void {
  const old: State = run.state;
  const pool = creatures ? poolOf(creatures, { ...old.pool.layout, traits: traitsOf(creatures) }, room) : old.pool;
  run.state = createState({ ...old, pool }, worlds, 0);
  run.state.index = createIndex(indexKind(old.index), run.state);
  run.team.share(old.index.offsets.byteLength + (creatures ? room * ROW_BYTES : 0));
}
