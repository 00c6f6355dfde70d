// `here`, `near`, `highest` and `ahead`.
import { point, toHeading } from '../../../src/engine/space/headings.js';
import { distance, hasPlant, isSameCell, locate, numberOf, offsetsWithin, shifted } from '../space.js';
import { range, sum } from '../terms.js';

/** The species, or `population`, whose creatures a term names as in `vole.size`. Looks within it do not count. */
export function ownerOf(term) {
  if (term.type === 'name') return /^(?!world\.)(\w+)\./.exec(term.name)?.[1];
  return term.type === 'call' && !(term.name in LOOKS) ? term.operands.map(ownerOf).find(Boolean) : undefined;
}

export const belongsTo = (creature, owner) => owner === 'population' || creature.species === owner;

/** What one creature adds to E, or undefined if E is not about creatures. */
function partFor(model, term) {
  const isCount = term.type === 'name' && (term.name === 'population' || term.name in model.world.species);
  const owner = isCount ? term.name : ownerOf(term);
  if (!owner) return undefined;
  return (member) => {
    if (!belongsTo(member, owner)) return 0;
    return isCount ? 1 : model.evaluate(term, { member, cell: member });
  };
}

/** E in any cell; and the cell and the amount that the asker has to leave out. */
function fieldOf(model, term, { me }) {
  const { seen } = model;
  const part = partFor(model, term);
  const self = part && seen.copies.get(me);
  const whole = (cell) => {
    if (part) return sum((seen.cells.get(numberOf(model, cell)) ?? []).map(part));
    return term.name === 'plants' ? Number(hasPlant(model, cell, seen.bare)) : model.evaluate(term, { cell });
  };
  const isHome = (cell) => Boolean(self && cell) && isSameCell(cell, self);
  const own = self ? part(self) : 0;
  return { whole, own, isHome, withoutSelf: (cell) => (isHome(cell) ? whole(cell) - own : whole(cell)) };
}

const cellsWithin = (model, cell, radius) =>
  offsetsWithin(model, radius)
    .map((offset) => shifted(model, cell, offset))
    .filter(Boolean);

/** Column by column, each from its middle outwards. With 4 neighbors the outer columns come first. */
function addUp(model, cell, radius, valueIn) {
  const outwards = [0, ...range(1, radius).flatMap((gap) => [-gap, gap])];
  const inwards = [...range(1, radius).flatMap((gap) => [gap - radius - 1, radius + 1 - gap]), 0];
  const column = (dx) => {
    const offsets = outwards.map((dy) => ({ dx, dy })).filter((offset) => distance(model, offset) <= radius);
    const cells = offsets.map((offset) => shifted(model, cell, offset));
    return sum(cells.filter(Boolean).map(valueIn));
  };
  return sum((model.world.world.neighbors === 8 ? range(-radius, radius) : inwards).map(column));
}

function near(model, term, radius, at) {
  const { whole, own, isHome, withoutSelf } = fieldOf(model, term, at);
  // The same sum either way, but for rounding.
  const countsOnce = own !== 0 && cellsWithin(model, at.cell, radius).filter(isHome).length === 1;
  return countsOnce ? addUp(model, at.cell, radius, whole) - own : addUp(model, at.cell, radius, withoutSelf);
}

/** Where a creature would be if it went so far from its exact place. */
export function forward({ place = { x: 0, y: 0 } }, heading, length) {
  const way = [0, 0];
  point(way, 0, heading);
  return locate(place.x + length * way[0], place.y + length * way[1]);
}

export const LOOKS = {
  'here()': (model, [term], at) => near(model, term, 0, at),
  'near()': (model, [term, radius], at) => near(model, term, model.evaluate(radius, at), at),
  'highest()': (model, [term, radius], at) =>
    Math.max(...cellsWithin(model, at.cell, model.evaluate(radius, at)).map(fieldOf(model, term, at).withoutSelf)),
  'ahead()': (model, [term, degrees, length], at) => {
    const heading = toHeading(at.me.traits.heading + model.evaluate(degrees, at));
    const cell = shifted(model, at.cell, forward(at.me, heading, model.evaluate(length, at)));
    return cell ? near(model, term, 0, { ...at, cell }) : 0;
  },
};
