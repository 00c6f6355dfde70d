import { OF_CELLS, OF_CREATURES } from '../formulas/quantity.js';
import type { Rules } from '../rules/rules.js';
import type { Declared, Facts, IndexKind } from './declare.js';
import {
  BOOKS,
  CELL_SCRATCH,
  CELLS,
  cells,
  declare,
  declareCells,
  declareColumns,
  declareList,
  desks,
  eggs,
  itself,
  LISTS,
  ROW_SCRATCH,
  rows,
  SCRATCH,
  YOUNG_ROWS,
} from './declare.js';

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
export const openArrays = (own: readonly string[], layers: readonly string[], fields: string[]): Declared[] => [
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

export function fieldTotals(index: IndexKind, fields: string[]): Declared[] {
  const length = (facts: Facts, field: number): number => {
    const { of } = facts.rules.fields[field];
    return of === OF_CELLS ? 0 : cells(facts) + (of === OF_CREATURES ? sparseRows(facts) : 0);
  };
  return declareList(fields, index === 'dense' ? CELL_SCRATCH : ROW_SCRATCH, (state) => state.fields.totals, length);
}

export function needsOpenArrays({ hasNursery, capacity, layerNexts, fieldCount, samples }: Rules): boolean {
  return hasNursery || capacity + layerNexts.length + fieldCount + samples.length > 0;
}
