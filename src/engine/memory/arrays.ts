import { Cache } from '../../cache.js';
import { SUM_COUNT } from '../count/census.js';
import { tallyLength } from '../count/tally.js';
import { OF_CELLS, OF_CREATURES } from '../formulas/quantity.js';
import { CALENDAR_TICKS } from '../regrow/plants.js';
import type { Rules } from '../rules/rules.js';
import { FIRST_FIELD } from '../store/brief.js';
import type { Desk, State } from '../store/state.js';
import { mirrorBytes } from '../wasm/mirror.js';
import type { Declared, Facts, IndexKind } from './declare.js';
import {
  BOOKS,
  CELL_SCRATCH,
  CELLS,
  declare,
  declareCells,
  declareColumns,
  declareList,
  GRAZED,
  GRAZED_SCRATCH,
  LISTS,
  MAP,
  ROW_SCRATCH,
  ROWS,
  SCRATCH,
  YOUNG_ROWS,
} from './declare.js';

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

/** What every world has. */
// biome-ignore format: one array to a line reads as a table
const common = (own: readonly string[]): Declared[] => [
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
  declare('mirrors', Uint8Array, SCRATCH, desks, 'mirror', eachThread(({ rules, engine }) => (engine === 'wasm' ? mirrorBytes(rules) : 0))),
];

const allCells = ({ grid }: Facts): number => grid.width * grid.height;
const when =
  (applies: (rules: Rules) => boolean, length: Declared['lengthFor']): Declared['lengthFor'] =>
  (facts) =>
    applies(facts.rules) ? length(facts) : 0;
const sparseRows = (facts: Facts): number => (facts.shape.index === 'sparse' ? rows(facts) : 0);
const young = ({ shape }: Facts): number => shape.young;
const hasCapacity = (rules: Rules): boolean => rules.capacity > 0;
const hasMates = (rules: Rules): boolean => rules.broods.hasMates;
const isSecondSide = ({ layerNexts, meals }: Rules, layer: number): boolean =>
  layerNexts[layer].fixed.length > 0 || meals.touched.includes(layer);

/** What the rules of the open model add. */
// biome-ignore format: one array to a line reads as a table
const open = (own: readonly string[], layers: readonly string[], fields: string[]): Declared[] => [
  ...declareList(layers.flatMap((name) => [`layers.${name}`, `layers.${name}.next`]), CELLS, (state) => state.layers.sides, (facts, side) => (side % 2 === 0 || isSecondSide(facts.rules, side >> 1) ? allCells(facts) : 0)),
  declare('layers.shown', Int32Array, BOOKS, (state) => state.layers, 'shown', () => layers.length),
  ...declareList(fields.map((name) => `${name}.own`), ROW_SCRATCH, (state) => state.fields.owns, (facts, field) => (facts.rules.fields[field].of === OF_CREATURES ? rows(facts) : 0)),
  declare('looks.cells', Float64Array, ROW_SCRATCH, (state) => state.fields.cells, 'wide', when(({ fields: all }) => all.some(({ of }) => of !== OF_CELLS), sparseRows)),
  declare('measures.creatures', Float64Array, ROW_SCRATCH, itself, 'creatureSample', when(({ samples }) => samples.some(({ isOfCells }) => !isOfCells), rows)),
  declare('measures.cells', Float64Array, CELL_SCRATCH, itself, 'cellSample', when(({ samples }) => samples.some(({ isOfCells }) => isOfCells), allCells)),
  declare('claims.standing', Uint8Array, ROW_SCRATCH, (state) => state.claims, 'standing', when(hasCapacity, rows)),
  declare('claims.plans', Int32Array, ROW_SCRATCH, (state) => state.claims, 'plans', when(hasCapacity, rows)),
  declare('claims.lots', Int32Array, ROW_SCRATCH, (state) => state.claims.lots, 'narrow', when(hasCapacity, rows)),
  declare('claims.taken', Int32Array, CELL_SCRATCH, (state) => state.claims, 'taken', when(hasCapacity, cells)),
  declare('claims.cells', Float64Array, ROW_SCRATCH, (state) => state.claims.cells, 'wide', when(hasCapacity, sparseRows)),
  declare('claims.filled', Uint8Array, ROW_SCRATCH, (state) => state.claims, 'filled', when(hasCapacity, sparseRows)),
  declare('broods.litter', Int32Array, ROW_SCRATCH, (state) => state.broods, 'litter', when(({ broods }) => broods.apply, rows)),
  declare('broods.paid', Int32Array, ROW_SCRATCH, (state) => state.broods, 'paid', when(({ broods }) => broods.apply, rows)),
  declare('broods.mate', Int32Array, ROW_SCRATCH, (state) => state.broods, 'mate', when(hasMates, rows)),
  declare('mates.rows', Int32Array, ROW_SCRATCH, (state) => state.broods, 'mateRows', when(hasMates, rows)),
  declare('mates.cells', Float64Array, ROW_SCRATCH, (state) => state.broods.mateCells, 'wide', when(hasMates, rows)),
  declare('mates.starts', Int32Array, SCRATCH, (state) => state.broods, 'mateStarts', when(hasMates, ({ rules }) => rules.speciesCount + 1)),
  ...declareColumns('nursery', YOUNG_ROWS, (state) => state.nursery.columns, 'young', own),
  ...declareCells('nursery.cell', YOUNG_ROWS, (state) => state.nursery.cell, young),
  declare('nursery.parentRow', Int32Array, YOUNG_ROWS, (state) => state.nursery, 'parent', young),
  declare('nursery.seat', Int32Array, YOUNG_ROWS, (state) => state.nursery, 'seat', young),
  declare('nursery.ordinal', Int32Array, YOUNG_ROWS, (state) => state.nursery, 'ordinal', young),
  declare('nursery.outcome', Uint8Array, YOUNG_ROWS, (state) => state.nursery, 'outcome', young),
  declare('nursery.mate', Float64Array, YOUNG_ROWS, (state) => state.nursery, 'mate', (facts) => (facts.shape.lineage ? young(facts) : 0)),
  declare('eggs.entries', Int32Array, LISTS, desks, 'eggEntries', when(({ hasNursery }) => hasNursery, eggs)),
  declare('eggs.lots', Int32Array, LISTS, (state) => state.desks.eggLots, 'narrow', when(({ hasNursery }) => hasNursery, eggs)),
];

function fieldTotals(index: IndexKind, fields: string[]): Declared[] {
  const length = (facts: Facts, field: number): number => {
    const { of } = facts.rules.fields[field];
    return of === OF_CELLS ? 0 : cells(facts) + (of === OF_CREATURES ? sparseRows(facts) : 0);
  };
  return declareList(fields, index === 'dense' ? CELL_SCRATCH : ROW_SCRATCH, (state) => state.fields.totals, length);
}

const lists = new Cache<Declared[]>(16);

/** Every array that a run allocates. One whose length comes to 0 is not there. */
export function arraysOf({
  shape: { own, layers, index },
  rules,
}: Pick<Facts, 'shape' | 'rules'>): readonly Declared[] {
  return lists.get(`${own} ${layers} ${rules.fieldCount} ${index}`, () => {
    const fields = rules.fields.map((_, field) => `looks.${field + 1}`);
    return [...common(own), ...open(own, layers, fields), ...fieldTotals(index, fields)];
  });
}

/** The room to keep for a number of entries: an eighth more, so that growth is rare and waste is small. */
export function roomFor(count: number): number {
  return count + Math.max(256, Math.floor(count / 8));
}
