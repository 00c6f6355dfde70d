import type { Trait } from '../../config/world.js';
import { SUM_COUNT } from '../count/census.js';
import { tallyLength } from '../count/tally.js';
import type { EngineKind } from '../options.js';
import { CALENDAR_TICKS } from '../regrow/plants.js';
import type { Cells } from '../space/cells.js';
import { BATCH } from '../store/batch.js';
import { CREATURE_COLUMNS, hasColumn, type Stored, type StoredType } from '../store/columns.js';
import type { Desk, State } from '../store/state.js';
import { mirrorBytes } from '../wasm/mirror.js';

export type IndexKind = 'dense' | 'sparse';

/** How many entries there is room for. A tick writes to the `next` ones, which can thus change size without a copy. */
export interface Rooms {
  creatures: number;
  nextCreatures: number;
  grazed: number;
  nextGrazed: number;
  /** These two are for each thread. */
  eggs: number;
  crowd: number;
}

/** What decides a run's arrays, besides its rules and grid. */
export interface Shape extends Rooms {
  index: IndexKind;
  /** Whether there are too many cells to number in 32 bits. */
  isWide: boolean;
  traits: readonly Trait[];
  lineage: boolean;
  threads: number;
}

export type Facts = Pick<State, 'rules' | 'grid'> & { shape: Shape; engine: EngineKind };

/** One array of a state. */
export interface Declared {
  name: string;
  type: StoredType;
  /** What it grows with. */
  per: 'creature' | 'cell' | 'grazed cell' | 'map cell' | 'thread';
  /** Whether it holds anything from one tick to the next. */
  lasts: boolean;
  /** Whether its length follows the population. */
  grows: boolean;
  /** It is the field `key` of this part of the state. */
  ownerIn(state: State): object;
  key: string;
  lengthFor(facts: Facts): number;
}

type Traits = Pick<Declared, 'per' | 'lasts' | 'grows'>;

const ROWS: Traits = { per: 'creature', lasts: true, grows: true };
const ROW_SCRATCH: Traits = { per: 'creature', lasts: false, grows: true };
const CELLS: Traits = { per: 'cell', lasts: true, grows: false };
const CELL_SCRATCH: Traits = { per: 'cell', lasts: false, grows: false };
const GRAZED: Traits = { per: 'grazed cell', lasts: true, grows: true };
const GRAZED_SCRATCH: Traits = { per: 'grazed cell', lasts: false, grows: true };
const MAP: Traits = { per: 'map cell', lasts: true, grows: false };
const BOOKS: Traits = { per: 'thread', lasts: true, grows: false };
const SCRATCH: Traits = { per: 'thread', lasts: false, grows: false };
const LISTS: Traits = { per: 'thread', lasts: false, grows: true };

function declare<Owner extends object>(
  name: string,
  type: StoredType,
  traits: Traits,
  ownerIn: (state: State) => Owner,
  key: keyof Owner & string,
  lengthFor: Declared['lengthFor'],
): Declared {
  return { name, type, ...traits, ownerIn, key, lengthFor };
}

function declareCells(
  name: string,
  traits: Traits,
  ownerIn: (state: State) => Cells,
  length: Declared['lengthFor'],
): Declared[] {
  return [
    declare(name, Int32Array, traits, ownerIn, 'narrow', (facts) => (facts.shape.isWide ? 0 : length(facts))),
    declare(name, Float64Array, traits, ownerIn, 'wide', (facts) => (facts.shape.isWide ? length(facts) : 0)),
  ];
}

function declareColumns(side: 'now' | 'next', traits: Traits, room: keyof Rooms): Declared[] {
  return CREATURE_COLUMNS.map((column) => {
    const length = ({ shape }: Facts): number => (hasColumn(column, shape.traits, shape.lineage) ? shape[room] : 0);
    return declare(`pool.${side}.${column.name}`, column.type, traits, (state) => state[side], column.name, length);
  });
}

const itself = (state: State): State => state;
const desks = (state: State): Desk => state.desks;
const rows = ({ shape }: Facts): number => shape.creatures;
const cells = ({ shape, grid }: Facts): number => (shape.index === 'dense' ? grid.width * grid.height : 0);
const marks = (facts: Facts): number =>
  Math.sign(cells(facts)) * facts.rules.marking.pages * facts.rules.marking.pageBytes;
const eggs = ({ shape }: Facts): number => shape.threads * shape.eggs;
const crowd = ({ shape }: Facts): number => shape.threads * 2 * shape.crowd;

function eachThread(length: Declared['lengthFor']): Declared['lengthFor'] {
  return (facts) => facts.shape.threads * length(facts);
}

/** Every array that a run allocates. One whose length comes to 0 is not there. */
// biome-ignore format: one array to a line reads as a table
export const ARRAYS: readonly Declared[] = [
  ...declareCells('pool.cell', ROWS, (state) => state.cell, ({ shape }) => shape.nextCreatures),
  ...declareCells('pool.toCell', ROW_SCRATCH, (state) => state.toCell, rows),
  ...declareColumns('now', ROWS, 'creatures'),
  ...declareColumns('next', ROW_SCRATCH, 'nextCreatures'),
  declare('pool.order', Int32Array, ROW_SCRATCH, itself, 'order', rows),
  declare('pool.fate', Uint8Array, ROW_SCRATCH, itself, 'fate', rows),
  declare('index.offsets', Int32Array, CELL_SCRATCH, itself, 'offsets', cells),
  declare('index.marks', Uint8Array, CELL_SCRATCH, itself, 'marks', marks),
  declare('plants.backAt', Int32Array, CELLS, (state) => state.plants, 'backAt', (facts) => (facts.rules.hasPlants ? cells(facts) : 0)),
  declare('plants.grazed.cell', Float64Array, GRAZED, (state) => state.plants.grazed.cell, 'wide', ({ shape }) => shape.grazed),
  declare('plants.grazed.backAt', Int32Array, GRAZED, (state) => state.plants.grazed, 'backAt', ({ shape }) => shape.grazed),
  declare('plants.spare.cell', Float64Array, GRAZED_SCRATCH, (state) => state.plants.spare.cell, 'wide', ({ shape }) => shape.nextGrazed),
  declare('plants.spare.backAt', Int32Array, GRAZED_SCRATCH, (state) => state.plants.spare, 'backAt', ({ shape }) => shape.nextGrazed),
  declare('grid.map.cells', Uint8Array, MAP, (state) => state.grid, 'terrain', ({ grid }) => grid.mapWidth * grid.mapHeight),
  declare('plants.calendar', Int32Array, BOOKS, (state) => state.plants, 'calendar', eachThread(({ rules }) => (rules.hasPlants ? CALENDAR_TICKS : 0))),
  declare('nextId', Float64Array, BOOKS, itself, 'nextId', () => 1),
  declare('cuts', Float64Array, BOOKS, itself, 'cuts', eachThread(() => 1)),
  declare('tallies', Int32Array, BOOKS, desks, 'tally', eachThread(({ rules }) => tallyLength(rules.speciesCount))),
  declare('sums', Float64Array, SCRATCH, desks, 'sums', eachThread(({ rules }) => rules.speciesCount * SUM_COUNT)),
  declare('formulas.failures', Float64Array, SCRATCH, desks, 'failure', eachThread(() => 2)),
  declare('formulas.registers', Float64Array, SCRATCH, desks, 'registers', eachThread(({ rules }) => rules.registerCount * BATCH)),
  declare('eggs.parents', Int32Array, LISTS, desks, 'eggParents', eggs),
  ...declareCells('eggs.cells', LISTS, (state) => state.desks.eggCells, eggs),
  declare('eggs.order', Int32Array, LISTS, desks, 'eggOrder', eggs),
  declare('eggs.seats', Int32Array, LISTS, desks, 'eggSeats', eggs),
  declare('crowd.ids', Int32Array, LISTS, desks, 'crowdIds', crowd),
  declare('crowd.keys', Int32Array, LISTS, (state) => state.desks.crowdKeys, 'narrow', crowd),
  declare('crowd.places', Int32Array, LISTS, desks, 'crowdPlaces', crowd),
  declare('crowd.tree', Int32Array, LISTS, desks, 'crowdTree', crowd),
  declare('mirrors', Uint8Array, SCRATCH, desks, 'mirror', eachThread(({ rules, engine }) => (engine === 'wasm' ? mirrorBytes(rules) : 0))),
];

export function arrayIn(state: State, { ownerIn, key }: Declared): Stored {
  return (ownerIn(state) as Record<string, Stored>)[key];
}

export function putArray(state: State, { ownerIn, key }: Declared, array: Stored): void {
  (ownerIn(state) as Record<string, Stored>)[key] = array;
}

/** The room to keep for a number of entries: an eighth more, so that growth is rare and waste is small. */
export function roomFor(count: number): number {
  return count + Math.max(256, Math.floor(count / 8));
}
