// New creatures, at the start and by events, and what any creature draws as a founder does.
import * as lot from '../../../src/engine/chance.js';
import { toHeading } from '../../../src/engine/space/headings.js';
import { behold, cellValue, rule, value } from '../formulas/value.js';
import { admits, areaOf, byCell, cellsOf, inReadingOrder, numberOf } from '../space.js';
import { BODY, holds, ownTraitsOf, round, rulesOf, setTrait, turns } from '../terms.js';

export class NoRoom extends Error {}

export function drawFrom(span, scale, dice, subject, purpose) {
  const [low, high = low] = [span].flat().map((end) => round(end * scale));
  return low + lot.pickWide(dice, subject, purpose, high - low + 1);
}

function newFounder(model, species, { at, from }, i) {
  const rules = model.world.species[species];
  const start = (key, scale, purpose) => drawFrom(from?.[key]?.[i] ?? rules[key], scale, model.dice, i, purpose);
  const me = { species, parent: null, generation: 0, traits: {} };
  me.energy = start('energy', 1000, lot.ENERGY);
  me.age = start('age', 1, lot.AGE);
  for (const [t, trait] of BODY.entries()) me[trait] = start(trait, 1000, lot.TRAIT + 2 * t);
  for (const [name, given] of Object.entries(from?.traits ?? {})) {
    me.traits[name] = name === 'heading' ? toHeading(given[i]) : given[i];
  }
  if (turns(model, me) && (at || from)) me.place = { x: 0, y: 0 };
  return me;
}

/** Draws until a cell fits, which is never if none does. `listed` are the cells where its `where` holds. */
function drawCell(model, placement, listed, i, fits) {
  const area = areaOf(model, placement);
  const pick = (purpose, count) => lot.pickWide(model.dice, i, purpose, count);
  for (let tries = 0; ; tries++) {
    const purpose = lot.PLACE + 4 * tries;
    const cell = listed
      ? listed[pick(purpose, listed.length)]
      : { x: area.x + pick(purpose, area.width), y: area.y + pick(purpose + 2, area.height) };
    if (cell && fits(cell)) return cell;
    if (tries === 20 && !(listed ?? cellsOf(model, placement)).some(fits)) return undefined;
  }
}

/** Returns the new creatures, who have no traits of their own yet. `path` leads to the species or the `add`. */
export function populate(model, species, placement, path) {
  const { at, from, density, where } = placement;
  const { capacity = Infinity } = model.world.world;
  const { width, height } = areaOf(model, placement);
  behold(model);
  const isListed = (cell) => holds(cellValue(model, where, [...path, 'where'], cell));
  const listed = where === undefined ? undefined : cellsOf(model, placement).filter(isListed);
  const dealt = from?.x.map((x, i) => ({ x, y: from.y[i] })) ?? at?.map(([x, y]) => ({ x, y }));
  const count = placement.count ?? dealt?.length ?? round(listed ? density * listed.length : density * width * height);
  const taken = new Map([...byCell(model, model.creatures)].map(([cell, all]) => [cell, all.length]));
  const takenIn = (cell) => taken.get(numberOf(model, cell)) ?? 0;
  const founders = [];
  for (let i = 0; i < count; i++) {
    const me = newFounder(model, species, placement, i);
    const fits = (cell) => admits(model, cell, me) && takenIn(cell) < capacity;
    const cell = dealt ? dealt[i % dealt.length] : drawCell(model, placement, listed, i, fits);
    if (cell && fits(cell)) {
      taken.set(numberOf(model, cell), takenIn(cell) + 1);
      founders.push(Object.assign(me, cell, { id: model.nextId++ }));
      model.lived.add(species);
    } else if (path[0] === 'species') throw new NoRoom(path.join('.'));
  }
  model.creatures = [...model.creatures, ...founders].sort(inReadingOrder);
  return founders;
}

export function giveTraits(model, founders) {
  for (const [row, creature] of model.creatures.entries()) creature.row = row;
  behold(model);
  for (const me of founders) startTraits(model, me);
}

/** Gives a creature what its species has and it lacks: a place, a heading, and own traits in file order. */
export function startTraits(model, me) {
  const rules = rulesOf(model, me);
  const at = { me, cell: me, drawer: me.row, nth: me.ordinal };
  const drawn = (formula, ...keys) => value(model, formula, ['species', me.species, ...keys], at);
  if (turns(model, me)) {
    me.place ??= { x: drawn('uniform(-0.5, 0.5)', 'place.x'), y: drawn('uniform(-0.5, 0.5)', 'place.y') };
    setTrait(me, 'heading', me.traits.heading ?? toHeading(rule(model, me, 'heading', 'uniform(0, 360)')));
  }
  for (const name of ownTraitsOf(rules).filter((trait) => !(trait in me.traits))) {
    const { start = 0 } = rules.traits[name];
    setTrait(me, name, drawn(Array.isArray(start) ? `uniform(${start})` : start, 'traits', name, 'start'));
  }
}

/** Makes a creature one of another species, with a new body and only those own traits that both have. */
export function convert(model, me, species, nth) {
  const rules = model.world.species[species];
  me.species = species;
  me.traits = Object.fromEntries(Object.entries(me.traits).filter(([name]) => ownTraitsOf(rules).includes(name)));
  if (!turns(model, me)) me.place = undefined;
  for (const [t, trait] of BODY.entries()) {
    me[trait] = drawFrom(rules[trait], 1000, model.dice, me.row, lot.again(lot.NEW_BODY - 2 * t, nth));
  }
}
