import { own } from '../../config/problem.js';
import type { World } from '../../config/world.js';
import { NO_INTS } from '../../dialect/js/columns.js';
import { diceFor } from '../chance.js';
import { totalsLength } from '../count/ledger.js';
import type { Shape } from '../memory/declare.js';
import type { Contents } from '../memory/footprint.js';
import { checkFits, startingContents, startingShape } from '../memory/footprint.js';
import { likelyGrazed, MAX_DENSE_CELLS } from '../memory/index-choice.js';
import { layOut } from '../memory/lay-out.js';
import { checkPopulation } from '../memory/room.js';
import type { EngineOptions } from '../options.js';
import { startParams } from '../regrow/params.js';
import { restorePlants } from '../regrow/regrow.js';
import type { Compiled } from '../rules/compile-rules.js';
import { compileForStart, compileRules, stageAt } from '../rules/compile-rules.js';
import type { Run } from '../run.js';
import { TICK_NUMBER } from '../store/brief.js';
import { loadCreatures, standStill } from '../store/creatures.js';
import { layerNow } from '../store/layers.js';
import { State } from '../store/state.js';
import { threadBatch } from '../threads/desk.js';
import { freeBytes } from '../threads/limits.js';
import { Team } from '../threads/team.js';
import { giveTraits, place, sortCreatures } from './founders.js';
import { checkGaps, sowOnce, startLayers, startTerrain } from './landscape.js';
import type { Snapshot } from './snapshot.js';
import { contentsOf } from './snapshot.js';

/** A run with its arrays, and as yet without creatures or plants. */
function emptyRun(
  { origin, world, tick }: Pick<Snapshot, 'origin' | 'world' | 'tick'>,
  contents: Contents,
  options: EngineOptions,
): Run {
  const compiled =
    world === origin
      ? compileForStart(world, contents.traits, options)
      : compileRules(world, origin, contents.traits, options);
  const shape = startingShape(compiled, options, contents);
  // The full check is for its message, and takes as long as a small run.
  if (options.engine === 'wasm' || !isPlainlySmall(compiled, shape)) checkFits(world, options, contents);
  checkPopulation(contents.creatures, tick, options);
  const state = new State(threadBatch());
  state.rules = compiled.rules;
  state.grid = compiled.grid;
  state.tick = tick | 0;
  state.plants.sownDice = diceFor(origin.seed, 0);
  state.hasLineage = shape.lineage;
  for (const cells of [state.cell, state.toCell, state.desks.eggCells, state.nursery.cell]) cells.isWide = shape.isWide;
  const { plants, fields, claims, broods } = state;
  for (const cells of [plants.grazed.cell, plants.spare.cell, fields.cells, claims.cells, broods.mateCells])
    cells.isWide = true;
  const zeros = (length: number): number[] => new Array(length).fill(0);
  const { speciesCount } = state.rules;
  const run: Run = {
    origin,
    world,
    state,
    quantities: compiled.quantities,
    script: compiled.script,
    params: new Map(),
    measures: new Map(),
    isMeasured: false,
    laid: 0,
    shape,
    heap: null,
    ledger: { plants: 0, counts: zeros(speciesCount), lived: [], totals: zeros(totalsLength(world)) },
    team: new Team(state, shape.threads, (options.threads ?? 'auto') === 'auto'),
    options,
    grazed: likelyGrazed(state.rules, contents.creatures),
  };
  layOut(run, false);
  state.seed[0] = world.seed;
  state.desks.tally.fill(0);
  state.layers.shown.fill(0);
  state.numbers[TICK_NUMBER] = tick;
  return run;
}

function isPlainlySmall({ grid, rules }: Compiled, { creatures, grazed }: Shape): boolean {
  const cells = grid.width * grid.height;
  const bytesEach = 200 + 24 * (rules.layerNexts.length + rules.traits.count + rules.fieldCount);
  return cells <= MAX_DENSE_CELLS && bytesEach * (creatures + grazed + cells) < freeBytes();
}

function takeStock({ state, ledger }: Run): void {
  for (let row = 0; row < state.population; row++) ledger.counts[state.now.species[row]]++;
}

function startCreatures(run: Run): void {
  const { world, state, ledger } = run;
  const hasTraits = state.rules.traits.count > 0;
  // The row that each creature had when it was appended.
  let origins: Int32Array = NO_INTS;
  const sort = (): void => {
    sortCreatures(run);
    if (hasTraits) origins = state.order.subarray(0, state.population).map((row) => origins[row] ?? row);
  };
  const parties = Object.entries(world.species).map(([name, species], i) => {
    if (run.quantities.needs.has(stageAt(['species', name, 'where']))) {
      sort();
      standStill(state);
    }
    const party = place(run, i, species, ['species', name], diceFor(world.seed, 0, 1 + i));
    ledger.counts[i] = party.end - party.first;
    return party;
  });
  sort();
  for (const party of hasTraits ? parties : []) giveTraits(run, party, origins);
}

/** The world before its first tick. */
export function startRun(world: World, options: EngineOptions): Run {
  const contents = startingContents(world);
  const run = emptyRun({ origin: world, world, tick: 0 }, contents, options);
  run.team.hireAhead(contents.creatures * world.ticks);
  run.state.nextId[0] = 1;
  try {
    Object.assign(run.state.dice, diceFor(world.seed, 0));
    startParams(run, {});
    startLayers(run);
    startTerrain(run);
    checkGaps(run);
    const bare = sowOnce(run);
    if (bare.cell.length > run.shape.grazed && !run.state.isDense) {
      run.shape.grazed = bare.cell.length;
      layOut(run, false);
    }
    restorePlants(run, bare);
    startCreatures(run);
  } catch (error) {
    run.team.dismiss();
    throw error;
  }
  run.ledger.lived = run.ledger.counts.map((count) => count > 0);
  return run;
}

export function resumeRun(snapshot: Snapshot, options: EngineOptions): Run {
  const { creatures, world } = snapshot;
  const run = emptyRun(snapshot, contentsOf(snapshot), options);
  const { state, ledger } = run;
  const { now, nextId } = state;
  loadCreatures(state, creatures, world);
  for (const [layer, name] of Object.keys(world.layers ?? {}).entries())
    layerNow(state, layer).set(snapshot.layers[name]);
  if (snapshot.terrain) state.grid.terrain.set(snapshot.terrain);
  startParams(run, snapshot.params);
  for (const name of Object.keys(world.measures ?? {})) run.measures.set(name, own(snapshot.measures, name) ?? null);
  run.isMeasured = true;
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
