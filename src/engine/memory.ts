import type { Trait, World } from '../config/world.js';
import { InputError } from '../errors.js';
import { type ArrayType, roomFor } from './arrays.js';
import { tallyLength } from './band.js';
import type { IndexKind } from './cell-index.js';
import { SUM_COUNT } from './census.js';
import { gridOf } from './grid.js';
import { bestIndex, likelyGrazed, MAX_DENSE_CELLS, reasonFor } from './index-choice.js';
import { planeWords } from './move/planes.js';
import type { EngineOptions } from './options.js';
import { foundingCount } from './place.js';
import { CALENDAR_TICKS } from './plants/plants.js';
import { cellType, columnTypes, type Layout } from './pool.js';
import { freeBytes, threadLimit } from './resources.js';
import { compileRules } from './rules.js';
import { varyingTraits } from './species.js';

export interface ArrayPlan {
  name: string;
  type: string;
  length: number;
  bytes: number;
  /** What it grows with. */
  per: 'creature' | 'cell' | 'grazed cell' | 'map cell' | 'thread';
}

export interface MemoryPlan {
  creatures: number;
  cells: number;
  index: IndexKind;
  indexReason: string;
  threads: number;
  arrays: ArrayPlan[];
  bytesPerCreature: number;
  bytesPerCell: number;
  totalBytes: number;
}

/** What a world holds, as far as memory goes. */
export interface Contents {
  creatures: number;
  traits: Trait[];
  grazed: number;
}

export function layoutFor(world: World, traits: Trait[], options: EngineOptions): Layout {
  const wide = world.world.width * world.world.height > MAX_DENSE_CELLS;
  return { wide, traits, lineage: options.lineage ?? false, shared: threadLimit(options) > 1 };
}

export function startingContents(world: World): Contents {
  return { creatures: foundingCount(world), traits: varyingTraits(world), grazed: 0 };
}

/** The arrays that a simulation starts with, worked out without allocating them. */
export function planMemory(world: World, options: EngineOptions = {}, contents = startingContents(world)): MemoryPlan {
  const { creatures, traits, grazed } = contents;
  const grid = gridOf(world);
  const rules = compileRules(world, world, grid, traits);
  const layout = layoutFor(world, traits, options);
  const threads = threadLimit(options);
  const cells = grid.width * grid.height;
  const room = roomFor(creatures);
  const asked = options.index === 'auto' ? undefined : options.index;
  const index = asked ?? bestIndex(cells, creatures, likelyGrazed(rules, creatures));

  const arrays: ArrayPlan[] = [];
  const add = (name: string, type: ArrayType<unknown>, length: number, per: ArrayPlan['per']): void => {
    if (length > 0) arrays.push({ name, type: type.name, length, bytes: length * type.BYTES_PER_ELEMENT, per });
  };
  for (const name of ['cell', 'toCell']) add(`pool.${name}`, cellType(layout), room, 'creature');
  for (const side of ['now', 'next']) {
    for (const [name, type] of Object.entries(columnTypes(layout))) add(`pool.${side}.${name}`, type, room, 'creature');
  }
  add('pool.order', Int32Array, room, 'creature');
  add('pool.fate', Uint8Array, room, 'creature');
  if (index === 'dense') {
    add('index.offsets', Int32Array, cells + 1, 'cell');
    add('index.words', Int32Array, planeWords(rules.planes, grid), 'cell');
    add('plants.backAt', Int32Array, world.plants ? cells : 0, 'cell');
  } else {
    add('index.offsets', Int32Array, (rules.watchful ? room : 0) + 1, 'creature');
    add('index.cells', Float64Array, rules.watchful ? room : 0, 'creature');
    add('plants.grazed.cell', Float64Array, grazed, 'grazed cell');
    add('plants.grazed.backAt', Int32Array, grazed, 'grazed cell');
  }
  add('grid.map.cells', Uint8Array, grid.map?.cells.length ?? 0, 'map cell');
  add('plants.calendar', Int32Array, world.plants ? threads * CALENDAR_TICKS : 0, 'thread');
  add('tallies', Int32Array, threads * tallyLength(rules.kinds.length), 'thread');
  add('cuts', Float64Array, threads, 'thread');
  add('sums', BigInt64Array, threads * rules.kinds.length * SUM_COUNT, 'thread');

  const bytesOf = (list: ArrayPlan[]): number => list.reduce((sum, array) => sum + array.bytes, 0);
  const each = (per: ArrayPlan['per'], count: number): number =>
    Math.round((100 * bytesOf(arrays.filter((array) => array.per === per))) / count) / 100;
  return {
    creatures,
    cells,
    index,
    indexReason: asked ? 'it was asked for' : reasonFor(index, cells, creatures),
    threads,
    arrays,
    bytesPerCreature: each('creature', room),
    bytesPerCell: each('cell', cells),
    totalBytes: bytesOf(arrays),
  };
}

export function formatBytes(bytes: number): string {
  const power = Math.min(5, Math.max(0, Math.floor(Math.log10(bytes) / 3)));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB', 'TB', 'PB'][power]}`;
}

/** Why a plan cannot be carried out on this machine, if it cannot. */
export function misfitOf({ creatures, cells, index, totalBytes }: MemoryPlan): string | null {
  if (totalBytes <= freeBytes()) {
    if (index === 'sparse' || cells <= MAX_DENSE_CELLS) return null;
    return `A dense index holds up to ${MAX_DENSE_CELLS} cells, and this world has ${cells}. Use --index sparse.`;
  }
  return (
    `This world needs ${formatBytes(totalBytes)} of memory for ${creatures} creatures on ${cells} cells, and ` +
    `${formatBytes(freeBytes())} is available. Use fewer creatures${index === 'dense' ? ', or --index sparse' : ''}. ` +
    '`trophic inspect` shows where the memory goes.'
  );
}

export function checkFits(world: World, options: EngineOptions = {}, contents?: Contents): MemoryPlan {
  const plan = planMemory(world, options, contents);
  const misfit = misfitOf(plan);
  if (misfit) throw new InputError(misfit);
  return plan;
}
