import { LIMITS } from '../../config/world.js';
import { isZero, select } from '../bits.js';
import { SENSE, SPEED, wholeOf } from '../chance.js';
import { yOf } from '../grid.js';
import { amountFor } from '../individual.js';
import type { State } from '../state.js';

// Creatures choose their moves in batches, one question at a time, each asked of a list of those to whom it applies.
// That way no loop branches on what kind of creature comes next. A creature is known here by its place in the batch.

export const BATCH = 1024;
const MAX_MARGIN = LIMITS.speed;

// A plan is one of these aims, joined with its target.
export const WANDER = 0;
export const FLEE = 1 << 16;
export const CHASE = 2 << 16;
export const GRAZE = 3 << 16;
export const AIM = 3 << 16;

export const plans = new Int32Array(BATCH);
export const xs = new Int32Array(BATCH);
export const ys = new Int32Array(BATCH);
/** How many cells lie between it and the nearest edge, as far as that matters. */
export const margins = new Int32Array(BATCH);
/** How far it sees in this tick, and how many steps it takes. */
export const reaches = new Int32Array(BATCH);
export const strides = new Int32Array(BATCH);

/** Those who see, and may have something to fear, or are hungry for prey, or for plants. */
export const wary = new Int32Array(BATCH);
export const hunters = new Int32Array(BATCH);
export const grazers = new Int32Array(BATCH);
export const listed = { wary: 0, hunters: 0, grazers: 0 };

/** Fills `xs`, `ys` and `margins` for `count` rows. */
export function locate({ pool: { cell: cells }, grid: { width, height } }: State, from: number, count: number): void {
  let y = 0;
  let rowStart = 0 - width;
  let margin = 0;
  for (let i = 0; i < count; i++) {
    const cell = cells[(from + i) | 0];
    // The rows are sorted, so one division serves all who stand on a row of the grid.
    if (cell - rowStart >= width) {
      y = yOf(cell, width);
      rowStart = y * width;
      margin = Math.min(y, height - 1 - y, MAX_MARGIN);
    }
    const x = (cell - rowStart) | 0;
    xs[i] = x;
    ys[i] = y;
    margins[i] = Math.min(margin, x, (width - 1 - x) | 0);
  }
}

/** Fills `strides`, and returns the longest. */
export function drawStrides({ pool: { now }, rules, dice }: State, from: number, count: number): number {
  const { kinds, commonSteps } = rules;
  const { species, speed } = now;
  if (commonSteps >= 0) {
    strides.fill(commonSteps, 0, count);
    return commonSteps;
  }
  let longest = 0;
  for (let i = 0; i < count; i++) {
    const row = (from + i) | 0;
    const steps = wholeOf(speed === null ? kinds[species[row]].speed : speed[row], dice, row, SPEED);
    strides[i] = steps;
    longest = select(Number(steps > longest), steps, longest);
  }
  return longest;
}

/** Fills `reaches` and the three lists. */
export function listSeers(state: State, from: number, count: number): void {
  const { dice } = state;
  const { kinds } = state.rules;
  const { species, sense, energy: energies } = state.pool.now;
  let fearing = 0;
  let hunting = 0;
  let grazing = 0;
  for (let i = 0; i < count; i++) {
    const row = (from + i) | 0;
    const kind = kinds[species[row]];
    const energy = energies[row];
    const reach = wholeOf(sense === null ? kind.sense : sense[row], dice, row, SENSE);
    const sees = isZero(reach) ^ 1;
    const hungry = sees & Number(energy < amountFor(state, kind.full, row, energy));
    reaches[i] = reach;
    wary[fearing] = i;
    fearing += sees & kind.hunted;
    hunters[hunting] = i;
    hunting += hungry & kind.hunts;
    grazers[grazing] = i;
    grazing += hungry & kind.grazes;
  }
  listed.wary = fearing;
  listed.hunters = hunting;
  listed.grazers = grazing;
}
