import { changeRules } from '../config/override/override.js';
import type { Overrides, WorldEvent } from '../config/world.js';
import { roomFor } from './arrays.js';
import { ADDED, REMOVED } from './band.js';
import { type Dice, diceFor, draw, happens, REMOVE } from './chance.js';
import { viewCreatures } from './creatures.js';
import { wholeArea, xOf, yOf } from './grid.js';
import { enter } from './ledger.js';
import { countOf, keepRows, place, redrawTraits, sortPool, standStill } from './place.js';
import type { Run } from './run.js';
import { checkGrowth, checkPopulation, rebuild } from './storage.js';

function isDue({ at, every, until = Number.POSITIVE_INFINITY }: WorldEvent, tick: number): boolean {
  return tick === at || (every !== undefined && tick > at && tick <= until && (tick - at) % every === 0);
}

/** Carries out the events of the tick that is about to begin, in file order. */
export function applyEvents(run: Run): void {
  const tick = run.state.tick + 1;
  const { events } = run.state.world;
  for (let i = 0; i < events.length; i++) {
    const event = events[i];
    if (!isDue(event, tick)) continue;
    const dice = diceFor(run.state.world.seed, tick, 1 + i);
    if (event.add) add(run, event.add, dice);
    if (event.remove) remove(run, event.remove, dice);
    if (event.set) set(run, event.set, dice);
    run.team.share();
  }
}

function add(run: Run, placement: NonNullable<WorldEvent['add']>, dice: Dice): void {
  const { world, pool, population, tick } = run.state;
  const species = Object.keys(world.species).indexOf(placement.species);
  const count = countOf(world, placement);
  checkPopulation(population + count, tick + 1, run.options);
  if (population + count > pool.cell.length) {
    checkGrowth(run, population + count, 0);
    rebuild(run, run.state, viewCreatures(pool, population), roomFor(population + count));
  }
  standStill(run.state);
  place(run.state, species, placement, dice);
  sortPool(run.state);
  enter(run.ledger, species, ADDED, count);
}

function remove({ state, ledger }: Run, removal: NonNullable<WorldEvent['remove']>, dice: Dice): void {
  const { pool, population } = state;
  const { area = wholeArea(state.grid), share, count = 0 } = removal;
  const species = Object.keys(state.world.species).indexOf(removal.species as string);
  const isAtRisk = (row: number): boolean =>
    (species < 0 || pool.now.species[row] === species) &&
    (xOf(pool.cell[row], state.grid.width) - area.x) >>> 0 < area.width &&
    (yOf(pool.cell[row], state.grid.width) - area.y) >>> 0 < area.height;

  let isTaken = (row: number): boolean => happens(dice, row, REMOVE, share as number);
  if (share === undefined) {
    // Those with the lowest lots are taken. `order` is free until the loop below.
    let atRisk = 0;
    for (let row = 0; row < population; row++) if (isAtRisk(row)) pool.order[atRisk++] = draw(dice, row, REMOVE);
    const firstSpared = count < atRisk ? pool.order.subarray(0, atRisk).sort()[count] : Number.POSITIVE_INFINITY;
    isTaken = (row) => draw(dice, row, REMOVE) < firstSpared;
  }
  let kept = 0;
  for (let row = 0; row < population; row++) {
    if (isAtRisk(row) && isTaken(row)) enter(ledger, pool.now.species[row], REMOVED, 1);
    else pool.order[kept++] = row;
  }
  standStill(state);
  keepRows(pool, kept);
  state.population = kept;
}

function set(run: Run, overrides: Overrides, dice: Dice): void {
  const { origin, world: before, pool, population } = run.state;
  const world = changeRules(before, overrides);
  const creatures = viewCreatures(pool, population);
  const redrawn = redrawTraits(creatures, before, world, dice);
  rebuild(run, { origin, world }, redrawn === creatures ? null : redrawn, pool.cell.length);
}
