import { Series } from '../../series.js';
import type { Value } from '../../tables/row.js';

/**
 * Numbers the combinations of swept values in the order in which they first come. A sampled design may have millions,
 * for which a `Map` of strings would take more memory than all the rest, so this is a hash table over columns.
 */
export class Combinations {
  count = 0;
  /** For each key, its value in each combination. They are packed for as long as all are numbers. */
  private readonly stores: (Series<Float64Array> | Value[])[];
  /** A combination's number plus 1, or 0 where free. */
  private slots = new Uint32Array(64);

  constructor(keys: number) {
    this.stores = Array.from({ length: keys }, () => new Series(Float64Array));
  }

  /** A copy of every key's values. */
  get columns(): Value[][] {
    return this.stores.map((_, key) => [...this.column(key)]);
  }

  /** One key's values, good until the next combination comes. */
  column(key: number): Float64Array | Value[] {
    const store = this.stores[key];
    return Array.isArray(store) ? store : store.values;
  }

  /** Undefined for a key that there is not. */
  valueAt(key: number, combination: number): Value | undefined {
    return this.stores[key]?.at(combination);
  }

  valuesOf(combination: number): Value[] {
    return this.stores.map((store) => store.at(combination) as Value);
  }

  numberOf(values: Value[]): number {
    const slot = this.slotOf(values);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    for (const [key, value] of values.entries()) {
      const store = this.stores[key];
      if (typeof value === 'number') store.push(value);
      else if (Array.isArray(store)) store.push(value);
      else this.stores[key] = [...store.values, value];
    }
    this.slots[slot] = ++this.count;
    if (this.count * 2 > this.slots.length) {
      this.slots = new Uint32Array(this.slots.length * 2);
      for (let i = 0; i < this.count; i++) this.slots[this.slotOf(this.valuesOf(i))] = i + 1;
    }
    return this.count - 1;
  }

  private slotOf(values: Value[]): number {
    const text = values.join();
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(i), 0x9e3779b1);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= this.slots.length - 1;
      const taken = this.slots[slot] - 1;
      if (taken < 0 || values.every((value, key) => this.valueAt(key, taken) === value)) return slot;
    }
  }
}
