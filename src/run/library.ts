import { checkWorld } from '../config/check/check-world.js';
import { ownTraits, ownTraitsOf } from '../config/numbers.js';
import type { World } from '../config/world.js';
import { checkOptions, type Ending, type EngineOptions, firstRowIn, type Simulation } from '../engine/index.js';
import { InputError, RunError } from '../errors.js';
import { namingOptions } from '../option-names.js';
import { isPlainFile } from '../tables/files/files.js';
import { type Row, toRow } from '../tables/row.js';
import { engineFor } from './checkpoint/branch.js';
import { writeCheckpoint } from './checkpoint/write.js';
import type { SavedRun } from './load.js';
import { RunLoop } from './loop.js';
import type { History } from './meta/history.js';
import { pastOf } from './past.js';
import { creatureColumns, creatureRows } from './rows/creatures.js';
import { Recorder } from './rows/recorder.js';

export interface Creature {
  species: string;
  x: number;
  y: number;
  energy: number;
  age: number;
  size: number;
  speed: number;
  sense: number;
  /** These three come with the `lineage` option. */
  id?: number;
  parent?: number | null;
  generation?: number;
  /** In a species that has traits of your own. */
  traits?: Record<string, number>;
  /** In a species that wanders by `turn`. */
  heading?: number;
}

export interface Cell {
  plant: boolean;
  creatures: Creature[];
  /** In a world that has layers. */
  layers?: Record<string, number>;
}

/** A world that advances only when told to. */
export interface SteppedSimulation {
  readonly tick: number;
  /** Why a run would stop at this tick, if it would. Stepping on is allowed. */
  readonly ended: Ending | null;
  /** Runs one tick and returns its row, which is never a long one. */
  step(): Row;
  /** What a cell holds. One outside the world is empty. */
  at(x: number, y: number): Cell;
  /** Writes a checkpoint of the present tick, for `loadCheckpoint` or `trophic resume`. */
  save(file: string): void;
  /** Ends any threads. They also end by themselves with the run, and never keep a program alive. */
  close(): void;
}

function begin(start: World | SavedRun, options: EngineOptions): { loop: RunLoop; history: History } {
  const past = pastOf(start);
  const outset = past?.continuation ?? { ...past?.history, from: checkWorld(start) };
  checkOptions(options);
  const engine = past?.continuation ? engineFor(past.name, past.continuation.from, options) : options;
  const history = { branches: outset.branches, maxPopulation: options.maxPopulation ?? outset.maxPopulation };
  return { loop: new RunLoop(outset, engine), history };
}

/** The rows that `trophic run` writes, or `trophic resume` for a checkpoint. Each tick is run only when a row needs it. */
export function* simulate(start: World | SavedRun, options: EngineOptions = {}): Generator<Row, void> {
  const { loop } = begin(start, options);
  try {
    for (const rows of loop.ticks()) for (const values of rows) yield toRow(loop.recorder.columns, values);
    for (const values of loop.lastRows()) yield toRow(loop.recorder.columns, values);
  } finally {
    loop.simulation.discard();
  }
}

function creatureOf(world: World, row: Row): Creature {
  const traits = ownTraitsOf(world.species[row.species as string]).map((name) => [name, row[name]]);
  for (const name of ownTraits(world)) delete row[name];
  if (row.heading === null) delete row.heading;
  return { ...row, ...(traits.length > 0 && { traits: Object.fromEntries(traits) }) } as Creature;
}

function cellOf(simulation: Simulation, x: number, y: number): Cell {
  const { world } = simulation;
  const { width, height } = world.world;
  const isWithin = (value: number, side: number): boolean => Number.isInteger(value) && value >= 0 && value < side;
  if (!isWithin(x, width) || !isWithin(y, height)) return { plant: false, creatures: [] };
  const all = simulation.creatures();
  const [from, to] = [x, x + 1].map((edge) => firstRowIn(all, edge + y * width));
  const columns = creatureColumns(world, all.id !== null).slice(1);
  const rows = Array.from(creatureRows(simulation, all, from, to), (values) => toRow(columns, values.slice(1)));
  const cell = { plant: simulation.plantAt(x, y), creatures: rows.map((row) => creatureOf(world, row)) };
  const layers = Object.keys(world.layers ?? {}).map((name) => [name, simulation.layer(name)[x + y * width]]);
  return world.layers ? { ...cell, layers: Object.fromEntries(layers) } : cell;
}

export function createSimulation(start: World | SavedRun, options: EngineOptions = {}): SteppedSimulation {
  const { loop, history } = begin(start, options);
  // The loop's own recorder follows the world's `output`, which a checkpoint has to carry on.
  const everyTick = (): Recorder => new Recorder(loop.simulation, undefined, { every: 1, long: false });
  loop.takeBranches();
  let recorder = everyTick();
  let hasFailed = false;
  return {
    get tick() {
      return loop.simulation.tick;
    },
    get ended() {
      return loop.simulation.ended;
    },
    step: namingOptions(() => {
      const { simulation } = loop;
      try {
        const hadEnded = simulation.ended !== null;
        loop.step();
        const row = toRow(recorder.columns, recorder.rows()[0]);
        loop.takeBranches();
        if (loop.simulation !== simulation) recorder = everyTick();
        if (loop.simulation.ended && !hadEnded) loop.close();
        return row;
      } catch (error) {
        hasFailed = true;
        loop.close();
        throw error;
      }
    }),
    at: (x, y) => cellOf(loop.simulation, x, y),
    save(file) {
      if (typeof file !== 'string' || file === '' || !isPlainFile(file)) {
        throw new InputError(
          `save(${JSON.stringify(file)}): a checkpoint has to be a file, not a folder, a pipe or a device.`,
        );
      }
      if (hasFailed) throw new RunError('This simulation cannot be saved: its last tick did not finish.');
      writeCheckpoint(file, loop.simulation.snapshot(), { ...history, since: loop.recorder.since });
    },
    close: () => loop.close(),
  };
}
