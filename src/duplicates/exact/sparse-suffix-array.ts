/**
 * The p-suffix array and LCP array of the starts in one bucket, by most-significant-symbol-first radix sort.
 *
 * A suffix ends where its list of siblings does. It also ends once it has repeated the text up to its next copy twice
 * over: it is then inside a repetition, which is reported by its period, and following it further would be quadratic.
 */
import { append } from '../../base/collections';
import { areSiblings, type Start } from '../../code/units';
import { codeAt } from '../../pstring/codes';
import type { MatchMemo } from './match-memo';

export interface SparseSuffixArray {
  starts: Start[];
  /** `lcp[rank]` tokens p-match at the starts of that rank and the one before. */
  lcp: number[];
}

/** Starts, in the order of the text, that share `depth` tokens. The first shares `lcp` with the rank before. */
interface Part {
  starts: Start[];
  depth: number;
  lcp: number;
}

const FIRST_STRIDE = 128;

/** `bucket` must be in the order of the text. */
export function sortStarts(bucket: Start[], memo: MatchMemo): SparseSuffixArray {
  const sorted: SparseSuffixArray = { starts: [], lcp: [] };
  const stack: Part[] = [{ starts: bucket, depth: 0, lcp: 0 }];
  for (let part; (part = stack.pop());) {
    if (part.starts.length === 1) {
      sorted.starts.push(part.starts[0]);
      sorted.lcp.push(part.lcp);
      continue;
    }
    const reaches = part.starts.map(reachOf);
    const limit = reaches.reduce((a, b) => Math.min(a, b));
    const depth = sharedLength(part.starts, part.depth, limit, memo);
    const children = splitAt(part.starts, reaches, depth);
    for (let child = children.length - 1; child >= 0; child--) {
      stack.push({ starts: children[child], depth: depth + 1, lcp: child === 0 ? part.lcp : depth });
    }
  }
  return sorted;
}

function reachOf(start: Start, index: number, starts: Start[]): number {
  const next = starts.at(index + 1);
  return next && areSiblings(start, next) ? Math.min(start.room, 2 * (next.position - start.position)) : start.room;
}

/** Strides double, so that little is wasted on the others when one start parts early. */
function sharedLength(starts: Start[], known: number, limit: number, memo: MatchMemo): number {
  for (let stride = starts.length === 2 ? limit : FIRST_STRIDE; known < limit; stride *= 2) {
    const goal = Math.min(known + stride, limit);
    let length = goal;
    for (let index = 1; index < starts.length; index++) length = memo.length(starts[0], starts[index], known, length);
    if (length < goal) return length;
    known = goal;
  }
  return known;
}

/** Each suffix that ends at `depth` on its own, then the others by their symbol there. */
function splitAt(starts: Start[], reaches: number[], depth: number): Start[][] {
  const ended: Start[][] = [];
  const bySymbol = new Map<number, Start[]>();
  starts.forEach((start, index) => {
    if (reaches[index] <= depth) ended.push([start]);
    else append(bySymbol, codeAt(start.file.codes[start.position + depth], depth), start);
  });
  return ended.concat([...bySymbol].sort(([a], [b]) => a - b).map(([, child]) => child));
}
