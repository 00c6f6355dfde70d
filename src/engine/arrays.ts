import { RunError } from '../errors.js';

export interface ArrayType<T> {
  new (buffer: ArrayBuffer): T;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

/** An array of zeros. Other threads can be given a shared one. */
export function allocate<T>(Type: ArrayType<T>, length: number, shared = false): T {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  try {
    return new Type((shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes)) as ArrayBuffer);
  } catch {
    throw new RunError(`Out of memory: the system refused another ${Math.ceil(bytes / 1e6)} MB.`);
  }
}

/** The room to keep for a number of entries: an eighth more, so that growth is rare and waste is small. */
export function roomFor(count: number): number {
  return count + Math.max(256, Math.floor(count / 8));
}

/** Whether this much room is too little for `count` entries, or so much that it should be given back. */
export function misfits(room: number, count: number): boolean {
  return count > room || roomFor(count) * 2.5 < room;
}

/** Below this, waiting for V8 to notice dropped arrays costs less than a collection. */
const WORTH_COLLECTING = 4e6;
let collect: (() => void) | undefined;

/** Gives dropped arrays back to the system now. A tick makes no garbage, so V8 may otherwise never do it. */
export function giveBack(bytes: number): void {
  if (bytes < WORTH_COLLECTING) return;
  if (!collect) {
    const { setFlagsFromString } = process.getBuiltinModule('node:v8');
    setFlagsFromString('--expose-gc');
    collect = process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
    setFlagsFromString('--no-expose-gc');
  }
  collect();
}

/** The first place from `low` to `high` whose value is at least `value`, in an ascending array. */
export function lowerBound(values: ArrayLike<number>, value: number, low: number, high: number): number {
  while (low < high) {
    const middle = low + ((high - low) >> 1);
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `lowerBound`, for an answer that is likely to be near `hint`: sorted creatures ask for one place after another. */
export function seek(values: Float64Array, count: number, value: number, hint: number): number {
  let below = (hint - 4) | 0;
  if (below < 0 || below + 32 >= count || values[below] >= value || values[below + 32] < value) {
    return gallop(values, count, value, hint) | 0;
  }
  // A search of fixed length has no branch to mispredict, and three reads at a time do not wait for each other.
  below +=
    8 * (Number(values[below + 8] < value) + Number(values[below + 16] < value) + Number(values[below + 24] < value));
  below +=
    2 * (Number(values[below + 2] < value) + Number(values[below + 4] < value) + Number(values[below + 6] < value));
  return below + 1 + Number(values[below + 1] < value);
}

/** Searches in doubling strides from `hint`. */
function gallop(values: Float64Array, count: number, value: number, hint: number): number {
  let low = Math.min(hint, count);
  let high = low;
  for (let stride = 1; high < count && values[high] < value; stride *= 2) {
    low = high + 1;
    high = Math.min(count, high + stride);
  }
  for (let stride = 1; low > 0 && values[low - 1] >= value; stride *= 2) {
    high = low - 1;
    low = Math.max(0, low - stride);
  }
  return lowerBound(values, value, low, high);
}
