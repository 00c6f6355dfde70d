// The model as docs/model.md tells it: one object for each creature, and no thought for speed.
// It shares nothing with the engine but the random function, and must give the same rows.
// Energy and traits are whole thousandths. A creature's draws are keyed by its place in the list at the tick's start.
import * as lot from '../../src/engine/chance.js';
import { applyEvents, populate } from './events.js';
import {
  canEat,
  cellKey,
  inside,
  isOpen,
  mean,
  regrowthAt,
  round,
  rulesOf,
  terrainOf,
  value,
  wrapped,
} from './terms.js';

const TRAITS = ['size', 'speed', 'sense'];
const FLOWS = ['born', 'eaten', 'starved', 'expired', 'eggs_lost', 'added', 'removed'];
// biome-ignore format: a compass
const NEIGHBORS = [[0, -1], [-1, 0], [1, 0], [0, 1], [-1, -1], [1, -1], [-1, 1], [1, 1]];
const MAX_ENERGY = 2e9;

export function createModel(world) {
  const model = { world, tick: 0, creatures: [], backAt: new Map(), events: [], lived: new Set(), nextId: 1 };
  const dice = lot.diceFor(world.seed, 0);
  for (let y = 0; y < world.world.height && world.plants; y++) {
    for (let x = 0; x < world.world.width; x++) {
      const { wall, plants } = terrainOf(model, x, y);
      if (wall || !plants) continue;
      const cell = x + y * world.world.width;
      const grown = lot.happens(dice, cell, lot.COVER, world.plants.cover);
      model.backAt.set(
        cellKey({ x, y }),
        grown ? 0 : 1 + lot.pickWide(dice, cell, lot.SPROUT, regrowthAt(model, x, y)),
      );
    }
  }
  for (const [i, [name, species]] of Object.entries(world.species).entries()) {
    populate(model, name, species, lot.diceFor(world.seed, 0, 1 + i));
  }
  return model;
}

export function step(model) {
  model.tick++;
  applyEvents(model);
  model.dice = lot.diceFor(model.world.seed, model.tick);
  for (const [row, creature] of model.creatures.entries()) creature.row = row;
  move(model);
  const eggs = meet(model);
  land(model, eggs);
  model.creatures.sort((a, b) => a.y - b.y || a.x - b.x);
  for (const creature of model.creatures) creature.id ??= model.nextId++;
}

const hasPlant = (model, cell) => model.backAt.get(cellKey(cell)) <= model.tick;
const isHungry = (model, me) => me.energy < amount(model, rulesOf(model, me).full ?? Infinity, me);
const amount = (model, quantity, me, prey?) => round(value(model, quantity, me, prey) * 1000);
const count = (model, flow, { species }) => model.events.push({ flow, species });

function byCell(creatures) {
  const cells = new Map();
  for (const creature of creatures) cells.set(cellKey(creature), [...(cells.get(cellKey(creature)) ?? []), creature]);
  return cells;
}

function distance(model, dx, dy) {
  return model.world.world.neighbors === 8 ? Math.max(Math.abs(dx), Math.abs(dy)) : Math.abs(dx) + Math.abs(dy);
}

function offsetsWithin(model, range) {
  const offsets = [];
  for (let dy = -range; dy <= range; dy++) {
    for (let dx = -range; dx <= range; dx++) if (distance(model, dx, dy) <= range) offsets.push({ dx, dy });
  }
  return offsets;
}

function move(model) {
  const cells = byCell(model.creatures);
  const choices = model.creatures.map((me) => choose(model, me, cells));
  const held = new Set(choices.filter((choice) => choice.holds).map(cellKey));
  for (const [i, me] of model.creatures.entries()) {
    if (!held.has(cellKey(me))) Object.assign(me, { x: choices[i].x, y: choices[i].y });
  }
}

function choose(model, me, cells) {
  const { dice } = model;
  const rules = rulesOf(model, me);
  const whole = (trait, purpose) =>
    Math.floor(trait / 1000) + (lot.pickOne(dice, me.row, purpose, 1000) < trait % 1000);
  const steps = whole(me.speed, lot.SPEED);
  const sense = whole(me.sense, lot.SENSE);

  const nearest = (matches) => {
    const seen = offsetsWithin(model, sense).filter(({ dx, dy }) => {
      return sense > 0 && inside(model, me.x + dx, me.y + dy) && matches(wrapped(model, me.x + dx, me.y + dy));
    });
    const fewest = Math.min(...seen.map(({ dx, dy }) => distance(model, dx, dy)));
    const tied = seen.filter(({ dx, dy }) => distance(model, dx, dy) === fewest);
    tied.sort((a, b) => Math.abs(a.dy) - Math.abs(b.dy) || a.dy - b.dy || a.dx - b.dx);
    return tied[lot.pickOne(dice, me.row, lot.TARGET, tied.length)];
  };
  const others = (cell) => (cells.get(cellKey(cell)) ?? []).filter((other) => other !== me);

  const threat = nearest((cell) => others(cell).some((other) => canEat(model, other, me)));
  if (threat) return walk(model, me, steps, threat, true);
  if (sense > 0 && isHungry(model, me)) {
    const prey = nearest((cell) => others(cell).some((other) => canEat(model, me, other)));
    if (prey) {
      const end = walk(model, me, steps, prey, false);
      return { ...end, holds: end.arrived && lot.happens(dice, me.row, lot.POUNCE, value(model, rules.pounce, me)) };
    }
    const plant = 'plants' in rules.eats && nearest((cell) => hasPlant(model, cell));
    if (plant) return walk(model, me, steps, plant, false);
  }
  let at = { x: me.x, y: me.y };
  for (let i = 0; i < steps; i++) {
    const [dx, dy] = NEIGHBORS[lot.pickOne(dice, me.row, lot.STEP + i, model.world.world.neighbors)];
    if (isOpen(model, at.x + dx, at.y + dy, me.size)) at = wrapped(model, at.x + dx, at.y + dy);
  }
  return at;
}

function walk(model, me, steps, target, fleeing) {
  const goal = { x: me.x + target.dx, y: me.y + target.dy };
  let at = { x: me.x, y: me.y };
  const gap = ({ x, y }) => (x - goal.x) ** 2 + (y - goal.y) ** 2;
  for (let i = 0; i < steps && (fleeing || gap(at) > 0); i++) {
    const open = NEIGHBORS.slice(0, model.world.world.neighbors)
      .map(([dx, dy]) => ({ x: at.x + dx, y: at.y + dy }))
      .filter(({ x, y }) => isOpen(model, x, y, me.size));
    const best = open.filter((cell) => gap(cell) === (fleeing ? Math.max : Math.min)(...open.map(gap)));
    at = best[lot.pickOne(model.dice, me.row, lot.STEP + i, best.length)] ?? at;
  }
  return { ...wrapped(model, at.x, at.y), arrived: gap(at) === 0 };
}

function meet(model) {
  const eggs = [];
  const turn = (creature) => lot.draw(model.dice, creature.row, lot.TURN);
  const bySize = model.world.world.turns === 'size';
  const cells = [...byCell(model.creatures).values()];
  model.creatures = cells.flatMap((adults) => {
    adults.sort((a, b) => (bySize ? a.size - b.size : 0) || turn(a) - turn(b));
    const here = [...adults];
    for (const me of adults) if (!me.dead) takeTurn(model, me, here, eggs);
    return here;
  });
  model.creatures = model.creatures.filter((creature) => !creature.dead);
  return eggs;
}

function takeTurn(model, me, here, eggs) {
  const { dice } = model;
  const rules = rulesOf(model, me);
  const gain = (energy) => {
    me.energy = Math.min(MAX_ENERGY, me.energy + energy);
  };
  const die = (creature, flow) => {
    creature.dead = true;
    count(model, flow, creature);
  };

  me.age++;
  gain(-amount(model, rules.upkeep, me));

  if (isHungry(model, me)) {
    const names = Object.keys(model.world.species);
    const menu = here.filter((other) => other !== me && !other.dead && canEat(model, me, other));
    menu.sort((a, b) => names.indexOf(a.species) - names.indexOf(b.species) || a.size - b.size);
    const prey = menu[lot.pickOne(dice, me.row, lot.MEAL, menu.length)];
    if (prey) {
      gain(amount(model, rules.eats[prey.species] ?? rules.eats.smaller, me, prey));
      die(prey, 'eaten');
    } else if ('plants' in rules.eats && hasPlant(model, me)) {
      gain(amount(model, rules.eats.plants, me));
      model.backAt.set(cellKey(me), model.tick + regrowthAt(model, me.x, me.y));
    }
  }

  if (me.energy < 0) return die(me, 'starved');
  if (me.age > (rules.lifespan ?? Infinity)) return die(me, 'expired');
  if (lot.happens(dice, me.row, lot.MORTALITY, value(model, rules.mortality, me))) return die(me, 'expired');

  const { breed } = rules;
  if (!breed || me.age < breed.age || me.energy < amount(model, breed.energy, me)) return;
  if (!lot.happens(dice, me.row, lot.BREED, value(model, breed.chance, me))) return;
  const young = { ...me, age: 0, energy: round(me.energy * breed.share) };
  Object.assign(young, { id: undefined, parent: me.id, generation: me.generation + 1 });
  me.energy -= young.energy;
  for (const [t, trait] of TRAITS.entries()) {
    const { sd, min, max } = rules.mutation?.[trait] ?? {};
    if (sd === undefined) continue;
    const mutated = me[trait] + round(sd * 1000 * lot.normal(dice, me.row, lot.TRAIT + 2 * t));
    young[trait] = Math.max(round(min * 1000), Math.min(round(max * 1000), mutated));
  }
  if (breed.throw > 0) return eggs.push(young);
  here.splice(here.indexOf(me) + 1, 0, young);
  count(model, 'born', young);
}

function land(model, eggs) {
  const occupied = new Set(model.creatures.map(cellKey));
  const rank = (egg) => lot.draw(model.dice, egg.row, lot.HATCH);
  for (const egg of eggs.sort((a, b) => rank(a) - rank(b))) {
    const offsets = offsetsWithin(model, rulesOf(model, egg).breed.throw).filter(({ dx, dy }) => dx !== 0 || dy !== 0);
    if (model.world.world.neighbors === 4) offsets.sort((a, b) => a.dx + a.dy - (b.dx + b.dy) || a.dx - b.dx);
    const { dx, dy } = offsets[lot.pickWide(model.dice, egg.row, lot.THROW, offsets.length)];
    const cell = wrapped(model, egg.x + dx, egg.y + dy);
    const hatches = isOpen(model, egg.x + dx, egg.y + dy, egg.size) && !occupied.has(cellKey(cell));
    count(model, hatches ? 'born' : 'eggs_lost', egg);
    if (!hatches) continue;
    occupied.add(cellKey(cell));
    model.creatures.push(Object.assign(egg, cell));
  }
}

function takeRow(model) {
  const { world, tick, creatures } = model;
  const flows = FLOWS.slice(0, world.events.length > 0 ? 7 : 5);
  const plants = [...model.backAt.values()].filter((backAt) => backAt <= tick).length;
  const row = { tick, population: creatures.length, plants };
  for (const flow of flows) row[flow] = model.events.filter((event) => event.flow === flow).length;
  for (const name of Object.keys(world.species)) {
    const all = creatures.filter((creature) => creature.species === name);
    row[name] = all.length;
    for (const flow of flows) {
      row[`${name}_${flow}`] = model.events.filter((event) => event.flow === flow && event.species === name).length;
    }
    row[`${name}_energy_mean`] = mean(all.map((creature) => creature.energy / 1000));
    row[`${name}_age_mean`] = mean(all.map((creature) => creature.age));
    for (const trait of TRAITS) {
      const values = all.map((creature) => creature[trait] / 1000);
      const middle = mean(values);
      row[`${name}_${trait}_mean`] = middle;
      row[`${name}_${trait}_sd`] = middle === null ? null : Math.sqrt(mean(values.map((v) => (v - middle) ** 2)));
    }
    row[`${name}_cells`] = new Set(all.map(cellKey)).size;
  }
  model.events = [];
  return row;
}

function ending(model) {
  const { stop, species, ticks } = model.world;
  const counts = Object.fromEntries(Object.keys(species).map((name) => [name, 0]));
  for (const creature of model.creatures) counts[creature.species]++;
  const population = model.creatures.length;
  const watched = stop.extinct === 'any' ? Object.keys(species) : Array.isArray(stop.extinct) ? stop.extinct : [];
  if (watched.some((name) => model.lived.has(name) && counts[name] === 0)) return 'extinct';
  if (stop.extinct === 'all' && population === 0) return 'extinct';
  if (population > (stop.above ?? Infinity)) return 'above';
  const plants = [...model.backAt.values()].filter((backAt) => backAt <= model.tick).length;
  if (stop.when && value(model, stop.when, null, null, { ...counts, population, plants })) return 'when';
  return model.tick >= ticks ? 'ticks' : null;
}

/** A whole run: its rows with every group of statistics, how it ended, and who was left. */
export function runModel(world) {
  const model = createModel(world);
  const rows = [takeRow(model)];
  while (!ending(model)) {
    step(model);
    if (model.tick % world.output.every === 0 || ending(model)) rows.push(takeRow(model));
  }
  return { rows, ended: ending(model), creatures: model.creatures };
}
