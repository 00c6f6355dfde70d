import { BARE, maxOf, SOWN_BY, sumOf } from '../count/tally.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import { allocate } from '../memory/allocate.js';
import type { Run } from '../run.js';
import { ENDLESS, xOf, yOf } from '../space/grid.js';
import { terrainCounts, wholeArea } from '../space/terrain.js';
import { TASK } from '../store/brief.js';
import type { State } from '../store/state.js';
import { PHASE } from '../threads/hand.js';
import { CALENDAR_TICKS, sownAt } from './plants.js';

/** Cells whose plant was eaten, ascending, each with the tick at which it is back. This is how any world saves its plants. */
export interface Grazed {
  cell: Float64Array;
  backAt: Int32Array;
}

/** Params and layers take their `next`, and plants regrow. No formula of this step sees the new plants. */
export function regrow(run: Run): void {
  const { script, state, team } = run;
  for (const renew of script.params) renew(run);
  for (const [layer, stage] of script.renewed) {
    behold(run, stage);
    state.brief[TASK] = layer;
    team.run(PHASE.renewLayer);
    checkFormulas(run);
    state.layers.shown[layer] ^= 1;
  }
  regrowPlants(run);
}

/** The plants that are due in this tick are back. */
function regrowPlants(run: Run): void {
  const { rules, plants, tick } = run.state;
  if (!rules.hasPlants) return;
  const { calendar, calendarStart } = plants;
  if (tick - calendarStart >= CALENDAR_TICKS) countPlants(run);
  else
    for (let day = tick - calendarStart; day < calendar.length; day += CALENDAR_TICKS)
      run.ledger.plants += calendar[day];
}

/** Counts the plants from the store itself, and starts a new calendar. */
function countPlants(run: Run): void {
  const { state, ledger, team } = run;
  const { grid, plants } = state;
  plants.calendar.fill(0);
  if (plants.calendarStart !== state.tick) team.share();
  plants.calendarStart = state.tick;
  team.run(PHASE.countBare);
  checkFormulas(run);
  // No cell that started bare can be due later than the latest of all.
  plants.sownBy = Math.min(plants.sownBy, maxOf(state, SOWN_BY));
  team.share();
  const fertile = terrainCounts(grid, wholeArea(grid)).filter((_, terrain) => grid.fertile[terrain]);
  ledger.plants = fertile.reduce((sum, cells) => sum + cells, 0) - sumOf(state, BARE);
}

/** Fills a new store with the plants as they were sown, less the grazed ones. */
export function restorePlants(run: Run, grazed: Grazed): void {
  const { rules, plants, isDense } = run.state;
  if (!rules.hasPlants) return;
  const { programCount, wholes } = rules.sownRegrowth;
  plants.sownBy = rules.sownCover[0] === 1 ? 0 : programCount > 0 ? ENDLESS : Math.max(...wholes);
  plants.grazedCount = isDense ? 0 : grazed.cell.length;
  run.team.share();
  if (isDense) {
    run.team.runAlone(PHASE.sow);
    for (let i = 0; i < grazed.cell.length; i++) plants.backAt[grazed.cell[i]] = grazed.backAt[i];
  } else {
    plants.grazed.cell.wide.set(grazed.cell);
    plants.grazed.backAt.set(grazed.backAt);
  }
  countPlants(run);
}

/** A copy of the cells that are bare because they were eaten. */
export function listGrazed(state: State): Grazed {
  const { backAt, grazed, grazedCount, sownBy } = state.plants;
  const { tick } = state;
  const { width } = state.grid;
  if (!state.isDense)
    return { cell: grazed.cell.wide.slice(0, grazedCount), backAt: grazed.backAt.slice(0, grazedCount) };
  let bare = 0;
  for (let cell = 0; cell < backAt.length; cell++) bare += Number(backAt[cell] > tick && backAt[cell] < ENDLESS);
  const list = { cell: allocate(Float64Array, bare), backAt: allocate(Int32Array, bare) };
  let count = 0;
  for (let cell = 0; cell < backAt.length; cell++) {
    if (backAt[cell] <= tick || backAt[cell] === ENDLESS) continue;
    if (tick < sownBy && backAt[cell] === sownAt(state, xOf(cell, width), yOf(cell, width))) continue;
    list.cell[count] = cell;
    list.backAt[count++] = backAt[cell];
  }
  return { cell: list.cell.subarray(0, count), backAt: list.backAt.subarray(0, count) };
}
