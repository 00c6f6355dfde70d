import type { StatsGroup } from '../../config/world.js';
import { TRAITS } from '../../config/world.js';
import { columnOf } from '../store/creatures.js';
import type { State } from '../store/state.js';
import { takeBand } from '../threads/band.js';

// Sums for the statistics. They are whole numbers and exact, so they do not depend on how the bands are cut.

const ENERGY = 0;
const AGE = 1;
const CELLS = 2;
/** For each trait its sum, and then its square as the three products of its upper and lower 16 bits. */
const TRAIT_SUMS = 3;
export const SUM_COUNT = TRAIT_SUMS + 4 * TRAITS.length;

/** Doubles can add this many 32-bit terms without rounding. */
const ROWS_AT_ONCE = 2 ** 20;

const BY_ENERGY = 1;
const BY_TRAITS = 2;
const BY_SPACE = 4;

/** The groups of statistics that take sums, as the flags of `rules.stats`. */
export function statsFlags(groups: readonly StatsGroup[]): number {
  const flagOf = (group: StatsGroup, flag: number): number => (groups.includes(group) ? flag : 0);
  return flagOf('energy', BY_ENERGY) | flagOf('traits', BY_TRAITS) | flagOf('space', BY_SPACE);
}

function asIntegers({ buffer, byteOffset, length }: Float64Array): BigInt64Array {
  return new BigInt64Array(buffer, byteOffset, length);
}

export interface Census {
  energy: number;
  age: number;
  cells: number;
  /** In the order of TRAITS. Null for a trait without a column. */
  traits: ({ sum: bigint; squares: bigint } | null)[];
}

/** Phase: sums up the band, for the groups of statistics that are asked for. */
export function sumBand(state: State): void {
  const { band, now, rules } = state;
  const { species, energy, age } = now;
  const { stats } = rules;
  const sums = asIntegers(state.desk.sums).fill(0n);
  const { length } = sums;
  const partial = new Array<number>(length).fill(0);
  takeBand(state);
  if (stats & BY_SPACE) countCells(state, partial);
  for (let from = band.from; from < band.to; from += ROWS_AT_ONCE) {
    const to = Math.min(band.to, from + ROWS_AT_ONCE);
    for (let row = stats & BY_ENERGY ? from : to; row < to; row++) {
      partial[species[row] * SUM_COUNT + ENERGY] += energy[row];
      partial[species[row] * SUM_COUNT + AGE] += age[row];
    }
    for (let trait = 0; trait < TRAITS.length && stats & BY_TRAITS; trait++) {
      const column = now[TRAITS[trait]];
      if (column.length > 0) sumTrait(column, species, from, to, partial, TRAIT_SUMS + 4 * trait);
    }
    for (let i = 0; i < length; i++) if (partial[i] !== 0) sums[i] += BigInt(partial[i]);
    partial.fill(0);
  }
}

function countCells({ cell: places, now, band, rules }: State, sums: number[]): void {
  const cells = columnOf(places);
  const lastCells = rules.kinds.map(() => -1);
  for (let row = band.from; row < band.to; row++) {
    const cell = cells[row];
    sums[now.species[row] * SUM_COUNT + CELLS] += Number(cell !== lastCells[now.species[row]]);
    lastCells[now.species[row]] = cell;
  }
}

function sumTrait(column: Int32Array, species: Uint8Array, from: number, to: number, sums: number[], slot: number) {
  for (let row = from; row < to; row++) {
    const at = species[row] * SUM_COUNT + slot;
    const upper = column[row] >> 16;
    const lower = column[row] & 0xffff;
    sums[at] += column[row];
    sums[at + 1] += upper * upper;
    sums[at + 2] += upper * lower;
    sums[at + 3] += lower * lower;
  }
}

/** After `sumBand`: the sums of all bands, by species. */
export function readCensus({ desks, bands, now, rules: { kinds } }: State): Census[] {
  const sums = asIntegers(desks.sums);
  return kinds.map((_, species) => {
    const total = (slot: number): bigint => {
      let sum = 0n;
      for (let band = 0; band < bands; band++) sum += sums[(band * kinds.length + species) * SUM_COUNT + slot];
      return sum;
    };
    const traits = TRAITS.map((name, trait) => {
      if (now[name].length === 0) return null;
      const slot = TRAIT_SUMS + 4 * trait;
      return { sum: total(slot), squares: (total(slot + 1) << 32n) + (total(slot + 2) << 17n) + total(slot + 3) };
    });
    return { energy: Number(total(ENERGY)), age: Number(total(AGE)), cells: Number(total(CELLS)), traits };
  });
}
