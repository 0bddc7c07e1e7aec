/** The difference between two versions of a function: by clauses first, and then by tokens within those that differ. */
import { type Gap, gapsBetween, joined, trimmed } from '../align/sequence-diff';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { depthAt, hull } from '../code/structure';
import { isIdentifier, positionsOf } from '../code/words';
import { isSwap, mayInterfere } from './reordering';
import type { Hunk, Splice } from './results';

/** Fewer tokens than this between two differences are kept by chance, as a lone `}` is. A copy may differ between hunks. */
const SHORTEST_KEPT = { betweenClauses: 3, betweenTokens: 2, betweenHunks: 10 };

/** One version of a function or of a file's top level. */
export interface DiffSide {
  span: Span;
  /** They fill the span. */
  clauses: readonly Span[];
  keys: readonly number[];
  /** Equal for tokens that count as unchanged. */
  keyAt: (file: SourceFile, position: number) => number;
}

export interface SideDiff {
  /** Whole clauses. */
  changed: Splice[];
  /** Pairs of those that let statements change places, where that can matter. */
  swaps: Hunk[];
  /** False if the two differ too much to say more than where they begin and end to. */
  isExact: boolean;
}

export function diffClauses(old: DiffSide, next: DiffSide): SideDiff {
  const found = gapsBetween(old.keys, next.keys);
  const whole = { oldStart: 0, oldEnd: old.keys.length, newStart: 0, newEnd: next.keys.length };
  const gaps = found ?? [trimmed(whole, old.keys, next.keys)];
  const isChance = (start: number, end: number) => spanOf(old, start, end).tokens < SHORTEST_KEPT.betweenClauses;
  const merged = joined(gaps, isChance).map((gap) => trimmed(gap, old.keys, next.keys));
  const changed = merged.map((_, index) => {
    const { oldStart, oldEnd, newStart, newEnd } = (merged[index] = slid(merged, index, old, next));
    return { before: spanOf(old, oldStart, oldEnd), after: spanOf(next, newStart, newEnd) };
  });
  const swaps: Hunk[] = [];
  for (let index = 1; index < merged.length; index++) {
    if (!isSwap(merged[index - 1], merged[index], old.keys, next.keys)) continue;
    const splices = changed.slice(index - 1, ++index);
    const moved = splices[splices[0].before.tokens > 0 ? 0 : 1].before;
    const passed = new Span(moved.file, splices[0].before.end, splices[1].before.start);
    if (mayInterfere(moved, passed, old.span)) swaps.push({ ...hunkOf(splices), isSwap: true });
  }
  return { changed, swaps, isExact: found !== undefined };
}

function spanOf({ span, clauses }: DiffSide, start: number, end: number): Span {
  return new Span(span.file, clauses.at(start)?.start ?? span.end, clauses.at(end)?.start ?? span.end);
}

/** An added `if (a) { b }` after a `}` reads as well as `} if (a) { b`. The place that is least deep is the true one. */
function slid(gaps: readonly Gap[], index: number, old: DiffSide, next: DiffSide): Gap {
  const gap = gaps[index];
  const isInsertion = gap.oldStart === gap.oldEnd;
  if (!isInsertion && gap.newStart !== gap.newEnd) return gap;
  const [{ keys, clauses, span }, start, end] = isInsertion
    ? [next, gap.newStart, gap.newEnd]
    : [old, gap.oldStart, gap.oldEnd];
  const least = (index > 0 ? gaps[index - 1].oldEnd + 1 : 0) - gap.oldStart;
  const most = (index + 1 < gaps.length ? gaps[index + 1].oldStart - 1 : old.keys.length) - gap.oldEnd;
  let shift = 0;
  while (shift > least && keys[start + shift - 1] === keys[end + shift - 1]) shift--;
  const depth = (clause: number) => depthAt(span.file, clauses[clause].start);
  const cost = (by: number) => {
    const [first, last] = [depth(start + by), depth(end + by - 1)];
    const opensWithCloser = start + by > 0 && clauses[start + by].tokens === 1;
    return first + last + (opensWithCloser ? 2 : 0);
  };
  let best = shift;
  for (; shift < most && keys[start + shift] === keys[end + shift]; shift++)
    if (cost(shift + 1) <= cost(best)) best = shift + 1;
  const { oldStart, oldEnd, newStart, newEnd } = gap;
  return { oldStart: oldStart + best, oldEnd: oldEnd + best, newStart: newStart + best, newEnd: newEnd + best };
}

/** Narrows changed clauses to the tokens that differ. */
export function hunksOf({ before, after }: Splice, old: DiffSide, next: DiffSide): Hunk[] {
  const olds = positionsOf(before).map((position) => old.keyAt(before.file, position));
  const news = positionsOf(after).map((position) => next.keyAt(after.file, position));
  const whole = { oldStart: 0, oldEnd: olds.length, newStart: 0, newEnd: news.length };
  const isChance = (start: number, end: number) => {
    const kept = positionsOf(new Span(before.file, before.start + start, before.start + end));
    return kept.length < SHORTEST_KEPT.betweenTokens && !kept.some((position) => isIdentifier(before.file, position));
  };
  const splices = joined(gapsBetween(olds, news) ?? [trimmed(whole, olds, news)], isChance).map((gap) => ({
    before: new Span(before.file, before.start + gap.oldStart, before.start + gap.oldEnd),
    after: new Span(after.file, after.start + gap.newStart, after.start + gap.newEnd),
  }));
  const runs: Splice[][] = [];
  splices.forEach((splice, index) => {
    if (index > 0 && splice.before.start - splices[index - 1].before.end < SHORTEST_KEPT.betweenHunks)
      runs[runs.length - 1].push(splice);
    else runs.push([splice]);
  });
  return runs.map(hunkOf);
}

function hunkOf(splices: Splice[]): Hunk {
  return { before: hull(splices.map(({ before }) => before)), after: hull(splices.map(({ after }) => after)), splices };
}
