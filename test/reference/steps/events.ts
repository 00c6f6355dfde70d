// Adding and removing creatures, and changing the rules.
import * as lot from '../../../src/engine/chance.js';
import { behold, cellValue } from '../formulas/value.js';
import { areaOf } from '../space.js';
import { BODY, holds, note } from '../terms.js';
import { drawFrom, giveTraits, populate } from './founders.js';
import { startParams } from './regrow.js';

function add(model, placement, path) {
  const founders = populate(model, placement.species, placement, path);
  giveTraits(model, founders);
  for (const me of founders) note(model, 'added', me);
}

function remove(model, removal, path) {
  const { dice } = model;
  const { x, y, width, height } = areaOf(model, removal);
  behold(model);
  const atRisk = [...model.creatures.entries()]
    .filter(([, me]) => (removal.species ?? me.species) === me.species)
    .filter(([, me]) => me.x >= x && me.x < x + width && me.y >= y && me.y < y + height)
    .filter(([, me]) => holds(cellValue(model, removal.where ?? 1, [...path, 'where'], me)));
  const rank = ([row]) => lot.draw(dice, row, lot.REMOVE);
  const taken =
    removal.share === undefined
      ? atRisk.sort((a, b) => rank(a) - rank(b)).slice(0, removal.count)
      : atRisk.filter(([row]) => lot.happens(dice, row, lot.REMOVE, removal.share));
  for (const [, me] of taken) note(model, 'removed', me);
  model.creatures = model.creatures.filter((me) => !taken.some(([, other]) => other === me));
}

function set(model, overrides) {
  const before = model.world;
  model.world = structuredClone(before);
  for (const [path, value] of Object.entries(overrides)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((part, key) => part[key], model.world)[keys.at(-1)] = value ?? undefined;
  }
  for (const [row, me] of model.creatures.entries()) {
    for (const [t, trait] of BODY.entries()) {
      const [old, now] = [before, model.world].map((world) => world.species[me.species][trait]);
      if (`${old}` !== `${now}`) me[trait] = drawFrom(now, 1000, model.dice, row, lot.TRAIT + 2 * t);
    }
  }
  model.dice = lot.diceFor(model.world.seed, model.tick);
  startParams(model, before);
}

export function applyEvents(model) {
  const { tick } = model;
  for (const [i, event] of model.world.events.entries()) {
    const repeats =
      event.every && tick > event.at && tick <= (event.until ?? Infinity) && (tick - event.at) % event.every === 0;
    if (tick !== event.at && !repeats) continue;
    model.dice = lot.diceFor(model.world.seed, tick, 1 + i);
    if (event.add) add(model, event.add, ['events', i, 'add']);
    if (event.remove) remove(model, event.remove, ['events', i, 'remove']);
    if (event.set) set(model, event.set);
  }
}
