// Kernel.

import type { Reals } from '../../../dialect/js/columns.js';
import { clearReals } from '../../../dialect/js/columns.js';
import type { i32 } from '../../../dialect/js/numbers.js';
import { bit, either, imul, least, real } from '../../../dialect/js/numbers.js';
import { LAID, sumBefore } from '../../count/tally.js';
import { endSeatOf, firstSeatOf } from '../../meet/seat.js';
import { readPlants } from '../../regrow/plants.js';
import { cellIn, gallop } from '../../space/cells.js';
import { BATCH, LONG_BATCH } from '../../store/batch.js';
import { FIRST_FIELD, SEEN_AS } from '../../store/brief.js';
import type { State } from '../../store/state.js';
import { DEAD, YOUNG } from '../../store/state.js';
import { takeBand } from '../../threads/band.js';
import { OF_CREATURES } from '../quantity.js';
import { ACTORS, MOVERS, NURSLINGS, standsFor } from '../subjects.js';
import { chooseSpecies, runForChosen } from '../work-out.js';

// A step's formulas see others as they were when it began. So what they look at is added up for each cell beforehand.

/** Phase: adds up the band's part of each field that the brief asks for. */
export function addUpFields(state: State): void {
  const subjects = state.brief[SEEN_AS];
  if (subjects === MOVERS) takeBand(state);
  const from = subjects === MOVERS ? state.band.from : firstSeatOf(state);
  const to = subjects === MOVERS ? state.band.to : endSeatOf(state);
  const cells = standsFor(state, subjects);
  for (let place = state.isDense ? to : from; place < to; place++) {
    state.fields.cells.wide[place] = cellIn(cells, subjects === MOVERS ? place : state.order[place]);
  }
  for (let number = 0; number < state.rules.fieldCount; number++) {
    if (state.brief[FIRST_FIELD + number] === 0) continue;
    if (state.rules.fields[number].of === OF_CREATURES) addUpCreatures(state, number, subjects, from, to);
    else if (state.isDense) copyPlants(state, state.fields.totals[number]);
  }
}

function copyPlants(state: State, totals: Reals): void {
  const width = state.grid.width;
  for (let y = state.band.top; y < state.band.bottom; y++) readPlants(state, totals, imul(y, width), 0, y, width);
}

/** The creatures of a cell are added in the order of their rows or seats. */
function addUpCreatures(state: State, number: i32, subjects: i32, from: i32, to: i32): void {
  const totals = state.fields.totals[number];
  if (state.isDense)
    clearReals(totals, imul(state.band.top, state.grid.width), imul(state.band.bottom, state.grid.width));
  else clearReals(totals, from, to);
  if (subjects === MOVERS && state.isDense && state.rules.fields[number].isCount) {
    for (let first = from; first < to; first += LONG_BATCH)
      countRows(state, number, first, least(to, first + LONG_BATCH));
    return;
  }
  if (subjects === MOVERS) clearReals(state.fields.owns[number], from, to);
  for (let first = from; first < to; first += BATCH) {
    const count = listCreatures(state, number, subjects, first, least(BATCH, to - first));
    addListed(state, number, subjects, count);
  }
  if (subjects !== ACTORS) return;
  // Those born alive in this tick come after the rest.
  const nursery = state.nursery;
  for (let entry = sumBefore(state, LAID), end = entry + state.desk.tally[LAID]; entry < end; ) {
    let count = 0;
    for (; entry < end && count < BATCH; entry++) {
      state.batch.rows[count] = entry;
      state.batch.seats[count] = nursery.seat[entry];
      count += bit((state.fate[nursery.parent[entry]] & YOUNG) !== 0);
    }
    addListed(state, number, NURSLINGS, count);
  }
}

/** The quick way for a count, in a dense world where nobody has moved yet. */
function countRows(state: State, number: i32, from: i32, to: i32): void {
  const field = state.rules.fields[number];
  const totals = state.fields.totals[number];
  const owns = state.fields.owns[number];
  const cells = state.cell.narrow;
  const species = state.now.species;
  const wanted = field.species;
  const anyOne = bit(wanted < 0);
  for (let row = from; row < to; row++) {
    const own = real(anyOne | bit(species[row] === wanted));
    owns[row] = own;
    totals[cells[row]] += own;
  }
}

/** Lists the living in `batch.rows`, with their places in `batch.seats`. */
function listCreatures(state: State, number: i32, subjects: i32, first: i32, count: i32): i32 {
  const rows = state.batch.rows;
  const places = state.batch.seats;
  if (subjects === MOVERS) {
    for (let k = 0; k < count; k++) {
      rows[k] = first + k;
      places[k] = first + k;
    }
    return count;
  }
  const owns = state.fields.owns[number];
  const dead = either(bit(subjects === ACTORS), DEAD, 0);
  let living = 0;
  for (let seat = first; seat < first + count; seat++) {
    const row = state.order[seat];
    owns[row] = 0;
    rows[living] = row;
    places[living] = seat;
    living += bit((state.fate[row] & dead) === 0);
  }
  return living;
}

function addListed(state: State, number: i32, subjects: i32, count: i32): void {
  const field = state.rules.fields[number];
  const totals = state.fields.totals[number];
  const owns = state.fields.owns[number];
  const registers = state.desk.registers;
  const rows = state.batch.rows;
  const chosen = state.batch.chosen;
  const cells = standsFor(state, subjects);
  const length = chooseSpecies(state, subjects, field.species, count);
  const values = runForChosen(state, field.program, subjects, 0, length);
  const narrow = cells.narrow;
  if (state.isDense) for (let i = 0; i < length; i++) totals[narrow[rows[chosen[i]]]] += registers[values + i];
  else
    for (let i = 0; i < length; i++) totals[firstOfCell(state, state.batch.seats[chosen[i]])] += registers[values + i];
  if (subjects !== NURSLINGS) for (let i = 0; i < length; i++) owns[rows[chosen[i]]] = registers[values + i];
}

/** Searches only this band's places, since others may not be written yet. @inline */
function firstOfCell(state: State, place: i32): i32 {
  const cells = state.fields.cells;
  const first = state.brief[SEEN_AS] === MOVERS ? state.band.from : firstSeatOf(state);
  if (place === first || cells.wide[place - 1] < cells.wide[place]) return place;
  return gallop(cells, first, place, cells.wide[place], place);
}
