type Keys = Int32Array | Float64Array;

const MAX_DIGIT_BITS = 12;
const buckets = new Int32Array(1 << MAX_DIGIT_BITS);

/**
 * Sorts `ids[from..to)` by the whole numbers `keys[id]` in linear time, keeping the order of equals.
 * The same range of `scratch` is overwritten.
 */
export function sortIds(ids: Int32Array, from: number, to: number, keys: Keys, scratch: Int32Array): void {
  if (!sortByInsertion(ids, from, to, keys)) sortByRadix(ids, from, to, keys, scratch);
}

/** The fastest way for few ids, and for scattered creatures, who rarely pass each other. Gives up on all else. */
function sortByInsertion(ids: Int32Array, from: number, to: number, keys: Keys): boolean {
  let allowance = 128;
  for (let i = from + 1; i < to; i++) {
    const id = ids[i];
    let place = i;
    for (; place > from && keys[ids[place - 1]] > keys[id]; place--) ids[place] = ids[place - 1];
    ids[place] = id;
    allowance += 4 - (i - place);
    if (allowance < 0) return false;
  }
  return true;
}

function sortByRadix(ids: Int32Array, from: number, to: number, keys: Keys, scratch: Int32Array): void {
  const [lowest, highest] = rangeOf(ids, from, to, keys);
  // Only the bits in which keys differ are sorted.
  const bits = (highest - lowest).toString(2).length;
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 33 - Math.clz32(to - from)));
  const radix = 1 << Math.ceil(bits / passes);
  for (let pass = 0, scale = 1; pass < passes; pass++, scale /= radix) {
    const [source, target] = pass % 2 === 0 ? [ids, scratch] : [scratch, ids];
    buckets.fill(0, 0, radix);
    countDigits(source, from, to, keys, lowest, scale, radix - 1);
    countsToOffsets(buckets, 0, radix, from);
    dealByDigit(source, target, from, to, keys, lowest, scale, radix - 1);
  }
  if (passes % 2 === 1) ids.set(scratch.subarray(from, to), from);
}

function rangeOf(ids: Int32Array, from: number, to: number, keys: Keys): [number, number] {
  let lowest = keys[ids[from]];
  let highest = lowest;
  for (let i = from; i < to; i++) {
    const key = keys[ids[i]];
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  return [lowest, highest];
}

// A digit is found by multiplying, since a key may have more bits than a shift takes.

function countDigits(
  ids: Int32Array,
  from: number,
  to: number,
  keys: Keys,
  lowest: number,
  scale: number,
  mask: number,
): void {
  for (let i = from; i < to; i++) buckets[((keys[ids[i]] - lowest) * scale) & mask]++;
}

function dealByDigit(
  source: Int32Array,
  target: Int32Array,
  from: number,
  to: number,
  keys: Keys,
  lowest: number,
  scale: number,
  mask: number,
): void {
  for (let i = from; i < to; i++) {
    const id = source[i];
    target[buckets[((keys[id] - lowest) * scale) & mask]++] = id;
  }
}

/** The middle step of a counting sort: each count becomes the place where its entries start. */
export function countsToOffsets(counts: Int32Array, from: number, to: number, first: number): void {
  let offset = first;
  let i = from;
  // V8 checks an array once in each round of a loop, which costs more than this work. So a round does four.
  for (; i + 4 <= to; i += 4) {
    const second = (offset + counts[i]) | 0;
    const third = (second + counts[i + 1]) | 0;
    const fourth = (third + counts[i + 2]) | 0;
    const next = (fourth + counts[i + 3]) | 0;
    counts[i] = offset;
    counts[i + 1] = second;
    counts[i + 2] = third;
    counts[i + 3] = fourth;
    offset = next;
  }
  for (; i < to; i++) {
    const count = counts[i];
    counts[i] = offset;
    offset += count;
  }
}
