import type { World } from '../config/world.js';
import { allocate, roomFor } from './arrays.js';
import { FLOW_COUNT, tallyLength } from './band.js';
import { SUM_COUNT } from './census.js';
import { diceFor } from './chance.js';
import { poolOf } from './creatures.js';
import { likelyGrazed } from './index-choice.js';
import { checkFits, layoutFor, startingContents } from './memory.js';
import type { EngineOptions } from './options.js';
import { place, sortPool } from './place.js';
import { createGrazed } from './plants/grazed.js';
import { createPool, type Pool } from './pool.js';
import { threadLimit } from './resources.js';
import type { Run } from './run.js';
import { contentsOf, type Snapshot } from './snapshot.js';
import { createState, type Worlds } from './state.js';
import { buildIndex, checkPopulation } from './storage.js';
import { Team } from './threads/team.js';

/** A run with nobody in it, and as yet without an index or plants. */
function emptyRun(worlds: Worlds, tick: number, pool: Pool, options: EngineOptions): Run {
  const threads = threadLimit(options);
  const species = Object.keys(worlds.world.species).length;
  const { shared } = pool.layout;
  const index = { offsets: new Int32Array(0), cells: null, occupied: 0, words: new Int32Array(0) };
  const tallies = allocate(Int32Array, threads * tallyLength(species), shared);
  const sums = allocate(BigInt64Array, threads * species * SUM_COUNT, shared);
  const cuts = allocate(Float64Array, threads, shared);
  const store = { tick, population: 0, nextId: 1, pool, index, plants: null, bands: 1, tallies, cuts, sums };
  const zeros = (length: number): number[] => new Array(length).fill(0);
  return {
    state: createState(store, worlds, 0),
    ledger: { plants: 0, counts: zeros(species), lived: [], totals: zeros(species * FLOW_COUNT) },
    team: new Team(threads, (options.threads ?? 'auto') === 'auto'),
    options,
    grazed: 0,
  };
}

function takeStock(run: Run): void {
  const { state, ledger } = run;
  run.grazed = likelyGrazed(state.rules, state.population);
  for (let row = 0; row < state.population; row++) ledger.counts[state.pool.now.species[row]]++;
}

/** The world before its first tick. */
export function startRun(world: World, options: EngineOptions): Run {
  const contents = startingContents(world);
  const plan = checkFits(world, options, contents);
  checkPopulation(contents.creatures, 0, options);
  const pool = createPool(layoutFor(world, contents.traits, options), roomFor(contents.creatures));
  const run = emptyRun({ origin: world, world }, 0, pool, options);
  run.team.hireAhead(contents.creatures * world.ticks);
  try {
    for (const [i, species] of Object.values(world.species).entries()) {
      place(run.state, i, species, diceFor(world.seed, 0, 1 + i));
    }
    sortPool(run.state);
    buildIndex(run, plan.index, createGrazed(0));
  } catch (error) {
    run.team.dismiss(run.state);
    throw error;
  }
  takeStock(run);
  run.ledger.lived = run.ledger.counts.map((count) => count > 0);
  return run;
}

export function resumeRun(snapshot: Snapshot, options: EngineOptions): Run {
  const { world, creatures } = snapshot;
  const contents = contentsOf(snapshot);
  const plan = checkFits(world, options, contents);
  checkPopulation(creatures.count, snapshot.tick, options);
  const pool = poolOf(creatures, layoutFor(world, contents.traits, options), roomFor(creatures.count));
  const run = emptyRun(snapshot, snapshot.tick, pool, options);
  const { state, ledger } = run;
  state.population = creatures.count;
  state.nextId = snapshot.nextId;
  // Where lineage was not kept until now, the living count as founders.
  if (pool.now.id && !creatures.id) for (let row = 0; row < creatures.count; row++) pool.now.id[row] = state.nextId++;
  buildIndex(run, plan.index, snapshot.grazed);
  takeStock(run);
  ledger.lived = [...snapshot.lived];
  ledger.totals = [...snapshot.totals];
  return run;
}
