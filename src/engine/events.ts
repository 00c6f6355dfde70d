import { changeRules } from '../config/override/override.js';
import type { Path } from '../config/problem.js';
import type { Overrides, WorldEvent } from '../config/world.js';
import { TRAITS } from '../config/world.js';
import type { Dice } from './chance.js';
import { diceFor, draw, happens, REMOVE } from './chance.js';
import { enter } from './count/ledger.js';
import { takeMeasures } from './count/measures.js';
import { ADDED, REMOVED } from './count/tally.js';
import { layOut } from './memory/lay-out.js';
import { needsOpenArrays } from './memory/open-arrays.js';
import { keptParams, startParams } from './regrow/params.js';
import { compileRules } from './rules/compile-rules.js';
import type { Run } from './run.js';
import { firstIn } from './space/search.js';
import { wholeArea } from './space/terrain.js';
import { giveTraits, place, redrawTraits, sortCreatures } from './start/founders.js';
import { cellsWhere, isInArea, oneByOne } from './start/places.js';
import { TICK_NUMBER } from './store/brief.js';
import { columnOf, keepRows, standStill, traitsOf, viewCreatures } from './store/creatures.js';
import type { State } from './store/state.js';

function isDue({ at, every, until = Number.POSITIVE_INFINITY }: WorldEvent, tick: number): boolean {
  return tick === at || (every !== undefined && tick > at && tick <= until && (tick - at) % every === 0);
}

/** Carries out the events of the tick that is about to begin, in file order. */
export function applyEvents(run: Run): void {
  const tick = run.state.tick + 1;
  const { events } = run.world;
  if (run.script.readsMeasures || (events.length > 0 && events.some((event) => isDue(event, tick)))) takeMeasures(run);
  run.state.numbers[TICK_NUMBER] = tick;
  for (let i = 0; i < events.length; i++) {
    const event = events[i];
    if (!isDue(event, tick)) continue;
    const dice = diceFor(run.world.seed, tick, 1 + i);
    if (event.add) add(run, event.add, ['events', i, 'add'], dice);
    if (event.remove) remove(run, event.remove, ['events', i, 'remove'], dice);
    if (event.set) set(run, event.set, dice);
    run.team.share();
  }
}

function add(run: Run, placement: NonNullable<WorldEvent['add']>, path: Path, dice: Dice): void {
  const { world, state } = run;
  const species = Object.keys(world.species).indexOf(placement.species);
  standStill(state);
  const party = place(run, species, placement, path, dice);
  sortCreatures(run);
  enter(run.ledger, species, ADDED, party.end - party.first);
  if (state.rules.traits.count > 0) giveTraits(run, party, state.order);
}

function remove(run: Run, removal: NonNullable<WorldEvent['remove']>, path: Path, dice: Dice): void {
  const { state, world, ledger } = run;
  const { now, order, population } = state;
  const cells = columnOf(state.cell);
  const { area = wholeArea(state.grid), share, count = 0 } = removal;
  const species = Object.keys(world.species).indexOf(removal.species as string);
  const isInReach = (row: number): boolean =>
    (species < 0 || now.species[row] === species) && isInArea(area, cells[row], state.grid.width);
  let isAtRisk = isInReach;
  if (removal.where !== undefined) {
    Object.assign(state.dice, dice);
    const holding = cellsWhere(
      run,
      [...path, 'where'],
      oneByOne(
        cells.subarray(0, population).filter((_, row) => isInReach(row)),
        state.grid.width,
      ),
    );
    isAtRisk = (row) => isInReach(row) && holding[firstIn(holding, cells[row])] === cells[row];
  }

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
  const creatures = viewCreatures(state, before);
  const redrawn = redrawTraits(creatures, before, world, dice);
  const { rules, grid, quantities, script } = compileRules(world, origin, traitsOf(redrawn), run.options);
  // The map cannot change, and is in its place already.
  grid.terrain = state.grid.terrain;
  showFirstSides(state);
  Object.assign(state, { rules, grid });
  Object.assign(run, { world, quantities, script });
  run.shape.traits = traitsOf(redrawn);
  run.shape.isOpen ||= needsOpenArrays(rules);
  layOut(run, false);
  startParams(run, keptParams(run.params, before, world));
  for (const trait of TRAITS) if (redrawn[trait] !== creatures[trait]) state.now[trait].set(redrawn[trait] ?? []);
}

/** Under new rules a layer may do without its second side. */
function showFirstSides({ layers: { sides, shown } }: State): void {
  for (const [layer, side] of shown.entries()) if (side === 1) sides[2 * layer].set(sides[2 * layer + 1]);
  shown.fill(0);
}
