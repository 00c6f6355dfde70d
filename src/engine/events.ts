import { changeRules } from '../config/override/override.js';
import { type Overrides, TRAITS, type WorldEvent } from '../config/world.js';
import { type Dice, diceFor, draw, happens, REMOVE } from './chance.js';
import { enter } from './count/ledger.js';
import { ADDED, REMOVED } from './count/tally.js';
import { layOut } from './memory/lay-out.js';
import { checkPopulation, reserveCreatures } from './memory/room.js';
import { compileRules } from './rules/compile-rules.js';
import type { Run } from './run.js';
import { xOf, yOf } from './space/grid.js';
import { wholeArea } from './space/terrain.js';
import { countOf, place, redrawTraits, sortCreatures } from './start/founders.js';
import { columnOf, keepRows, standStill, traitsOf, viewCreatures } from './store/creatures.js';

function isDue({ at, every, until = Number.POSITIVE_INFINITY }: WorldEvent, tick: number): boolean {
  return tick === at || (every !== undefined && tick > at && tick <= until && (tick - at) % every === 0);
}

/** Carries out the events of the tick that is about to begin, in file order. */
export function applyEvents(run: Run): void {
  const tick = run.state.tick + 1;
  const { events } = run.world;
  for (let i = 0; i < events.length; i++) {
    const event = events[i];
    if (!isDue(event, tick)) continue;
    const dice = diceFor(run.world.seed, tick, 1 + i);
    if (event.add) add(run, event.add, dice);
    if (event.remove) remove(run, event.remove, dice);
    if (event.set) set(run, event.set, dice);
    run.team.share();
  }
}

function add(run: Run, placement: NonNullable<WorldEvent['add']>, dice: Dice): void {
  const { world, state } = run;
  const { population, tick } = state;
  const species = Object.keys(world.species).indexOf(placement.species);
  const count = countOf(world, placement);
  checkPopulation(population + count, tick + 1, run.options);
  reserveCreatures(run, population + count);
  standStill(state);
  place(run, species, placement, dice);
  sortCreatures(run);
  enter(run.ledger, species, ADDED, count);
}

function remove({ state, world, ledger }: Run, removal: NonNullable<WorldEvent['remove']>, dice: Dice): void {
  const { now, order, population } = state;
  const cells = columnOf(state.cell);
  const { area = wholeArea(state.grid), share, count = 0 } = removal;
  const species = Object.keys(world.species).indexOf(removal.species as string);
  const isAtRisk = (row: number): boolean =>
    (species < 0 || now.species[row] === species) &&
    (xOf(cells[row], state.grid.width) - area.x) >>> 0 < area.width &&
    (yOf(cells[row], state.grid.width) - area.y) >>> 0 < area.height;

  let isTaken = (row: number): boolean => happens(dice, row, REMOVE, share as number);
  if (share === undefined) {
    // Those with the lowest lots are taken. `order` is free until the loop below.
    let atRisk = 0;
    for (let row = 0; row < population; row++) if (isAtRisk(row)) order[atRisk++] = draw(dice, row, REMOVE);
    const firstSpared = count < atRisk ? order.subarray(0, atRisk).sort()[count] : Number.POSITIVE_INFINITY;
    isTaken = (row) => draw(dice, row, REMOVE) < firstSpared;
  }
  let kept = 0;
  for (let row = 0; row < population; row++) {
    if (isAtRisk(row) && isTaken(row)) enter(ledger, now.species[row], REMOVED, 1);
    else order[kept++] = row;
  }
  standStill(state);
  keepRows(state, kept);
}

function set(run: Run, overrides: Overrides, dice: Dice): void {
  const { state, origin, world: before } = run;
  const world = changeRules(before, overrides);
  const creatures = viewCreatures(state);
  const redrawn = redrawTraits(creatures, before, world, dice);
  const { rules, grid, quantities } = compileRules(world, origin, traitsOf(redrawn));
  // The map cannot change, and is in its place already.
  grid.terrain = state.grid.terrain;
  Object.assign(state, { rules, grid });
  Object.assign(run, { world, quantities });
  run.shape.traits = traitsOf(redrawn);
  layOut(run, false);
  for (const trait of TRAITS) if (redrawn[trait] !== creatures[trait]) state.now[trait].set(redrawn[trait] ?? []);
}
