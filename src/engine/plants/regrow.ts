import { BARE, maxOf, SOWN_BY, sumOf, takeBand } from '../band.js';
import { ENDLESS, terrainCounts, wholeArea } from '../grid.js';
import type { Plants, State } from '../state.js';
import { grazedInBand } from './grazed.js';
import { CALENDAR_TICKS, expectPlants, sownAt } from './plants.js';

// A plant stores the tick at which it is back, so regrowing it takes no work. Only the count has to be kept up.

/** The plants that come back in this tick, or null if the calendar has run out and they must be counted. */
export function plantsDue({ tick }: State, { calendar, calendarStart }: Plants): number | null {
  if (tick - calendarStart >= CALENDAR_TICKS) return null;
  let due = 0;
  for (let day = tick - calendarStart; day < calendar.length; day += CALENDAR_TICKS) due += calendar[day];
  return due;
}

/** Phase: counts the band's bare cells and enters them in a new calendar, which must have been cleared. */
export function countBare(state: State): void {
  const { plants, band, tick } = state;
  if (plants === null) return;
  takeBand(state);
  plants.calendarStart = tick;
  band.tally[BARE] = 0;
  band.tally[SOWN_BY] = 0;
  const note = (backAt: number): void => {
    if (backAt <= tick || backAt === ENDLESS) return;
    band.tally[BARE]++;
    band.tally[SOWN_BY] = Math.max(band.tally[SOWN_BY], backAt);
    expectPlants(plants, band.number, backAt, 1);
  };
  if (plants.backAt !== null) {
    for (let cell = band.firstCell; cell < band.endCell; cell++) note(plants.backAt[cell]);
    return;
  }
  if (tick < plants.sownBy) {
    for (let cell = band.firstCell; cell < band.endCell; cell++) note(sownAt(state, cell));
  }
  const [from, to] = grazedInBand(state, plants);
  for (let i = from; i < to; i++) note(plants.grazed.backAt[i]);
}

/** After `countBare`: the number of grown plants. */
export function finishCount(state: State, plants: Plants): number {
  const { grid } = state;
  // No cell that started bare can be due later than the latest of all.
  plants.sownBy = Math.min(plants.sownBy, maxOf(state, SOWN_BY));
  const fertile = terrainCounts(grid, wholeArea(grid)).filter((_, terrain) => grid.fertile[terrain]);
  return fertile.reduce((sum, cells) => sum + cells, 0) - sumOf(state, BARE);
}
