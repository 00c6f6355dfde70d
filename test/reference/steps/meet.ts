// In each cell the creatures take one turn each.
import * as lot from '../../../src/engine/chance.js';
import { amount, behold, rule } from '../formulas/value.js';
import { byCell, hasPlant, numberOf } from '../space.js';
import { canEat, MAX_ENERGY, note, rulesOf, within } from '../terms.js';
import { breed, laysEggs } from './breed.js';
import { isHungry } from './move.js';
import { regrowthAt } from './regrow.js';

function gain(me, energy) {
  me.energy = Math.min(MAX_ENERGY, me.energy + energy);
}

function die(model, creature, flow) {
  creature.dead = true;
  note(model, flow, creature);
}

function eat(model, me, here) {
  const { eats } = rulesOf(model, me);
  const cell = numberOf(model, me);
  const bareKey = (food, key) => (typeof eats[food] === 'object' ? `eats.${food}.${key}` : `eats.${food}`);
  const gets = (food, more?) =>
    lot.happens(model.dice, me.row, lot.CATCH, rule(model, me, `eats.${food}.chance`, 1, more));

  const names = Object.keys(model.world.species);
  const menu = here.filter((other) => other !== me && !other.dead && canEat(model, me, other));
  menu.sort((a, b) => names.indexOf(a.species) - names.indexOf(b.species) || a.size - b.size);
  const prey = menu[lot.pickOne(model.dice, me.row, lot.MEAL, menu.length)];
  const layer = Object.keys(eats).find((food) => model.layers[food]?.[cell] > 0);
  if (prey) {
    const food = prey.species in eats ? prey.species : 'smaller';
    const more = { prey: { ...(model.seen.copies.get(prey) ?? prey), energy: prey.energy } };
    if (!gets(food, more)) return;
    gain(me, amount(model, me, bareKey(food, 'energy'), 0, more));
    die(model, prey, 'eaten');
  } else if ('plants' in eats && hasPlant(model, me)) {
    if (!gets('plants')) return;
    gain(me, amount(model, me, bareKey('plants', 'energy')));
    model.bare.set(cell, model.tick + regrowthAt(model, me));
  } else if (layer && gets(layer)) {
    const taken = within(rule(model, me, bareKey(layer, 'take'), Infinity), 0, model.layers[layer][cell]);
    model.layers[layer][cell] -= taken;
    gain(me, amount(model, me, `eats.${layer}.energy`, taken, { extras: { taken } }));
  }
}

/** Returns its young. */
function takeTurn(model, me, here) {
  const rules = rulesOf(model, me);
  me.age++;
  gain(me, -amount(model, me, 'upkeep'));
  if (isHungry(model, me)) eat(model, me, here);
  for (const layer of Object.keys(rules.deposits ?? {})) {
    model.layers[layer][numberOf(model, me)] += rule(model, me, `deposits.${layer}`);
  }
  if (me.energy < 0) die(model, me, 'starved');
  else if (me.age > (rules.lifespan ?? Infinity)) die(model, me, 'expired');
  else if (lot.happens(model.dice, me.row, lot.MORTALITY, rule(model, me, 'mortality'))) die(model, me, 'expired');
  const litter = me.dead || !rules.breed ? [] : breed(model, me);
  if (litter.length > 0 && rules.breed.dies) die(model, me, 'expired');
  return litter;
}

/** Returns the eggs. */
export function meet(model) {
  behold(model);
  model.layers = structuredClone(model.layers);
  const eggs = [];
  const turn = (creature) => lot.draw(model.dice, creature.row, lot.TURN);
  const bySize = model.world.world.turns === 'size';
  const everyone = [...byCell(model, model.creatures).values()].flatMap((adults) => {
    adults.sort((a, b) => (bySize ? a.size - b.size : 0) || turn(a) - turn(b));
    const here = [...adults];
    for (const me of adults) {
      const litter = me.dead ? [] : takeTurn(model, me, here);
      for (const young of litter) {
        if (laysEggs(model, me)) eggs.push(young);
        else {
          here.splice(here.indexOf(me) + 1, 0, young);
          model.births.push(young);
          note(model, 'born', young);
        }
      }
    }
    return here;
  });
  model.creatures = everyone.filter((creature) => !creature.dead);
  return eggs;
}
