import { firstWhere } from '../base/arrays';
import { RangeMinimum } from './range-minimum';

/**
 * How far two suffixes of an ordinary string agree, in constant time: a range minimum over the LCP array.
 *
 * The suffixes are sorted by prefix doubling (Manber and Myers, 1993) in O(n log n), and the LCP array follows in O(n)
 * (Kasai, Lee, Arimura, Arikawa and Park, 2001). The text's last symbol must occur nowhere else.
 */
export class CommonExtension {
  private readonly ranks: Int32Array;
  private readonly lcp: RangeMinimum;

  constructor(text: Int32Array) {
    const { order, ranks } = sortByDoubling(text);
    const lcp = new Int32Array(text.length);
    for (let position = 0, length = 0; position < text.length; position++) {
      if (ranks[position] === 0) length = 0;
      else while (text[position + length] === text[order[ranks[position] - 1] + length]) length++;
      lcp[ranks[position]] = length;
      if (length > 0) length--;
    }
    this.ranks = ranks;
    this.lcp = new RangeMinimum(lcp);
  }

  /** For two different positions. */
  length(a: number, b: number): number {
    const { ranks } = this;
    return this.lcp.of(Math.min(ranks[a], ranks[b]) + 1, Math.max(ranks[a], ranks[b]) + 1);
  }
}

/** Sorts rotations, which the unique last symbol makes as good as suffixes. A rank is the start of its tie. */
function sortByDoubling(text: Int32Array): { order: Int32Array; ranks: Int32Array } {
  const { length } = text;
  const symbols = text.toSorted();
  let ranks = text.map((symbol) => firstWhere(0, length, (index) => symbols[index] >= symbol));
  let nextRanks = new Int32Array(length);
  const order = new Int32Array(length);
  const bySecondHalf = new Int32Array(length).map((_, index) => index);
  const placed = new Int32Array(length);

  for (let width = 0, distinct = 0; distinct < length;) {
    placed.fill(0);
    for (let index = 0; index < length; index++) {
      const rank = ranks[bySecondHalf[index]];
      order[rank + placed[rank]++] = bySecondHalf[index];
    }
    distinct = rerank(order, ranks, width, nextRanks);
    [ranks, nextRanks] = [nextRanks, ranks];
    width = 2 * width || 1;
    for (let index = 0; index < length; index++) bySecondHalf[index] = (order[index] + length - width) % length;
  }
  return { order, ranks };
}

/** Ranks rotations by both halves, and counts the distinct ones. */
function rerank(order: Int32Array, ranks: Int32Array, width: number, nextRanks: Int32Array): number {
  let distinct = 0;
  for (let index = 0, tieStart = 0, firstHalf = -1, secondHalf = -1; index < order.length; index++) {
    const position = order[index];
    const second = ranks[(position + width) % order.length];
    if (ranks[position] !== firstHalf || second !== secondHalf) {
      firstHalf = ranks[position];
      secondHalf = second;
      tieStart = index;
      distinct++;
    }
    nextRanks[position] = tieStart;
  }
  return distinct;
}
