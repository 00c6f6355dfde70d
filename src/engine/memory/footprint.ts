import type { Trait, World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import type { EngineKind, EngineOptions } from '../options.js';
import { type Compiled, compileRules } from '../rules/compile-rules.js';
import { varyingTraits } from '../rules/species.js';
import { foundingCount } from '../start/founders.js';
import { State } from '../store/state.js';
import { threadBatch } from '../threads/desk.js';
import { freeBytes, threadLimit } from '../threads/limits.js';
import { chooseEngine, refusalOfWasm } from '../wasm/choice.js';
import { ARRAYS, type Declared, type IndexKind, roomFor, type Shape } from './arrays.js';
import { bestIndex, likelyGrazed, MAX_DENSE_CELLS, reasonFor } from './index-choice.js';
import { changesFor } from './lay-out.js';

export interface ArrayPlan {
  name: string;
  type: string;
  length: number;
  bytes: number;
  per: Declared['per'];
}

export interface MemoryPlan {
  creatures: number;
  cells: number;
  index: IndexKind;
  indexReason: string;
  /** Which build of the kernels would run it. */
  engine: EngineKind;
  engineReason: string;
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

export function startingContents(world: World): Contents {
  return { creatures: foundingCount(world), traits: varyingTraits(world), grazed: 0 };
}

export function startingShape({ rules, grid }: Compiled, options: EngineOptions, contents: Contents): Shape {
  const { creatures, traits, grazed } = contents;
  const cells = grid.width * grid.height;
  const { index: asked = 'auto', lineage = false } = options;
  const index = asked === 'auto' ? bestIndex(cells, creatures, likelyGrazed(rules, creatures)) : asked;
  return {
    index,
    isWide: cells > MAX_DENSE_CELLS,
    traits,
    lineage,
    threads: threadLimit(options),
    creatures: roomFor(creatures),
    nextCreatures: roomFor(creatures),
    grazed: index === 'sparse' ? grazed : 0,
    nextGrazed: 0,
    eggs: rules.longestThrow > 0 ? roomFor(0) : 0,
    crowd: 0,
  };
}

/** The arrays that a simulation starts with, worked out without allocating them. */
export function planMemory(world: World, options: EngineOptions = {}, contents = startingContents(world)): MemoryPlan {
  const compiled = compileRules(world, world, contents.traits);
  const { rules, grid } = compiled;
  const { creatures } = contents;
  const shape = startingShape(compiled, options, contents);
  const { index, threads } = shape;
  const cells = grid.width * grid.height;
  const changes = changesFor(new State(threadBatch()), { rules, grid, shape, engine: 'wasm' });
  const { engine, reason: engineReason } = chooseEngine(options, changes);
  const arrays = ARRAYS.flatMap(({ name, type, per, lengthFor }): ArrayPlan[] => {
    const length = lengthFor({ rules, grid, shape, engine });
    return length > 0 ? [{ name, type: type.name, length, bytes: length * type.BYTES_PER_ELEMENT, per }] : [];
  });
  const bytesOf = (list: ArrayPlan[]): number => list.reduce((sum, array) => sum + array.bytes, 0);
  const each = (per: ArrayPlan['per'], count: number): number =>
    Math.round((100 * bytesOf(arrays.filter((array) => array.per === per))) / count) / 100;
  return {
    creatures,
    cells,
    index,
    indexReason: index === options.index ? 'it was asked for' : reasonFor(index, cells, creatures),
    engine,
    engineReason,
    threads,
    arrays,
    bytesPerCreature: each('creature', shape.creatures),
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
  if (options.engine === 'wasm' && plan.engine !== 'wasm') throw new InputError(refusalOfWasm(plan.engineReason));
  return plan;
}
