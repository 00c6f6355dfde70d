// Everyone chooses from the same unchanged world, and then all move, as far as pounces and room allow.
import * as lot from '../../../src/engine/chance.js';
import { amount, behold, rule } from '../formulas/value.js';
import { byCell, distance, hasPlant, isSameCell, numberOf, offsetsWithin, shifted } from '../space.js';
import { canEat, rulesOf, setTrait, turns } from '../terms.js';
import { setOut } from './ways.js';

export const isHungry = (model, me) => me.energy < amount(model, me, 'full', Infinity);

/** Its steps of this tick, and whom or what it flees, chases or grazes. */
function planOf(model, me, cells) {
  const { dice } = model;
  const whole = (trait, purpose) =>
    Math.floor(trait / 1000) + (lot.pickOne(dice, me.row, purpose, 1000) < trait % 1000);
  const steps = whole(me.speed, lot.SPEED);
  const sense = whole(me.sense, lot.SENSE);
  if (sense === 0) return { steps, aim: 'wander' };

  const nearest = (aim, matches) => {
    // A tiny torus shows the same crowd many times.
    const known = new Map();
    const seen = offsetsWithin(model, sense).filter((offset) => {
      const cell = shifted(model, me, offset);
      if (cell && !known.has(numberOf(model, cell))) known.set(numberOf(model, cell), matches(cell));
      return cell && known.get(numberOf(model, cell));
    });
    const fewest = Math.min(...seen.map((offset) => distance(model, offset)));
    const tied = seen.filter((offset) => distance(model, offset) === fewest);
    tied.sort((a, b) => Math.abs(a.dy) - Math.abs(b.dy) || a.dy - b.dy || a.dx - b.dx);
    return tied.length > 0 && { steps, aim, target: tied[lot.pickOne(dice, me.row, lot.TARGET, tied.length)] };
  };
  const anyOther = (matches) => (cell) => cells.get(numberOf(model, cell))?.some((one) => one !== me && matches(one));
  const hasThreat = anyOther((other) => canEat(model, other, me));
  const hasPrey = anyOther((other) => canEat(model, me, other));
  const grazes = 'plants' in rulesOf(model, me).eats;
  const feed = () => nearest('chase', hasPrey) || (grazes && nearest('graze', (cell) => hasPlant(model, cell)));
  return nearest('flee', hasThreat) || (isHungry(model, me) && feed()) || { steps, aim: 'wander' };
}

function pounces(model, { me, plan, end }) {
  const hasArrived = plan.aim === 'chase' && end.dx === plan.target.dx && end.dy === plan.target.dy;
  return hasArrived && lot.happens(model.dice, me.row, lot.POUNCE, rule(model, me, 'pounce'));
}

/** Settles one round of claims on a cell. Returns who gets in, and who may choose again. */
function grant(model, claims, room, round) {
  const rank = ({ me }) => lot.draw(model.dice, me.row, lot.again(lot.ENTRY, round));
  claims.sort((a, b) => rank(a) - rank(b));
  if (room <= 0) return [claims.filter((claim) => claim.pounces).slice(0, 1), []];
  return [claims.slice(0, room), claims.slice(room).filter(({ me }) => !turns(model, me))];
}

export function move(model) {
  behold(model);
  const { capacity = Infinity } = model.world.world;
  const cells = byCell(model, model.creatures);
  const taken = new Map([...cells].map(([cell, all]) => [cell, all.length]));
  const roomIn = (cell) => capacity - (taken.get(numberOf(model, cell)) ?? 0);
  const choose = ({ me, plan }, round) => {
    const end = setOut(model, me, plan, round, (cell) => roomIn(cell) > 0 || isSameCell(cell, me));
    return { me, plan, end, ...shifted(model, me, end) };
  };

  let choices = model.creatures.map((me) => choose({ me, plan: planOf(model, me, cells) }, 0));
  for (const choice of choices) choice.pounces = pounces(model, choice);
  const held = byCell(
    model,
    choices.filter((choice) => choice.pounces),
  );
  choices = choices.filter(({ me }) => !held.has(numberOf(model, me)));

  const granted = [];
  for (let round = 0; round < 3; round++) {
    const [claims, refused] = [[], []];
    for (const choice of choices) (isSameCell(choice, choice.me) ? granted : claims).push(choice);
    for (const [cell, rivals] of byCell(model, claims)) {
      const [entering, others] = grant(model, rivals, roomIn(rivals[0]), round);
      taken.set(cell, (taken.get(cell) ?? 0) + entering.length);
      granted.push(...entering);
      refused.push(...others);
    }
    choices = round < 2 ? refused.map((choice) => choose(choice, round + 1)) : [];
  }

  for (const me of model.creatures) me.cameFrom = { x: me.x, y: me.y };
  for (const { me, x, y, end } of granted) {
    Object.assign(me, { x, y, place: end.place ?? me.place });
    if (end.heading !== undefined) setTrait(me, 'heading', end.heading);
  }
}
