import { codeAt, type Codes, matchLength } from './codes';
import { CommonExtension } from './common-extension';

/** Symbols compared one by one before a jump, which costs a few cache misses, is worth it. */
const SYMBOLS_BEFORE_JUMP = 16;

export interface SortedSuffixes {
  /** The p-suffix array: positions, by the order of their prev-encoded suffixes. */
  order: Int32Array;
  /** `lcp[r]` is how far the suffixes of rank r - 1 and r p-match; `lcp[0]` is 0. */
  lcp: Int32Array;
}

/**
 * Sorts the prev-encoded suffixes of a text that ends with its end marker.
 *
 * A merge sort that carries LCP values (Ng and Kakehi, 2008), so that it never compares a known prefix again. Where the
 * raw codes of two suffixes agree their encodings do too, so a comparison jumps over such stretches in constant time.
 * It stops only at a parameter's first occurrence: O(n π log n) at worst, and O(n log n) on periodic text.
 */
export function sortSuffixes(text: Codes, precedes = (a: number, b: number) => a < b): SortedSuffixes {
  const extension = new CommonExtension(text);

  function commonLength(a: number, b: number, known: number): number {
    for (let length = known; ; length += extension.length(a + length, b + length)) {
      const limit = length + SYMBOLS_BEFORE_JUMP;
      length = matchLength(text, a, text, b, length, limit);
      if (length < limit) return length;
    }
  }

  function merge(from: SortedSuffixes, into: SortedSuffixes, start: number, middle: number, end: number): void {
    const { order, lcp } = from;
    // How far the head of each run matches the suffix written last. The one that matches further is the smaller.
    let leftLength = 0;
    let rightLength = 0;
    for (let left = start, right = middle, rank = start; rank < end; rank++) {
      let takeLeft = right === end || (left < middle && leftLength > rightLength);
      if (left < middle && right < end && leftLength === rightLength) {
        const length = commonLength(order[left], order[right], leftLength);
        takeLeft = precedes(codeAt(text[order[left] + length], length), codeAt(text[order[right] + length], length));
        if (takeLeft) rightLength = length;
        else leftLength = length;
      }
      into.order[rank] = takeLeft ? order[left++] : order[right++];
      into.lcp[rank] = takeLeft ? leftLength : rightLength;
      if (takeLeft && left < middle) leftLength = lcp[left];
      else if (!takeLeft && right < end) rightLength = lcp[right];
    }
  }

  const { length } = text;
  let sorted: SortedSuffixes = { order: text.map((_, position) => position), lcp: new Int32Array(length) };
  let spare: SortedSuffixes = { order: new Int32Array(length), lcp: new Int32Array(length) };
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      merge(sorted, spare, start, Math.min(start + width, length), Math.min(start + 2 * width, length));
    }
    [sorted, spare] = [spare, sorted];
  }
  return sorted;
}
