import { RunError } from '../../errors.js';
import type { EngineOptions } from '../options.js';
import { DEFAULT_MAX_POPULATION } from '../options.js';
import { listGrazed, restorePlants } from '../regrow/regrow.js';
import type { Run } from '../run.js';
import { freeBytes } from '../threads/limits.js';
import { arraysOf, roomFor } from './arrays.js';
import type { Facts, Rooms } from './declare.js';
import { formatBytes } from './footprint.js';
import { bestIndex } from './index-choice.js';
import { layOut } from './lay-out.js';

// Keeps the arrays the size of the living. Only the leading thread allocates, between phases.

export function checkPopulation(population: number, tick: number, options: EngineOptions): void {
  const { maxPopulation = DEFAULT_MAX_POPULATION } = options;
  if (population <= maxPopulation) return;
  throw new RunError(
    `The population reached ${population} in tick ${tick}, which is over the limit of ${maxPopulation}. ` +
      'Raise --max-population, or end such runs early with stop.above.',
  );
}

/** The bytes that the run would take with other rooms. */
function bytesWith({ state: { rules, grid }, shape }: Run, rooms: Partial<Rooms>): number {
  const facts: Facts = { rules, grid, shape: { ...shape, ...rooms }, engine: 'js' };
  return arraysOf(facts).reduce((sum, { type, lengthFor }) => sum + lengthFor(facts) * type.BYTES_PER_ELEMENT, 0);
}

/** What a room comes to once the tick is over, and the arrays that it was read from have followed. */
function settled(name: keyof Rooms, room: number): Partial<Rooms> {
  if (name === 'nextCreatures') return { creatures: room, nextCreatures: room };
  return name === 'nextGrazed' ? { grazed: room, nextGrazed: room } : { [name]: room };
}

/** A system that has promised too much memory kills without a word, so this asks first. */
function checkGrowth(run: Run, name: keyof Rooms, count: number): void {
  const bytes = bytesWith(run, settled(name, roomFor(count)));
  if (bytes <= freeBytes()) return;
  const creatures = name === 'nextCreatures' ? count : run.state.population + (name === 'young' ? count : 0);
  throw new RunError(
    `Out of memory in tick ${run.state.tick}: ${creatures} creatures need ${formatBytes(bytes)}, ` +
      `and ${formatBytes(freeBytes())} is available.`,
  );
}

/** In a tick: sizes arrays that hold nothing of value yet for `count` entries and one more. Returns whether it had to. */
export function makeRoom(run: Run, name: Exclude<keyof Rooms, 'creatures' | 'grazed'>, count: number): boolean {
  const room = run.shape[name];
  const isShort = count > 0 && count >= room;
  if (!isShort && roomFor(count) * 2.5 >= room) return false;
  checkGrowth(run, name, count);
  // What has outgrown its room is likely to go on growing, and room takes no real memory until it is used.
  const lead = isShort && bytesWith(run, settled(name, 2 * count)) <= freeBytes() ? 1.4 : 1;
  run.shape[name] = roomFor(Math.ceil(lead * count));
  layOut(run, true);
  return true;
}

/** After a tick, whose `next` arrays have become the present ones: the others follow. */
export function matchRoom(run: Run): void {
  const { shape, state } = run;
  shape.grazed = state.plants.grazed.backAt.length;
  shape.nextGrazed = state.plants.spare.backAt.length;
  if (shape.creatures === shape.nextCreatures) return;
  shape.creatures = shape.nextCreatures;
  layOut(run, false);
}

/** Between ticks: makes sure of room for so many creatures. */
export function reserveCreatures(run: Run, count: number): void {
  if (count < run.shape.creatures) return;
  checkGrowth(run, 'nextCreatures', count);
  Object.assign(run.shape, settled('nextCreatures', roomFor(count)));
  layOut(run, false);
}

/** Between ticks: changes to the other index if that has become the faster. */
export function reviewIndex(run: Run): void {
  const { state, options, shape } = run;
  if ((options.index ?? 'auto') !== 'auto') return;
  const index = bestIndex(state.rules, state.grid.width * state.grid.height, state.population, run.grazed, shape.index);
  if (index === shape.index) return;
  const grazed = listGrazed(state);
  Object.assign(shape, { index, grazed: index === 'sparse' ? grazed.cell.length : 0, nextGrazed: 0 });
  layOut(run, false);
  restorePlants(run, grazed);
}
