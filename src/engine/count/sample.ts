// Kernel.

import { holds } from '../../config/formula/operations.js';
import type { Reals } from '../../dialect/js/columns.js';
import type { i32 } from '../../dialect/js/numbers.js';
import { bit, imul, least } from '../../dialect/js/numbers.js';
import { runOnLine } from '../formulas/looks/along-line.js';
import type { Sample } from '../formulas/quantity.js';
import { fillConstants } from '../formulas/run-columns.js';
import { MOVERS } from '../formulas/subjects.js';
import { chooseSpecies, runForChosen } from '../formulas/work-out.js';
import { isWall } from '../space/grid.js';
import { BATCH } from '../store/batch.js';
import { TASK } from '../store/brief.js';
import type { State } from '../store/state.js';
import { firstLineOf, takeBand } from '../threads/band.js';
import { SAMPLE_END, SAMPLE_START } from './tally.js';

/** Phase: lists the band's values for the aggregate in the brief, from the place of its first row or cell on. */
export function takeSample(state: State): void {
  const sample = state.rules.samples[state.brief[TASK]];
  const tally = state.desk.tally;
  takeBand(state);
  const first = sample.isOfCells ? imul(firstLineOf(state, state.band.number), state.grid.width) : state.band.from;
  tally[SAMPLE_START] = first;
  tally[SAMPLE_END] = sample.isOfCells ? sampleCells(state, sample, first) : sampleCreatures(state, sample, first);
}

function sampleCreatures(state: State, sample: Sample, end: i32): i32 {
  const rows = state.batch.rows;
  for (let from = state.band.from, to = state.band.to; from < to; from += BATCH) {
    const count = least(BATCH, to - from);
    for (let k = 0; k < count; k++) rows[k] = from + k;
    const length = chooseSpecies(state, MOVERS, sample.species, count);
    const values = runForChosen(state, sample.value, MOVERS, 0, length);
    end = keep(
      state,
      state.creatureSample,
      end,
      values,
      runForChosen(state, sample.where, MOVERS, sample.value.end, length),
      length,
    );
  }
  return end;
}

function sampleCells(state: State, sample: Sample, end: i32): i32 {
  const grid = state.grid;
  fillConstants(sample.value, state.desk.registers, 0, BATCH);
  for (let y = firstLineOf(state, state.band.number), last = firstLineOf(state, state.band.number + 1); y < last; y++) {
    for (let x = 0; x < grid.width; x += BATCH) {
      const count = least(BATCH, grid.width - x);
      const values = runOnLine(state, sample.value, 0, x, y, count);
      fillConstants(sample.where, state.desk.registers, sample.value.end, count);
      const conditions = runOnLine(state, sample.where, sample.value.end, x, y, count);
      for (let i = 0; grid.obstructed && i < count; i++)
        if (isWall(grid, x + i, y)) state.desk.registers[conditions + i] = 0;
      end = keep(state, state.cellSample, end, values, conditions, count);
    }
  }
  return end;
}

/** Appends the values whose conditions hold, and returns the new end. */
function keep(state: State, sample: Reals, end: i32, values: i32, conditions: i32, count: i32): i32 {
  const registers = state.desk.registers;
  for (let i = 0; i < count; i++) {
    sample[end] = registers[values + i];
    end += bit(holds(registers[conditions + i]));
  }
  return end;
}
