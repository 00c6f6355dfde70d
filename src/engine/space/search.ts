/** `firstFrom` for the host: the first place of an ascending list that has this value or a greater one. */
export function firstIn(list: ArrayLike<number>, value: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = low + ((high - low) >> 1);
    if (list[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
