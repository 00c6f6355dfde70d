import { below, chooseBit } from '../../../dialect/js/numbers.js';
import { AIM_SHIFT, CHASE, FLEE, GRAZE, toTarget } from '../plan.js';
import { bestOf, STAY, stepIn, TIED } from './directions.js';
import { SIGNS_MIDDLE } from './walk.js';

const tables = new Map<number, Uint8Array>();

/**
 * On open ground the best directions follow from the aim and from the signs of dx, dy and |dx| - |dy|. There are 1, 2,
 * 4 or 8 of them, so the top three bits of a lot choose. This is the table of those steps, as `chooseSteps` reads it.
 */
export function openStepsFor(neighbors: number, sight: boolean): Uint8Array {
  const key = sight ? neighbors : -neighbors;
  let table = tables.get(key);
  if (table) return table;
  table = new Uint8Array(sight ? 8 * 256 : 16);
  for (let top = 0; top < 8; top++) table[top] = stepIn(below(top << 29, neighbors));
  for (let kind = 1; sight && kind < 64; kind++) table.copyWithin(8 * kind, 0, 8);
  for (const aim of sight ? [GRAZE, CHASE, FLEE] : []) {
    for (let dy = -2; dy <= 2; dy++) for (let dx = -2; dx <= 2; dx++) addSteps(table, neighbors, aim, dx, dy);
  }
  tables.set(key, table);
  return table;
}

function addSteps(table: Uint8Array, neighbors: number, aim: number, dx: number, dy: number): void {
  const signs = Math.sign(dx) + 4 * Math.sign(dy) + 16 * Math.sign(Math.abs(dx) - Math.abs(dy));
  const first = 8 * (64 * (aim >> AIM_SHIFT) + SIGNS_MIDDLE + signs);
  const best = bestOf((1 << neighbors) - 1, aim | toTarget(dx, dy));
  const tied = best & (best - 1) ? TIED : 0;
  for (let top = 0; top < 8; top++) table[first + top] = best === 0 ? STAY : stepIn(chooseBit(best, top << 29)) | tied;
}
