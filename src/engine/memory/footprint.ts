import type { Trait, World } from '../../config/world.js';
import { LIMITS } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { roundHalfAway } from '../../rounding.js';
import type { EngineKind, EngineOptions } from '../options.js';
import type { Compiled } from '../rules/compile-rules.js';
import { compileRules } from '../rules/compile-rules.js';
import { isSownOnce } from '../rules/plants.js';
import { varyingTraits } from '../rules/species.js';
import { wholeArea } from '../space/terrain.js';
import { realColumns } from '../store/columns.js';
import { State } from '../store/state.js';
import { threadBatch } from '../threads/desk.js';
import { freeBytes, threadLimit } from '../threads/limits.js';
import { chooseEngine, refusalOfWasm } from '../wasm/choice.js';
import { arraysOf, roomFor } from './arrays.js';
import type { Declared, IndexKind, Shape } from './declare.js';
import { bestIndex, likelyGrazed, MAX_DENSE_CELLS, reasonFor } from './index-choice.js';
import { changesFor } from './lay-out.js';
import { needsOpenArrays } from './open-arrays.js';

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

/** The cells that start bare and have to be listed as grazed: all but surely no more than this. */
function mostBare(world: World): number {
  const cells = world.world.width * world.world.height;
  const likely = cells * (1 - (world.plants?.cover ?? 1));
  return isSownOnce(world) ? Math.min(cells, Math.ceil(likely + 6 * Math.sqrt(likely) + 9)) : 0;
}

export function startingContents(world: World): Contents {
  return { creatures: foundingCount(world), traits: varyingTraits(world), grazed: mostBare(world) };
}

export function startingShape(
  { rules, grid, quantities: { world } }: Compiled,
  options: EngineOptions,
  contents: Contents,
): Shape {
  const { creatures, traits, grazed } = contents;
  const cells = grid.width * grid.height;
  const { index: asked = 'auto', lineage = false } = options;
  const index = asked === 'auto' ? bestIndex(rules, cells, creatures, likelyGrazed(rules, creatures)) : asked;
  return {
    index,
    isWide: cells > MAX_DENSE_CELLS,
    traits,
    isOpen: needsOpenArrays(rules),
    own: realColumns(world),
    layers: Object.keys(world.layers ?? {}),
    lineage: lineage || options.births === true,
    threads: threadLimit(options),
    creatures: roomFor(creatures),
    nextCreatures: roomFor(creatures),
    grazed: index === 'sparse' ? grazed : 0,
    nextGrazed: 0,
    young: rules.hasNursery ? roomFor(0) : 0,
    eggs: rules.laysEggs ? roomFor(0) : 0,
    crowd: 0,
  };
}

/** The arrays that a simulation starts with, worked out without allocating them. */
export function planMemory(world: World, options: EngineOptions = {}, contents = startingContents(world)): MemoryPlan {
  const compiled = compileRules(world, world, contents.traits, options);
  const { rules, grid } = compiled;
  const { creatures } = contents;
  const shape = startingShape(compiled, options, contents);
  const { index, threads } = shape;
  const cells = grid.width * grid.height;
  const changes = changesFor(new State(threadBatch()), { rules, grid, shape, engine: 'wasm' });
  const { engine, reason: engineReason } = chooseEngine(options, changes);
  const arrays = arraysOf({ shape, rules }).flatMap(({ name, type, per, lengthFor }): ArrayPlan[] => {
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
export function misfitOf({ creatures, cells, index, totalBytes, arrays }: MemoryPlan): string | null {
  const layered = arrays.filter(
    ({ name, length }) => length === cells && /^(layers\.|measures\.cells|grid\.map)/.test(name),
  );
  const layerBytes = layered.reduce((sum, { bytes }) => sum + bytes, 0);
  if (layered.length > 0 && (cells > LIMITS.layeredCells || layerBytes > freeBytes())) {
    return (
      `Layers, a terrain's where and measures over cells need memory for every cell: ${formatBytes(layerBytes)} for the ${cells} cells of this world. ` +
      `${formatBytes(freeBytes())} is available, and the limit is ${LIMITS.layeredCells} cells. Make the world smaller.`
    );
  }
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

/** How many creatures a world starts with. Where `where` narrows a density, that is a guess. */
function foundingCount(world: World): number {
  return Object.values(world.species).reduce(
    (sum, { count, density = 0, area = wholeArea(world.world), at, from, where }) => {
      const dense = where === undefined ? density : Math.min(1, density);
      return sum + (from?.x.length ?? count ?? at?.length ?? roundHalfAway(dense * area.width * area.height));
    },
    0,
  );
}
