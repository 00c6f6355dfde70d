// Eggs fly and hatch.
import * as lot from '../../../src/engine/chance.js';
import { forward } from '../formulas/looks.js';
import { behold, rule } from '../formulas/value.js';
import { admits, inReadingOrder, numberOf, offsetsWithin, shifted } from '../space.js';
import { note, range, rulesOf, setTrait, turns, within } from '../terms.js';
import { startTraits } from './founders.js';

const livingIn = (model, cell) => model.seen.cells.get(numberOf(model, cell))?.length ?? 0;

function fly(model, egg) {
  const length = within(rule(model, egg, 'breed.distance', 0, { species: egg.bearer.species }), 0, 1000);
  const heading = 360 * lot.uniform(model.dice, egg.row, lot.again(lot.FLIGHT, egg.ordinal));
  const end = forward(egg.bearer, heading, length);
  if (turns(model, egg)) {
    egg.place = end.place;
    setTrait(egg, 'heading', heading);
  }
  return shifted(model, egg, end);
}

function toss(model, egg, { throw: reach, into }) {
  if (into === 'behind') return egg.bearer.cameFrom;
  if (reach === 0) return { x: egg.x, y: egg.y };
  const offsets = offsetsWithin(model, reach).filter(({ dx, dy }) => dx !== 0 || dy !== 0);
  if (model.world.world.neighbors === 4) offsets.sort((a, b) => a.dx + a.dy - (b.dx + b.dy) || a.dx - b.dx);
  const cells = offsets.map((offset) => shifted(model, egg, offset));
  const pick = (list, nth) => list[lot.pickWide(model.dice, egg.row, lot.again(lot.THROW, nth), list.length)];
  if (into !== 'empty') return pick(cells, egg.ordinal);
  // Among many cells it guesses 16 times before it lists the empty ones. Either way each is as likely as any other.
  const isVacant = (cell) => admits(model, cell, egg) && livingIn(model, cell) === 0;
  const guesses = cells.length > 16 ? range(0, 15).map((guess) => pick(cells, 17 * egg.ordinal + guess)) : [];
  return guesses.find(isVacant) ?? pick(cells.filter(isVacant), 17 * egg.ordinal + 16);
}

/** Moves an egg to where it falls, and says whether it may hatch there: `empty`, true or false. */
function fall(model, egg) {
  const { breed } = rulesOf(model, egg.bearer);
  const inherited = Object.keys(egg.traits);
  // One of another species has its new traits for the flight, and starts them anew once it has its cell.
  startTraits(model, egg);
  const cell = breed.distance === undefined ? toss(model, egg, breed) : fly(model, egg);
  if (!admits(model, cell, egg)) return false;
  Object.assign(egg, cell, { traits: Object.fromEntries(inherited.map((name) => [name, egg.traits[name]])) });
  startTraits(model, egg);
  if ((breed.hatch ?? (breed.throw === 0 ? 1 : 'empty')) === 'empty') return 'empty';
  const chance = rule(model, egg, 'breed.hatch', 1, { species: egg.bearer.species });
  return lot.happens(model.dice, egg.row, lot.again(lot.SURVIVE, egg.ordinal), chance);
}

export function land(model, eggs) {
  // In a cell's sums, those born alive in this tick come last.
  const isNew = ({ id }) => Number(id === undefined);
  behold(
    model,
    model.creatures.toSorted((a, b) => isNew(a) - isNew(b)),
  );
  const { capacity = Infinity } = model.world.world;
  const hatched = new Map();
  const rank = (egg) => lot.draw(model.dice, egg.row, lot.again(lot.HATCH, egg.ordinal));
  for (const egg of eggs.sort((a, b) => rank(a) - rank(b))) {
    const need = fall(model, egg);
    const earlier = hatched.get(numberOf(model, egg)) ?? [];
    const isEmpty = livingIn(model, egg) === 0 && !earlier.includes('empty');
    const hatches = (need === 'empty' ? isEmpty : need) && livingIn(model, egg) + earlier.length < capacity;
    note(model, hatches ? 'born' : 'eggs_lost', egg);
    if (!hatches) continue;
    hatched.set(numberOf(model, egg), [...earlier, need]);
    model.creatures.push(egg);
    model.births.push(egg);
  }
  for (const creature of model.creatures.sort(inReadingOrder)) {
    Object.assign(creature, { id: creature.id ?? model.nextId++, ordinal: 0, bearer: undefined });
  }
}
