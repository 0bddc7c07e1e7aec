/** Baker's maximal p-matches (1995), read off the LCP intervals of one bucket and cut to whole statements. */
import { NONE } from '../../base/none';
import { previousEdge, spanFrom, type Start, startAt, wholeLength } from '../../code/units';
import { forEachLcpInterval } from '../../pstring/lcp-intervals';
import type { Candidate } from '../results';
import { Cut, scoreOfMatch } from '../screening/screening';
import type { MatchMemo } from './match-memo';
import { compareStarts } from './seed-table';
import type { SparseSuffixArray } from './sparse-suffix-array';

export interface MatchContext {
  minTokens: number;
  memo: MatchMemo;
  /** Whether the suffix at a start may have been cut short as part of a repetition. */
  mayRepeat(start: Start): boolean;
}

/** Those that are worth a hint at least. Some may lie inside a longer one. */
export function maximalMatches({ starts, lcp }: SparseSuffixArray, context: MatchContext): Candidate[] {
  const found: Candidate[] = [];
  forEachLcpInterval(lcp, (first, end, depth) => {
    // Up to this length, the enclosing interval has the same copies and more.
    const shortest = Math.max(lcp[first], lcp[end] ?? 0, context.minTokens - 1) + 1;
    if (depth < shortest || wholeLength([starts[first]], depth) < shortest) return;

    const members = starts.slice(first, end).sort(compareStarts);
    const period = smallestGap(members);
    const length = wholeLength(members, Math.min(depth, period));
    if (length < shortest || extendsLeft(members, length, period < depth, context)) return;
    const copies = members.map((member) => spanFrom(member, length));
    const score = scoreOfMatch(copies);
    if (score >= Cut.hint && !isDoubled(members, length, score, context)) found.push({ copies, score, isMatch: true });
  });
  return found;
}

/** Copies may not be longer than this, or they would overlap. */
function smallestGap(members: Start[]): number {
  let gap = Infinity;
  for (let index = 1; index < members.length; index++) {
    const [previous, member] = [members[index - 1], members[index]];
    if (previous.file === member.file) gap = Math.min(gap, member.position - previous.position);
  }
  return gap;
}

/** Whether the group that starts one statement earlier stands for this one. In a repetition, this is its rotation. */
function extendsLeft(members: Start[], length: number, isRepetition: boolean, context: MatchContext): boolean {
  let leader: Start | undefined;
  return members.every((member) => {
    const unit = previousEdge(member.file.syntax.units, member.unit);
    if (unit === NONE) return false;
    const earlier = startAt(member.file, unit);
    leader ??= earlier;
    const added = member.position - earlier.position;
    if (added !== members[0].position - leader.position || (!isRepetition && context.mayRepeat(earlier))) return false;
    return leader === earlier || context.memo.length(leader, earlier, 0, added + length) === added + length;
  });
}

/** Two copies in a row, copied together, are better reported as four. */
function isDoubled(members: Start[], length: number, score: number, { memo, minTokens }: MatchContext): boolean {
  const half = length / 2;
  const [first] = members;
  return (
    half >= minTokens &&
    wholeLength(members, half) === half &&
    memo.length(first, { file: first.file, position: first.position + half }, 0, half) === half &&
    scoreOfMatch(members.map((member) => spanFrom(member, half))) >= Math.min(score, Cut.strong)
  );
}
