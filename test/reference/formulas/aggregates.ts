// What measures make of all creatures or cells.
import { cellsOf, terrainOf } from '../space.js';
import { holds, sum } from '../terms.js';
import { belongsTo, ownerOf } from './looks.js';

/** Of equal values it is exactly that value. */
const mean = (values) => (new Set(values).size === 1 ? values[0] : sum(values) / values.length);

function sd(values) {
  const middle = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - middle) * (value - middle))) / values.length);
}

function quantile(values, p) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = p * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}

export const AGGREGATES = {
  'sum()': sum,
  'mean()': mean,
  'sd()': sd,
  'min()': (values) => (values.length > 0 ? Math.min(...values) : NaN),
  'max()': (values) => (values.length > 0 ? Math.max(...values) : NaN),
  'median()': (values) => quantile(values, 0.5),
  'quantile()': quantile,
  'distinct()': (values) => new Set(values).size,
};

export function aggregate(model, { name, operands: [first, p] }) {
  const [term, condition] = first.name === 'where' ? first.operands : [first];
  const owner = ownerOf(first);
  const all = owner
    ? model.creatures.filter((member) => belongsTo(member, owner)).map((member) => ({ member, cell: member }))
    : cellsOf(model).flatMap((cell) => (terrainOf(model, cell).wall ? [] : { cell }));
  const chosen = all.filter((at) => !condition || holds(model.evaluate(condition, at)));
  const values = chosen.map((at) => model.evaluate(term, at));
  return AGGREGATES[name](values, p && model.evaluate(p, {}));
}
