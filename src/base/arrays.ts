/** The first index in [low, high) for which `holds` is true, or `high`. It must be false up to there and true after. */
export function firstWhere(low: number, high: number, holds: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `array` itself if it has `length` slots, or else a copy with room to spare. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const grown = new Int32Array(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}

export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(least));
}

/** The items 0..n-1 grouped by key, in order: those of key k are `items[starts[k]]` up to `items[starts[k + 1]]`. */
export interface Grouping {
  starts: Int32Array;
  items: Int32Array;
}

/** A counting sort. Items with a negative key are left out. */
export function groupByKey(keys: Int32Array, keyCount: number): Grouping {
  const starts = new Int32Array(keyCount + 1);
  for (const key of keys) if (key >= 0) starts[key]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const items = new Int32Array(starts[keyCount]);
  for (let item = keys.length - 1; item >= 0; item--) if (keys[item] >= 0) items[--starts[keys[item]]] = item;
  return { starts, items };
}
