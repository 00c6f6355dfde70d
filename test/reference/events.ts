// How the reference model adds and removes creatures, and changes its rules.
import * as lot from '../../src/engine/chance.js';
import { isOpen, round } from './terms.js';

const TRAITS = ['size', 'speed', 'sense'];

function drawFrom(span, scale, dice, subject, purpose) {
  const [low, high = low] = [span].flat().map((end) => round(end * scale));
  return low + lot.pickWide(dice, subject, purpose, high - low + 1);
}

const areaOf = (model, { area }) => area ?? { x: 0, y: 0, ...model.world.world };

export function populate(model, name, placement, dice) {
  const species = model.world.species[name];
  const { at, from, density } = placement;
  const area = areaOf(model, placement);
  const count = from?.x.length ?? placement.count ?? at?.length ?? round(density * area.width * area.height);
  for (let i = 0; i < count; i++) {
    const start = (key, scale, purpose) => drawFrom(from?.[key]?.[i] ?? species[key], scale, dice, i, purpose);
    const me = { species: name, id: model.nextId++, parent: null, generation: 0 };
    me.energy = start('energy', 1000, lot.ENERGY);
    me.age = start('age', 1, lot.AGE);
    for (const [t, trait] of TRAITS.entries()) me[trait] = start(trait, 1000, lot.TRAIT + 2 * t);
    if (from) [me.x, me.y] = [from.x[i], from.y[i]];
    if (at) [me.x, me.y] = at[i % at.length];
    for (let tries = 0; !from && !at && (tries === 0 || !isOpen(model, me.x, me.y, me.size)); tries++) {
      me.x = area.x + lot.pickWide(dice, i, lot.PLACE + 4 * tries, area.width);
      me.y = area.y + lot.pickWide(dice, i, lot.PLACE + 4 * tries + 2, area.height);
    }
    model.creatures.push(me);
    model.lived.add(name);
  }
  model.creatures.sort((a, b) => a.y - b.y || a.x - b.x);
  return count;
}

function add(model, placement, dice) {
  const count = populate(model, placement.species, placement, dice);
  for (let i = 0; i < count; i++) model.events.push({ flow: 'added', species: placement.species });
}

function remove(model, removal, dice) {
  const { x, y, width, height } = areaOf(model, removal);
  const atRisk = [...model.creatures.entries()].filter(([, me]) => {
    return (
      (removal.species ?? me.species) === me.species && me.x >= x && me.x < x + width && me.y >= y && me.y < y + height
    );
  });
  const rank = ([row]) => lot.draw(dice, row, lot.REMOVE);
  const taken =
    removal.share === undefined
      ? atRisk.sort((a, b) => rank(a) - rank(b)).slice(0, removal.count)
      : atRisk.filter(([row]) => lot.happens(dice, row, lot.REMOVE, removal.share));
  for (const [, me] of taken) model.events.push({ flow: 'removed', species: me.species });
  model.creatures = model.creatures.filter((me) => !taken.some(([, other]) => other === me));
}

function set(model, overrides, dice) {
  const before = model.world;
  model.world = structuredClone(before);
  for (const [path, value] of Object.entries(overrides)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((part, key) => part[key], model.world)[keys.at(-1)] = value;
  }
  for (const [row, me] of model.creatures.entries()) {
    for (const [t, trait] of TRAITS.entries()) {
      const [old, now] = [before, model.world].map((world) => world.species[me.species][trait]);
      if (`${old}` !== `${now}`) me[trait] = drawFrom(now, 1000, dice, row, lot.TRAIT + 2 * t);
    }
  }
}

export function applyEvents(model) {
  const { tick } = model;
  for (const [i, event] of model.world.events.entries()) {
    const repeats =
      event.every && tick > event.at && tick <= (event.until ?? Infinity) && (tick - event.at) % event.every === 0;
    if (tick !== event.at && !repeats) continue;
    const dice = lot.diceFor(model.world.seed, tick, 1 + i);
    if (event.add) add(model, event.add, dice);
    if (event.remove) remove(model, event.remove, dice);
    if (event.set) set(model, event.set, dice);
  }
}
