import { type BlockReader, damaged } from './container.js';

/** A column is cut into blocks of this many values, so that saving and loading need little memory of their own. */
const BLOCK_VALUES = 1 << 16;
/** Seven bits to a byte: enough for every whole number that a double holds. */
const MAX_VALUE_BYTES = 8;

/** Packs whole numbers, zigzagged so that small negative ones are short too. Each block is good until the next. */
export function* packColumn(count: number, valueAt: (row: number) => number): Generator<Uint8Array> {
  const bytes = new Uint8Array(Math.min(count, BLOCK_VALUES) * MAX_VALUE_BYTES);
  for (let start = 0; start < count; start += BLOCK_VALUES) {
    yield bytes.subarray(0, packValues(bytes, start, Math.min(count, start + BLOCK_VALUES), valueAt));
  }
}

function packValues(bytes: Uint8Array, start: number, end: number, valueAt: (row: number) => number): number {
  let at = 0;
  for (let row = start; row < end; row++) {
    const value = valueAt(row);
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    // Shifts would cut a cell's number to 32 bits. `&` keeps the low ones, which is all that it is asked for.
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[at++] = (rest & 127) | 128;
    bytes[at++] = rest;
  }
  return at;
}

function unpackColumn(blocks: BlockReader, count: number, take: (row: number, value: number) => void): void {
  for (let start = 0; start < count; start += BLOCK_VALUES) {
    const end = Math.min(count, start + BLOCK_VALUES);
    const bytes = blocks.next((end - start) * MAX_VALUE_BYTES);
    let at = 0;
    for (let row = start; row < end; row++) {
      let sum = 0;
      let byte = 128;
      for (let scale = 1; byte >= 128; scale *= 128) {
        if (at === bytes.length) throw damaged('a column is too short');
        byte = bytes[at++];
        sum += (byte & 127) * scale;
      }
      if (!(sum <= Number.MAX_SAFE_INTEGER)) throw damaged('a number is too large');
      take(row, sum & 1 ? -(sum + 1) / 2 : sum / 2);
    }
    if (at !== bytes.length) throw damaged('a column is too long');
  }
}

/** Packs ascending numbers as the steps between them, which are small. */
export function packAscending(count: number, valueAt: (row: number) => number): Generator<Uint8Array> {
  return packColumn(count, (row) => valueAt(row) - (row > 0 ? valueAt(row - 1) : 0));
}

export function unpackCells<T extends Int32Array | Float64Array>(blocks: BlockReader, column: T, cells: number): T {
  let cell = 0;
  unpackColumn(blocks, column.length, (row, step) => {
    cell += step;
    if (step < 0 || cell >= cells) throw damaged('a position is out of order, or outside the world');
    column[row] = cell;
  });
  return column;
}

/** Fills an array, refusing a value that its type would wrap round. */
export function unpackInto<T extends Uint8Array | Int32Array | Float64Array>(
  blocks: BlockReader,
  column: T,
  offset = 0,
): T {
  unpackColumn(blocks, column.length, (row, value) => {
    column[row] = value + offset;
    if (column[row] !== value + offset) throw damaged('a number is out of range');
  });
  return column;
}

/** Packs doubles as their 8 bytes each, lowest first. Each block is good until the next. */
export function* packDoubles(values: ArrayLike<number>): Generator<Uint8Array> {
  const block = new DataView(new ArrayBuffer(Math.min(values.length, BLOCK_VALUES) * 8));
  for (let start = 0; start < values.length; start += BLOCK_VALUES) {
    const count = Math.min(values.length - start, BLOCK_VALUES);
    for (let i = 0; i < count; i++) block.setFloat64(8 * i, values[start + i], true);
    yield new Uint8Array(block.buffer, 0, 8 * count);
  }
}

export function unpackDoubles(blocks: BlockReader, length: number): Float64Array {
  const values = new Float64Array(length);
  for (let start = 0; start < length; start += BLOCK_VALUES) {
    const count = Math.min(length - start, BLOCK_VALUES);
    const bytes = blocks.next(8 * count);
    if (bytes.length < 8 * count) throw damaged('a column is too short');
    const block = new DataView(bytes.buffer, bytes.byteOffset);
    for (let i = 0; i < count; i++) values[start + i] = block.getFloat64(8 * i, true);
  }
  return values;
}
