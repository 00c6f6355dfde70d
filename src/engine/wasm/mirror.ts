import type { Rules } from '../rules/rules.js';
import type { Stored } from '../store/columns.js';
import type { State } from '../store/state.js';
import { threadBatch } from '../threads/desk.js';

// WebAssembly cannot read JavaScript's objects, so it gets a copy of the state in its memory. A class of the dialect is
// four bytes for each field, in the order of their declaration: a number, a flag, or the address of a column or object.

/** The state less its rules and batch: some 50 small objects and lists, and the grid's two tables. */
const STATE_BYTES = 12288;

const aligned = (bytes: number): number => (bytes + 15) & ~15;

function bytesOf(value: unknown): number {
  if (typeof value !== 'object') return 0;
  if (ArrayBuffer.isView(value)) return aligned(value.byteLength);
  const fields = Object.values(value as object);
  let bytes = aligned(4 * fields.length);
  for (const field of fields) bytes += bytesOf(field);
  return bytes;
}

let batchBytes: number | undefined;
const rulesBytes = new WeakMap<Rules, number>();

/** The space that one thread's copy takes. */
export function mirrorBytes(rules: Rules): number {
  batchBytes ??= bytesOf(threadBatch());
  if (!rulesBytes.has(rules)) rulesBytes.set(rules, bytesOf(rules));
  return STATE_BYTES + 8 * rules.fieldCount + batchBytes + (rulesBytes.get(rules) as number);
}

/** One thread's copy, for as long as its rules and its space stay the same. */
export class Mirror {
  private readonly words: Int32Array;
  private readonly constants: Map<unknown, number>;
  private readonly start: number;
  private used = 0;

  constructor(
    private readonly space: Uint8Array,
    rules: Rules,
  ) {
    this.words = new Int32Array(space.buffer, space.byteOffset, space.length >> 2);
    this.constants = new Map();
    this.constants.set(rules, this.copy(rules, true)).set(threadBatch(), this.copy(threadBatch(), false));
    this.start = this.used;
  }

  /** Brings the copy up to date, and returns its address. */
  reflect(state: State): number {
    this.used = this.start;
    const address = this.copy(state, true);
    if (this.used > this.space.length) throw new Error('The state has outgrown its mirror.');
    return address;
  }

  private take(bytes: number): number {
    const at = this.used;
    this.used += aligned(bytes);
    return at;
  }

  private copy(object: object, withContents: boolean): number {
    const fields = Object.values(object);
    const at = this.take(4 * fields.length);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      let word: number;
      if (typeof field !== 'object') word = +field;
      else if (ArrayBuffer.isView(field)) word = this.addressOf(field as Stored, withContents);
      else word = this.constants.get(field) ?? this.copy(field, withContents);
      this.words[(at >> 2) + i] = word;
    }
    return (this.space.byteOffset + at) | 0;
  }

  /** An array of the heap never starts at 0. Any other is a table of the rules, or scratch. */
  private addressOf(array: Stored, withContents: boolean): number {
    if (array.byteOffset > 0 || array.length === 0) return array.byteOffset;
    const at = this.take(array.byteLength);
    if (!withContents) return this.space.byteOffset + at;
    if (array instanceof Int32Array) this.words.set(array, at >> 2);
    else if (array instanceof Uint8Array) this.space.set(array, at);
    else new Float64Array(this.space.buffer, this.space.byteOffset + at, array.length).set(array);
    return this.space.byteOffset + at;
  }
}
