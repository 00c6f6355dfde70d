// Whether a creature breeds in its turn, with whom, and what its young are.
import * as lot from '../../../src/engine/chance.js';
import { purposeAt } from '../../../src/engine/formulas/compile-quantities.js';
import { amount, rule } from '../formulas/value.js';
import { distance, inReadingOrder, isSameCell } from '../space.js';
import { BODY, MAX_ENERGY, range, round, rulesOf, setTrait, turns, within } from '../terms.js';
import { convert } from './founders.js';

const EGG_KEYS = ['litter', 'cost', 'gift', 'into', 'distance', 'hatch', 'mate', 'as', 'dies'];

export function laysEggs(model, parent) {
  const { breed } = rulesOf(model, parent);
  return breed.throw > 0 || 'capacity' in model.world.world || EGG_KEYS.some((key) => breed[key] !== undefined);
}

/** The others in range as Meet began, from the top left. The last stands in the asker's place. */
function suitorsOf(model, me, { species = me.species, within: reach = 1 }) {
  const { width, height, edges } = model.world.world;
  const shortest = (gap, side) => (edges === 'wrap' ? gap - side * Math.ceil(gap / side - 0.5) : gap);
  const offset = ({ x, y }) => ({ dx: shortest(x - me.x, width), dy: shortest(y - me.y, height) });
  const all = [...model.seen.copies.values()].filter((other) => other.species === species);
  const list =
    reach === 'anywhere'
      ? all.sort(inReadingOrder)
      : all
          .filter((other) => distance(model, offset(other)) <= reach)
          .sort((a, b) => offset(a).dy - offset(b).dy || offset(a).dx - offset(b).dx);
  if (species !== me.species) return list;
  return list.slice(0, -1).map((other) => (other.row === me.row ? list.at(-1) : other));
}

function findMate(model, me, keys) {
  const suitors = suitorsOf(model, me, keys);
  for (let nth = 0; nth < (keys.tries ?? 20) && suitors.length > 0; nth++) {
    const mate = suitors[lot.pickWide(model.dice, me.row, lot.again(lot.MATE, nth), suitors.length)];
    const chance = rule(model, me, 'breed.mate.accept', 1, { mate, nth });
    if (lot.happens(model.dice, me.row, lot.again(lot.ACCEPT, nth), chance)) return mate;
  }
  return undefined;
}

function mutate(model, young, name, { sd, min = -Infinity, max = Infinity }) {
  const normal = (purpose) => lot.normal(model.dice, young.row, lot.again(purpose, young.ordinal));
  if (BODY.includes(name)) {
    const change = round(sd * 1000 * normal(lot.TRAIT + 2 * BODY.indexOf(name)));
    young[name] = within(young[name] + change, round(min * 1000), round(max * 1000));
  } else {
    const change = sd * normal(purposeAt(['species', young.species, 'mutation', name], 0));
    setTrait(young, name, within(young.traits[name] + change, min, max));
  }
}

/** It draws in its parent's name, as its `ordinal`th. */
function makeYoung(model, me, mate, ordinal, part) {
  const { traits = {}, mutation = {}, breed } = rulesOf(model, me);
  const more = { mate, nth: ordinal };
  const young = { ...me, ordinal, age: 0, bearer: me };
  Object.assign(young, { id: undefined, parent: me.id, mate: mate?.id, generation: me.generation + 1 });
  young.energy = breed.gift === undefined ? part : within(amount(model, me, 'breed.gift', 0, more), 0, MAX_ENERGY);
  for (const name of Object.keys(traits).filter((trait) => traits[trait].young !== undefined)) {
    setTrait(young, name, rule(model, me, `traits.${name}.young`, 0, more));
  }
  for (const [name, keys] of Object.entries(mutation)) mutate(model, young, name, keys);
  if (breed.as) convert(model, young, breed.as, 1 + ordinal);
  if (turns(model, young)) {
    young.place ??= { x: 0, y: 0 };
    setTrait(young, 'heading', 360 * lot.uniform(model.dice, me.row, lot.again(lot.FIRST_HEADING, ordinal)));
  }
  return young;
}

/** Returns its young, if any. */
export function breed(model, me) {
  const keys = rulesOf(model, me).breed;
  if (me.age < keys.age || me.energy < amount(model, me, 'breed.energy')) return [];
  if (!lot.happens(model.dice, me.row, lot.BREED, rule(model, me, 'breed.chance'))) return [];
  const cost = keys.cost === undefined ? round(me.energy * keys.share) : Math.max(0, amount(model, me, 'breed.cost'));
  if (cost > me.energy || (keys.into === 'behind' && isSameCell(me, me.cameFrom))) return [];
  const mate = keys.mate && findMate(model, me, keys.mate);
  if (keys.mate && !mate) return [];
  const size = within(rule(model, me, 'breed.litter', 1), 0, 10000);
  const count = Math.floor(size) + lot.happens(model.dice, me.row, lot.LITTER, size % 1);
  if (count === 0) return [];
  const part = Math.floor(cost / count);
  const litter = range(0, count - 1).map((ordinal) => makeYoung(model, me, mate, ordinal, part));
  me.energy -= keys.gift === undefined ? part * count : cost;
  return litter;
}
