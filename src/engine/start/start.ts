import type { World } from '../../config/world.js';
import { NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import { diceFor } from '../chance.js';
import { FLOW_COUNT } from '../count/tally.js';
import type { Shape } from '../memory/arrays.js';
import { type Contents, checkFits, startingContents, startingShape } from '../memory/footprint.js';
import { likelyGrazed, MAX_DENSE_CELLS } from '../memory/index-choice.js';
import { layOut } from '../memory/lay-out.js';
import { checkPopulation } from '../memory/room.js';
import type { EngineOptions } from '../options.js';
import { restorePlants } from '../regrow/regrow.js';
import { type Compiled, compileRules } from '../rules/compile-rules.js';
import type { Run } from '../run.js';
import { loadCreatures } from '../store/creatures.js';
import { State } from '../store/state.js';
import { threadBatch } from '../threads/desk.js';
import { freeBytes } from '../threads/limits.js';
import { Team } from '../threads/team.js';
import { place, sortCreatures } from './founders.js';
import { contentsOf, type Snapshot } from './snapshot.js';

/** A run with its arrays, and as yet without creatures or plants. */
function emptyRun(
  { origin, world, tick }: Pick<Snapshot, 'origin' | 'world' | 'tick'>,
  contents: Contents,
  options: EngineOptions,
): Run {
  const compiled = compileRules(world, origin, contents.traits);
  const shape = startingShape(compiled, options, contents);
  // The full check is for its message, and takes as long as a small run.
  if (options.engine === 'wasm' || !isPlainlySmall(compiled, shape)) checkFits(world, options, contents);
  checkPopulation(contents.creatures, tick, options);
  const state = new State(threadBatch());
  state.rules = compiled.rules;
  state.grid = compiled.grid;
  state.tick = tick | 0;
  state.hasLineage = shape.lineage;
  for (const cells of [state.cell, state.toCell, state.desks.eggCells]) cells.isWide = shape.isWide;
  for (const { cell } of [state.plants.grazed, state.plants.spare]) cell.isWide = true;
  const zeros = (length: number): number[] => new Array(length).fill(0);
  const { speciesCount } = state.rules;
  const run: Run = {
    origin,
    world,
    state,
    quantities: compiled.quantities,
    shape,
    heap: null,
    ledger: { plants: 0, counts: zeros(speciesCount), lived: [], totals: zeros(speciesCount * FLOW_COUNT) },
    team: new Team(state, shape.threads, (options.threads ?? 'auto') === 'auto'),
    options,
    grazed: likelyGrazed(state.rules, contents.creatures),
  };
  layOut(run, false);
  state.desks.tally.fill(0);
  return run;
}

function isPlainlySmall({ grid }: Compiled, { creatures, grazed }: Shape): boolean {
  const cells = grid.width * grid.height;
  return cells <= MAX_DENSE_CELLS && 200 * (creatures + grazed + cells) < freeBytes();
}

function takeStock({ state, ledger }: Run): void {
  for (let row = 0; row < state.population; row++) ledger.counts[state.now.species[row]]++;
}

/** The world before its first tick. */
export function startRun(world: World, options: EngineOptions): Run {
  const contents = startingContents(world);
  const run = emptyRun({ origin: world, world, tick: 0 }, contents, options);
  run.team.hireAhead(contents.creatures * world.ticks);
  run.state.nextId[0] = 1;
  try {
    for (const [i, species] of Object.values(world.species).entries())
      place(run, i, species, diceFor(world.seed, 0, 1 + i));
    sortCreatures(run);
    restorePlants(run, { cell: NO_REALS, backAt: NO_INTS });
  } catch (error) {
    run.team.dismiss();
    throw error;
  }
  takeStock(run);
  run.ledger.lived = run.ledger.counts.map((count) => count > 0);
  return run;
}

export function resumeRun(snapshot: Snapshot, options: EngineOptions): Run {
  const { creatures } = snapshot;
  const run = emptyRun(snapshot, contentsOf(snapshot), options);
  const { state, ledger } = run;
  const { now, nextId } = state;
  loadCreatures(state, creatures);
  nextId[0] = snapshot.nextId;
  // Where lineage was not kept until now, the living count as founders.
  if (state.hasLineage && !creatures.id) {
    for (let row = 0; row < creatures.count; row++) now.id[row] = nextId[0]++;
    now.parent.fill(0, 0, creatures.count);
    now.generation.fill(0, 0, creatures.count);
  }
  run.team.share();
  restorePlants(run, snapshot.grazed);
  takeStock(run);
  ledger.lived = [...snapshot.lived];
  ledger.totals = [...snapshot.totals];
  return run;
}
