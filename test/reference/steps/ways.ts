// The ways in which one creature gets from its cell to another. Each gives an offset, and perhaps a heading and a place.
import * as lot from '../../../src/engine/chance.js';
import { headingOf, toHeading } from '../../../src/engine/space/headings.js';
import { forward } from '../formulas/looks.js';
import { rule } from '../formulas/value.js';
import { admits, distance, offsetsWithin, shifted } from '../space.js';
import { range, rulesOf, turns } from '../terms.js';

// biome-ignore format: a compass
const NEIGHBORS = [[0, -1], [-1, 0], [1, 0], [0, 1], [-1, -1], [1, -1], [-1, 1], [1, 1]];
const HOME = { dx: 0, dy: 0 };

const isHome = ({ dx, dy }) => dx === 0 && dy === 0;

/** `choose` is given the neighbors of each cell on the way, and a way to pick one of a list. */
function takeSteps(model, me, steps, round, choose) {
  let at = HOME;
  for (let i = 0; i < steps; i++) {
    const around = NEIGHBORS.slice(0, model.world.world.neighbors).map(([x, y]) => ({ dx: at.dx + x, dy: at.dy + y }));
    const pick = (list) => list[lot.pickOne(model.dice, me.row, lot.again(lot.STEP + i, round), list.length)];
    at = choose(around, pick, at) ?? at;
  }
  return at;
}

function stroll(model, me, { steps }, round, isOpen) {
  return takeSteps(model, me, steps, round, (around, pick) => [pick(around)].find(isOpen));
}

function pursue(model, me, { steps, aim, target }, round, isOpen) {
  const gap = ({ dx, dy }) => (dx - target.dx) ** 2 + (dy - target.dy) ** 2;
  const mayPush = (offset) =>
    aim === 'chase' && round === 0 && gap(offset) === 0 && admits(model, shifted(model, me, offset), me);
  const end = takeSteps(model, me, steps, round, (around, pick, at) => {
    if (aim !== 'flee' && gap(at) === 0) return at;
    const open = around.filter((offset) => isOpen(offset) || mayPush(offset));
    const best = (aim === 'flee' ? Math.max : Math.min)(...open.map(gap));
    return pick(open.filter((offset) => gap(offset) === best));
  });
  return turns(model, me) && !isHome(end) ? { ...end, heading: headingOf(end.dx, end.dy) } : end;
}

/** The cells that `best` or `weight` chooses from, each with its score and the purpose of its draw. */
function judge(model, me, { steps }, round, isOpen, key) {
  const candidates = offsetsWithin(model, steps).filter((offset) => isHome(offset) || isOpen(offset));
  return candidates.map((offset) => {
    const nth = (64 + offset.dy) * 256 + 64 + offset.dx;
    const extras = { ...offset, steps: distance(model, offset) };
    const score = rule(model, me, `wander.${key}`, 0, { cell: shifted(model, me, offset), extras, nth });
    return { ...offset, score, purpose: lot.again(lot.CHOICE, round * 65536 + nth) };
  });
}

function byBest(model, me, ...rest) {
  const rank = ({ purpose }) => lot.draw(model.dice, me.row, purpose);
  return judge(model, me, ...rest, 'best').sort((a, b) => b.score - a.score || rank(a) - rank(b))[0];
}

/** Each takes over with its share of the weight so far. */
function byWeight(model, me, ...rest) {
  let [choice, total] = [HOME, 0];
  for (const cell of judge(model, me, ...rest, 'weight').filter(({ score }) => score > 0)) {
    total += cell.score;
    if (lot.happens(model.dice, me.row, cell.purpose, cell.score / total)) choice = cell;
  }
  return choice;
}

function byTurn(model, me, _plan, _round, isOpen) {
  const heading = toHeading(me.traits.heading + rule(model, me, 'wander.turn'));
  const speed = me.speed / 1000;
  const way = [...range(1, Math.floor(speed)), speed].map((length) => forward(me, heading, length));
  if (way.every((offset) => isHome(offset) || isOpen(offset))) return { ...way.at(-1), heading };
  return { ...HOME, heading: 360 * lot.uniform(model.dice, me.row, lot.REBOUND) };
}

export function setOut(model, me, plan, round, hasRoom) {
  const isOpen = (offset) => {
    const cell = shifted(model, me, offset);
    return admits(model, cell, me) && hasRoom(cell);
  };
  const [key] = Object.keys(rulesOf(model, me).wander ?? {});
  const wander = { best: byBest, weight: byWeight, turn: byTurn }[key] ?? stroll;
  return (plan.aim === 'wander' ? wander : pursue)(model, me, plan, round, isOpen);
}
