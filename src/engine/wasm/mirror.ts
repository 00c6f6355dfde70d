import { NO_BYTES, NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import type { Rules } from '../rules/rules.js';
import type { Stored } from '../store/columns.js';
import type { State } from '../store/state.js';
import { threadBatch } from '../threads/desk.js';
import type { Wasm } from './module.js';

// WebAssembly cannot read JavaScript's objects, so it gets a copy of the state in its memory. A class of the dialect is
// four bytes for each field, in the order of their declaration: a number, a flag, or the address of a column or object.

/** The state less its rules and batch: some 50 small objects and lists, and the grid's two tables. */
const STATE_BYTES = 12288;

const aligned = (bytes: number): number => (bytes + 15) & ~15;

const isEmpty = (field: unknown): boolean => field === NO_INTS || field === NO_REALS || field === NO_BYTES;

/** `Object.values` would leave JavaScript for V8's runtime, which is slower. */
function fieldsOf(object: object): unknown[] {
  if (Array.isArray(object)) return object;
  const fields: unknown[] = [];
  for (const key in object) fields.push((object as Record<string, unknown>)[key]);
  return fields;
}

function bytesOf(value: unknown): number {
  if (typeof value !== 'object' || isEmpty(value)) return 0;
  if (ArrayBuffer.isView(value)) return aligned(value.byteLength);
  const fields = fieldsOf(value as object);
  let bytes = aligned(4 * fields.length);
  for (const field of fields) bytes += bytesOf(field);
  return bytes;
}

let knownBatchBytes: number | undefined;
const rulesBytes = new WeakMap<Rules, number>();

function batchBytes(): number {
  knownBatchBytes ??= bytesOf(threadBatch());
  return knownBatchBytes;
}

/** The space that one thread's copy takes. */
export function mirrorBytes(rules: Rules): number {
  if (!rulesBytes.has(rules)) rulesBytes.set(rules, bytesOf(rules));
  return STATE_BYTES + 16 * rules.fieldCount + batchBytes() + (rulesBytes.get(rules) as number);
}

const mirrors = new WeakMap<Wasm, Mirror>();

/** This thread's copy in a memory. What is there from the last run is used again as far as it is the same. */
export function mirrorIn(wasm: Wasm, space: Uint8Array, rules: Rules): Mirror {
  const mirror = new Mirror(space, rules, mirrors.get(wasm));
  mirrors.set(wasm, mirror);
  return mirror;
}

/** One thread's copy, for as long as its rules and its space stay the same: the batch, the rules, and then the state. */
export class Mirror {
  private readonly words: Int32Array;
  private readonly batchAddress: number;
  private readonly rulesAddress: number;
  private readonly start: number;
  private used = 0;

  constructor(
    private readonly space: Uint8Array,
    private readonly rules: Rules,
    before?: Mirror,
  ) {
    this.words = new Int32Array(space.buffer, space.byteOffset, space.length >> 2);
    const kept = before?.space.byteOffset === space.byteOffset ? before : undefined;
    this.batchAddress = kept?.batchAddress ?? this.copy(threadBatch(), false);
    this.used = batchBytes();
    this.rulesAddress = kept?.rules === rules ? kept.rulesAddress : this.copy(rules, true);
    this.start = kept?.rules === rules ? kept.start : this.used;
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
    const fields = fieldsOf(object);
    const at = this.take(4 * fields.length);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      let word: number;
      if (typeof field !== 'object') word = +(field as number);
      else if (isEmpty(field)) word = 0;
      else if (ArrayBuffer.isView(field)) word = this.addressOf(field as Stored, withContents);
      else if (field === this.rules) word = this.rulesAddress;
      else word = field === threadBatch() ? this.batchAddress : this.copy(field as object, withContents);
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
