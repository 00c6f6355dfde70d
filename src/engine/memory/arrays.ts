import { Cache } from '../../cache.js';
import { SUM_COUNT } from '../count/census.js';
import { tallyLength } from '../count/tally.js';
import { CALENDAR_TICKS } from '../regrow/plants.js';
import { FIRST_FIELD } from '../store/brief.js';
import { mirrorBytes } from '../wasm/mirror.js';
import type { Declared, Facts } from './declare.js';
import {
  BOOKS,
  CELL_SCRATCH,
  CELLS,
  cells,
  declare,
  declareCells,
  declareColumns,
  desks,
  eggs,
  GRAZED,
  GRAZED_SCRATCH,
  itself,
  LISTS,
  MAP,
  ROW_SCRATCH,
  ROWS,
  rows,
  SCRATCH,
} from './declare.js';
import { fieldTotals, openArrays } from './open-arrays.js';

const marks = (facts: Facts): number =>
  Math.sign(cells(facts)) * facts.rules.marking.pages * facts.rules.marking.pageBytes;
const crowd = ({ shape }: Facts): number => shape.threads * 2 * shape.crowd;

function eachThread(length: Declared['lengthFor']): Declared['lengthFor'] {
  return (facts) => facts.shape.threads * length(facts);
}

/** What every world has. */
// biome-ignore format: one array to a line reads as a table
const common = (own: readonly string[]): Declared[] => [
  // First, so that the next run in the same memory finds it where it was.
  declare('mirrors', Uint8Array, SCRATCH, desks, 'mirror', eachThread(({ rules, engine }) => (engine === 'wasm' ? mirrorBytes(rules) : 0))),
  ...declareCells('pool.cell', ROWS, (state) => state.cell, ({ shape }) => shape.nextCreatures),
  ...declareCells('pool.toCell', ROW_SCRATCH, (state) => state.toCell, rows),
  ...declareColumns('pool.now', ROWS, (state) => state.now, 'creatures', own),
  ...declareColumns('pool.next', ROW_SCRATCH, (state) => state.next, 'nextCreatures', own),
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
  declare('seed', Float64Array, BOOKS, itself, 'seed', () => 1),
  declare('nextId', Float64Array, BOOKS, itself, 'nextId', () => 1),
  declare('numbers', Float64Array, BOOKS, itself, 'numbers', ({ rules }) => rules.numberCount),
  declare('brief', Int32Array, BOOKS, itself, 'brief', ({ rules }) => FIRST_FIELD + rules.fieldCount),
  declare('cuts', Float64Array, BOOKS, itself, 'cuts', eachThread(() => 1)),
  declare('tallies', Int32Array, BOOKS, desks, 'tally', eachThread(({ rules }) => tallyLength(rules.speciesCount))),
  declare('sums', Float64Array, SCRATCH, desks, 'sums', eachThread(({ rules }) => rules.speciesCount * SUM_COUNT)),
  declare('formulas.failures', Float64Array, SCRATCH, desks, 'failure', eachThread(() => 2)),
  declare('formulas.registers', Float64Array, SCRATCH, desks, 'registers', eachThread(({ rules }) => rules.registerLength)),
  declare('eggs.parents', Int32Array, LISTS, desks, 'eggParents', eggs),
  ...declareCells('eggs.cells', LISTS, (state) => state.desks.eggCells, eggs),
  declare('eggs.order', Int32Array, LISTS, desks, 'eggOrder', eggs),
  declare('eggs.seats', Int32Array, LISTS, desks, 'eggSeats', eggs),
  declare('crowd.ids', Int32Array, LISTS, desks, 'crowdIds', crowd),
  declare('crowd.keys', Int32Array, LISTS, (state) => state.desks.crowdKeys, 'narrow', crowd),
  declare('crowd.places', Int32Array, LISTS, desks, 'crowdPlaces', crowd),
  declare('crowd.tree', Int32Array, LISTS, desks, 'crowdTree', crowd),
];

const lists = new Cache<Declared[]>(16);

/** Every array that a run allocates. One whose length comes to 0 is not there. */
export function arraysOf({
  shape: { own, layers, index, isOpen },
  rules,
}: Pick<Facts, 'shape' | 'rules'>): readonly Declared[] {
  return lists.get(`${own} ${layers} ${rules.fieldCount} ${index} ${isOpen}`, () => {
    if (!isOpen) return common(own);
    const fields = rules.fields.map((_, field) => `looks.${field + 1}`);
    return [...common(own), ...openArrays(own, layers, fields), ...fieldTotals(index, fields)];
  });
}

/** The room to keep for a number of entries: an eighth more, so that growth is rare and waste is small. */
export function roomFor(count: number): number {
  return count + Math.max(256, Math.floor(count / 8));
}
