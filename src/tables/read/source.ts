import type { Value } from '../row.js';

export interface Batch {
  /** A cell of a text file is still text. */
  rows: Value[][];
  /** Where a row is, to start a message with. */
  place(row: number): string;
}

/** A table as it was found, in whatever format. It can be read once. */
export interface Source {
  name: string;
  header: string[];
  batches: AsyncGenerator<Batch>;
  /** Whether a point can only be a decimal point, as it is where commas part the cells. */
  pointIsDecimal: boolean;
  /** The JSON that Trophic stored with the rows, in a format that has room for it. */
  about?: string;
}

/** Puts back what was taken from a generator for a look. */
export async function* unread<T>(taken: T, rest: AsyncGenerator<T>): AsyncGenerator<T> {
  yield taken;
  yield* rest;
}
