import type { Value } from '../row.js';

/** What a caller knows about the table that it wants. */
export interface Reading {
  /** Tells a column's name, to find the header by. */
  isKnown?(name: string): boolean;
  /** A format that stores columns apart gives null for those that are not needed. */
  isNeeded?(name: string): boolean;
  /** Where the first column holds text, a row may start with `#`, as a color does. Elsewhere that marks a comment. */
  holdsText?(name: string): boolean;
  /** Is shown each part of a text that is not UTF-8, and so has been read as Windows-1252. */
  onGuess?(block: Lines): void;
  /** For a table just as Trophic wrote it: nothing is tidied. With `lines`, a row of text is one cell, its whole line. */
  verbatim?: 'cells' | 'lines';
}

export interface Lines {
  /** The number of the first, from 1. */
  first: number;
  lines: string[];
}

export interface Batch {
  /** A cell of a text file is still text. A row may be shorter than the header. */
  rows: Value[][];
  /** Where a row is, to start a message with. */
  place(row: number): string;
}

/** What is known of a table before its rows, in whatever format. */
export interface Heading {
  name: string;
  /** A column of row names has an empty name. */
  header: string[];
  /** The header's line, in a text. */
  line?: number;
  /** Whether a point can only be a decimal point, as it is where commas separate the cells. */
  pointIsDecimal: boolean;
  /** The same for a comma, as it is where semicolons do. */
  commaIsDecimal?: boolean;
  /** The columns that the first row lacks, in a format whose rows name their cells. */
  late?: string[];
  /** The JSON that Trophic stored with the rows, in a format that has room for it. */
  about?: string;
  /** Whether another program has saved the table since, and passed `about` on. */
  rewritten?: boolean;
}

/** A table that can be read once. No batch is empty. */
export interface Source extends Heading {
  batches: AsyncGenerator<Batch>;
}

/** The same for a caller that cannot wait. */
export interface SyncSource extends Heading {
  batches: Iterable<Batch>;
}

/** Puts back what was taken from a generator for a look. */
export async function* unread<T>(taken: T, rest: AsyncGenerator<T>): AsyncGenerator<T> {
  yield taken;
  yield* rest;
}

/** Bytes that can be read in any order. */
export interface Seekable {
  length: number;
  subarray(start: number, end: number): Uint8Array;
}
