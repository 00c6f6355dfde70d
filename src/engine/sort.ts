type Keys = Int32Array | Uint16Array;

const MAX_DIGIT_BITS = 11;
const buckets = new Int32Array(1 << MAX_DIGIT_BITS);

/**
 * Sorts `ids[from..to)` by `major[id]`, then `minor[id]`, in linear time, keeping the order of equals.
 * The same range of `scratch` is overwritten.
 */
export function sortIds(ids: Int32Array, from: number, to: number, major: Keys, minor: Keys, scratch: Int32Array) {
  if (sortByInsertion(ids, from, to, major, minor)) return;
  sortByRadix(ids, from, to, minor, scratch);
  sortByRadix(ids, from, to, major, scratch);
}

/** The fastest way for few ids, and for scattered creatures, who rarely pass each other. Gives up on all else. */
function sortByInsertion(ids: Int32Array, from: number, to: number, major: Keys, minor: Keys): boolean {
  let allowance = 128;
  for (let i = from + 1; i < to; i++) {
    const id = ids[i];
    let place = i;
    for (; place > from; place--) {
      const other = ids[place - 1];
      if (major[other] < major[id] || (major[other] === major[id] && minor[other] <= minor[id])) break;
      ids[place] = other;
    }
    ids[place] = id;
    allowance += 4 - (i - place);
    if (allowance < 0) return false;
  }
  return true;
}

function sortByRadix(ids: Int32Array, from: number, to: number, keys: Keys, scratch: Int32Array): void {
  let lowest = keys[ids[from]];
  let highest = lowest;
  for (let i = from; i < to; i++) {
    lowest = Math.min(lowest, keys[ids[i]]);
    highest = Math.max(highest, keys[ids[i]]);
  }
  // Only the bits in which keys differ are sorted, so a colony costs the same in a world of any size.
  const bits = 32 - Math.clz32(highest - lowest);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 33 - Math.clz32(to - from)));
  const digitBits = Math.ceil(bits / passes);
  for (let pass = 0; pass < passes; pass++) {
    const [source, target] = pass % 2 === 0 ? [ids, scratch] : [scratch, ids];
    sortByDigit(source, target, from, to, keys, lowest, pass * digitBits, (1 << digitBits) - 1);
  }
  if (passes % 2 === 1) ids.set(scratch.subarray(from, to), from);
}

function sortByDigit(
  source: Int32Array,
  target: Int32Array,
  from: number,
  to: number,
  keys: Keys,
  lowest: number,
  shift: number,
  mask: number,
): void {
  buckets.fill(0, 0, mask + 1);
  for (let i = from; i < to; i++) buckets[((keys[source[i]] - lowest) >>> shift) & mask]++;
  countsToOffsets(buckets, 0, mask + 1, from);
  for (let i = from; i < to; i++) target[buckets[((keys[source[i]] - lowest) >>> shift) & mask]++] = source[i];
}

/** The middle step of a counting sort: each count becomes the place where its entries start. */
export function countsToOffsets(counts: Int32Array, from: number, to: number, first: number): void {
  let offset = first;
  for (let i = from; i < to; i++) {
    const count = counts[i];
    counts[i] = offset;
    offset = (offset + count) | 0;
  }
}
