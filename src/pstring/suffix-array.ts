import { type CodeIndex, NO_POSITIONS } from './code-index';
import { codeAt, type Codes, matchLength, withEndMarker } from './codes';
import { RangeMinimum } from './range-minimum';
import { sortSuffixes } from './suffix-sort';

/**
 * The p-suffix array with its LCP array (Deguchi, Higashijima, Bannai, Inenaga and Takeda, 2008).
 *
 * Layout: the text, the two arrays, and range minima over the LCP array.
 * Invariant: the suffixes that start with a pattern are adjacent in `order`.
 * Cost: a search takes O(m + log n + occ), as in Manber and Myers (1993): the LCP array decides most steps of the binary
 * search, and no symbol of the pattern matches twice.
 */
export class SuffixArray implements CodeIndex {
  readonly nodeCount = 0;
  readonly text: Codes;
  readonly order: Int32Array;
  readonly lcp: Int32Array;
  private readonly minimum: RangeMinimum;

  constructor(codes: Codes) {
    this.text = withEndMarker(codes);
    ({ order: this.order, lcp: this.lcp } = sortSuffixes(this.text));
    this.minimum = new RangeMinimum(this.lcp);
  }

  find(pattern: Codes): Int32Array {
    return this.findBetween(pattern, 0, this.order.length, 0);
  }

  /** Searches the ranks [low, high), which hold every occurrence and all match the pattern's first `known` symbols. */
  findBetween(pattern: Codes, low: number, high: number, known: number): Int32Array {
    const { text, order } = this;
    // The probed suffix that matches the pattern furthest. It lies outside [low, high).
    let best = -1;
    let matched = known;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const shared = best < 0 ? matched : this.minimum.of(Math.min(best, middle) + 1, Math.max(best, middle) + 1);
      let isBefore: boolean;
      if (shared > matched) isBefore = best < middle;
      else if (shared < matched) isBefore = middle < best;
      else {
        best = middle;
        matched = matchLength(pattern, 0, text, order[middle], matched, pattern.length);
        if (matched === pattern.length) return this.around(middle, matched);
        isBefore = codeAt(text[order[middle] + matched], matched) < pattern[matched];
      }
      if (isBefore) low = middle + 1;
      else high = middle;
    }
    return NO_POSITIONS;
  }

  /** The positions of the suffixes that share `length` symbols with the one at `rank`. */
  private around(rank: number, length: number): Int32Array {
    let first = rank;
    let end = rank + 1;
    while (first > 0 && this.lcp[first] >= length) first--;
    while (end < this.lcp.length && this.lcp[end] >= length) end++;
    return this.order.slice(first, end).sort();
  }
}
