import { checkWorld } from '../config/check/check-world.js';
import type { World } from '../config/world.js';
import { checkOptions, type Ending, type EngineOptions, lowerBound, Simulation } from '../engine/index.js';
import { type Row, toRow } from '../tables/row.js';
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
}

export interface Cell {
  plant: boolean;
  creatures: Creature[];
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
  /** Ends any threads. They also end by themselves with the run, and never keep a program alive. */
  close(): void;
}

function start(world: World, options: EngineOptions): Simulation {
  return Simulation.start(world, checkOptions(options));
}

/** The rows that `trophic run` writes. Each tick is run only when a row needs it. */
export function* simulate(world: World, options: EngineOptions = {}): Generator<Row, void> {
  const simulation = start(checkWorld(world), options);
  try {
    const recorder = new Recorder(simulation);
    for (;;) {
      if (recorder.due) for (const values of recorder.rows()) yield toRow(recorder.columns, values);
      if (simulation.ended) return;
      simulation.step();
    }
  } finally {
    simulation.close();
  }
}

function cellOf(simulation: Simulation, x: number, y: number): Cell {
  const { width, height } = simulation.world.world;
  const isWithin = (value: number, side: number): boolean => Number.isInteger(value) && value >= 0 && value < side;
  if (!isWithin(x, width) || !isWithin(y, height)) return { plant: false, creatures: [] };
  const all = simulation.creatures();
  const [from, to] = [x, x + 1].map((edge) => lowerBound(all.cell, edge + y * width, 0, all.count));
  const columns = creatureColumns(all.id !== null).slice(1);
  const rows = Array.from(creatureRows(simulation, all, from, to), (values) => toRow(columns, values.slice(1)));
  return { plant: simulation.plantAt(x, y), creatures: rows as unknown as Creature[] };
}

export function createSimulation(world: World, options: EngineOptions = {}): SteppedSimulation {
  const checked = checkWorld(world);
  const simulation = start({ ...checked, output: { ...checked.output, every: 1, long: false } }, options);
  const recorder = new Recorder(simulation);
  return {
    get tick() {
      return simulation.tick;
    },
    get ended() {
      return simulation.ended;
    },
    step() {
      try {
        const hadEnded = simulation.ended !== null;
        simulation.step();
        const row = toRow(recorder.columns, recorder.rows()[0]);
        if (simulation.ended && !hadEnded) simulation.close();
        return row;
      } catch (error) {
        simulation.close();
        throw error;
      }
    },
    at: (x, y) => cellOf(simulation, x, y),
    close: () => simulation.close(),
  };
}
