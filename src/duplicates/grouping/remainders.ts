/** What is left of a group when some of its code is cut out. */
import { alignCopies, type Piece } from '../../align/token-alignment';
import { groupBy } from '../../base/collections';
import { nestingOf } from '../../code/nesting';
import { Span } from '../../code/span';
import { UnitFlag } from '../../syntax/unit-flags';
import { amended, originsOf } from '../group';
import type { Group } from '../results';
import { Cut, scoreOfPair } from '../screening/screening';

/** A group for each stretch between the cuts. What is cut out of one copy is cut out of all. */
export function remaindersOf(group: Group, cuts: readonly Span[]): Group[] {
  const [first] = group.copies;
  const alignments = group.copies.map((copy) => alignCopies(first, copy));
  const gaps = group.copies.flatMap((copy, index) => {
    const backwards = alignments[index].map(({ a, b, length }) => ({ a: b, b: a, length }));
    return cuts.flatMap((cut) => (cut.overlaps(copy) && counterpartOf(cut, backwards, first)) || []);
  });

  const remainders: Group[] = [];
  let from = first.start;
  for (const { start, end } of [...gaps.sort((a, b) => a.start - b.start), { start: first.end, end: first.end }]) {
    const stretch = new Span(first.file, from, start);
    from = Math.max(from, end);
    const copies = group.copies
      .flatMap((copy, index) => longestRunIn(counterpartOf(stretch, alignments[index], copy)) ?? [])
      .filter((copy) => !cuts.some((cut) => cut.overlaps(copy)));
    const screening = copies.length > 1 ? scoreOfPair(copies[0], copies[1], alignCopies(copies[0], copies[1])) : 0;
    if (screening >= Cut.hint)
      remainders.push(amended(group, { copies, score: Math.min(group.score, screening), origins: originsOf(group) }));
  }
  return remainders;
}

/** From the first to the last token of `other` that the pieces align with some of the span. */
function counterpartOf({ start, end }: Span, pieces: readonly Piece[], other: Span): Span | undefined {
  const touched = pieces.filter(({ a, length }) => a < end && start < a + length);
  const [head, tail] = [touched.at(0), touched.at(-1)];
  if (!head || !tail || start >= end) return undefined;
  return new Span(other.file, head.b + Math.max(0, start - head.a), tail.b + Math.min(tail.length, end - tail.a));
}

/** Of sibling units, with no filler at its edges. */
function longestRunIn(span: Span | undefined): Span | undefined {
  if (!span) return undefined;
  const nesting = nestingOf(span.file.syntax);
  const { starts, ends, flags } = nesting;
  const units: number[] = [];
  for (let node = nesting.firstFrom(span.start); starts[node] < span.end; node++) {
    if (ends[node] <= span.end && !nesting.isExpression(node) && !(flags[node] & UnitFlag.filler)) units.push(node);
  }
  const runs = Array.from(
    groupBy(units, (node) => nesting.listOf(node)).values(),
    (run) => new Span(span.file, starts[run[0]], ends[run[run.length - 1]]),
  );
  return runs.reduce<Span | undefined>(
    (longest, run) => (run.tokens > (longest?.tokens ?? 0) ? run : longest),
    undefined,
  );
}
