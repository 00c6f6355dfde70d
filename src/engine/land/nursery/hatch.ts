// Kernel.

import type { i32 } from '../../../dialect/js/numbers.js';
import { again, draw, HATCH } from '../../chance.js';
import { BORN, EGGS_LANDED, EGGS_LOST, flowSlot, LAID, sumOf } from '../../count/tally.js';
import { endSeatOf, firstSeatOf } from '../../meet/seat.js';
import { cellIn, setCell } from '../../space/cells.js';
import { ENDLESS } from '../../space/grid.js';
import { sortIds } from '../../store/sort.js';
import type { State } from '../../store/state.js';
import { ALIVE, NEEDS_EMPTY, VIABLE } from '../../store/state.js';
import { lineStart } from '../../threads/band.js';
import { countHatched, countLiving, seatAfterCell, seatOfCell } from '../landing.js';

/** Phase: lists the eggs that fell in the band. If there is too little room it only counts them, and is run again. */
export function gatherEggs(state: State): void {
  const desk = state.desk;
  const nursery = state.nursery;
  const first = lineStart(state, state.band.top);
  const end = lineStart(state, state.band.bottom);
  let count = 0;
  for (let entry = 0, laid = sumOf(state, LAID); entry < laid; entry++) {
    const cell = cellIn(nursery.cell, entry);
    if (nursery.outcome[entry] < VIABLE || cell < first || cell >= end) continue;
    if (count < desk.eggRoom) {
      desk.eggParents[count] = nursery.parent[entry];
      desk.eggEntries[count] = entry;
      desk.eggOrder[count] = count;
      desk.eggLots.narrow[count] = draw(state.dice, nursery.parent[entry], again(HATCH, nursery.ordinal[entry]));
      setCell(desk.eggCells, count, cell);
    }
    count++;
  }
  desk.tally[EGGS_LANDED] = count;
}

/** Phase: the eggs of each cell hatch as far as there is room, lowest lots first. Each was counted as lost when laid. */
export function admitEggs(state: State): void {
  const desk = state.desk;
  const tally = desk.tally;
  const nursery = state.nursery;
  const eggs = desk.eggOrder;
  const count = tally[EGGS_LANDED];
  const endSeat = endSeatOf(state);
  const capacity = state.rules.capacity === 0 ? ENDLESS : state.rules.capacity;
  sortIds(state.batch, eggs, 0, count, desk.eggCells, desk.eggSeats);
  let seat = firstSeatOf(state);
  let hatched = 0;
  for (let from = 0; from < count; ) {
    const cell = cellIn(desk.eggCells, eggs[from]);
    let to = from + 1;
    while (to < count && cellIn(desk.eggCells, eggs[to]) === cell) to++;
    if (to > from + 1) sortIds(state.batch, eggs, from, to, desk.eggLots, desk.eggSeats);
    const first = seatOfCell(state, cell, seat, endSeat);
    seat = seatAfterCell(state, cell, first, endSeat);
    let living = countLiving(state, first, seat);
    // Of those that need the cell to be empty, only one can hatch.
    for (let isEmpty = living === 0; from < to && living < capacity; from++) {
      const entry = desk.eggEntries[eggs[from]];
      if (nursery.outcome[entry] === NEEDS_EMPTY) {
        if (!isEmpty) continue;
        isEmpty = false;
      }
      nursery.outcome[entry] = ALIVE;
      tally[flowSlot(nursery.columns.species[entry], EGGS_LOST)] -= 1;
      tally[flowSlot(nursery.columns.species[entry], BORN)] += 1;
      eggs[hatched] = eggs[from];
      desk.eggSeats[hatched++] = seat;
      living++;
    }
    from = to;
  }
  countHatched(state, hatched);
}

/** Gives a new row the columns of a young one in the nursery. */
export function adopt(state: State, row: i32, entry: i32): void {
  const rules = state.rules;
  const young = state.nursery.columns;
  const next = state.next;
  next.species[row] = young.species[entry];
  next.energy[row] = young.energy[entry];
  if (rules.size.varies) next.size[row] = young.size[entry];
  if (rules.speed.varies) next.speed[row] = young.speed[entry];
  if (rules.sense.varies) next.sense[row] = young.sense[entry];
  for (let column = 0; column < rules.traits.count; column++) next.own[column][row] = young.own[column][entry];
  if (state.hasLineage) young.id[entry] = next.id[row];
}
