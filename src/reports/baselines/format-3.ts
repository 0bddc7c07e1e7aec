/**
 * A baseline of format 3 lists code, and no groups: every passage with a copy in it, of a hint as well. A group is new if
 * most of one of its copies is not accounted for. So a score decides only whether a new copy is worth a warning.
 */
import { alignCopies } from '../../align/token-alignment';
import { firstWhere } from '../../base/arrays';
import { groupBy } from '../../base/collections';
import { finish, type Steps } from '../../base/steps';
import { compareSpans, Span } from '../../code/span';
import { clauseAt } from '../../code/structure';
import { sharedTokens } from '../../duplicates/grouping/gathering';
import type { Group, Slip } from '../../duplicates/results';
import type { Sources } from '../../workspace/sources';
import { type ListedPhrases, unaccounted } from './accounting';
import { Baseline } from './baseline';
import type { BaselineCoverage } from './coverage';
import { passageOf, passagesOf } from './passages';

export interface BaselineListing {
  passages: ListedPhrases;
  /** By the clause of each forgotten rename, how many there were. */
  slips: ReadonlyMap<string, number>;
}

/** A function in a longer copy is compared with so many of the other copies. */
const MOST_COMPARED = 4;

export function listingOf(groups: readonly Group[]): BaselineListing {
  const byOutline = groupBy([...finish(passagesOf(groups)).values()].flat(), ({ outline }) => outline);
  return {
    passages: new Map([...byOutline].map(([outline, alike]) => [outline, alike.map(({ wording }) => wording).sort()])),
    slips: slipCounts(groups),
  };
}

export class CodeBaseline extends Baseline {
  constructor(
    coverage: BaselineCoverage,
    private readonly listing: BaselineListing,
  ) {
    super(3, coverage);
  }

  protected *testAmong(groups: readonly Group[], { options }: Sources): Steps<(group: Group) => boolean> {
    const passages = yield* passagesOf(groups);
    const unknown = groupBy(
      yield* unaccounted([...passages.values()].flat(), this.listing.passages),
      ({ file }) => file,
    );
    const slips = slipCounts(groups);
    for (const phrases of unknown.values()) phrases.sort(compareSpans);
    const isMostlyNew = (span: Span) => 2 * tokensIn(span, unknown.get(span.file) ?? []) > span.tokens;

    // Two classes that are alike may each get methods of their own, so a new one counts only if another copy has it too.
    const hasPastedFunction = (copy: Span, copies: readonly Span[]) =>
      passages.get(copy.file)?.some(({ span, isFunction }) => {
        if (!isFunction || !copy.contains(span) || span.tokens < options.minTokens || !isMostlyNew(span)) return false;
        return copies
          .filter((other) => other !== copy)
          .slice(0, MOST_COMPARED)
          .some((other) => isRepeatedIn(other, copy, span));
      }) === true;

    return ({ copies, slip }) =>
      slip
        ? (slips.get(keyOf(slip)) ?? 0) > (this.listing.slips.get(keyOf(slip)) ?? 0)
        : copies.some((copy) => unknown.has(copy.file) && (isMostlyNew(copy) || hasPastedFunction(copy, copies)));
  }
}

/** Whether nearly all of a part of a copy has a counterpart in another. */
function isRepeatedIn(other: Span, copy: Span, part: Span): boolean {
  const pieces = alignCopies(copy, other).map(({ a, length }) => new Span(copy.file, a, a + length));
  return 5 * tokensIn(part, pieces) >= 4 * part.tokens;
}

/** Of some spans that are in order and lie apart. */
function tokensIn(span: Span, spans: readonly Span[]): number {
  let [index, tokens] = [firstWhere(0, spans.length, (each) => spans[each].end > span.start), 0];
  while (index < spans.length && spans[index].start < span.end) tokens += sharedTokens(spans[index++], span);
  return tokens;
}

function slipCounts(groups: readonly Group[]): Map<string, number> {
  const byKey = groupBy(
    groups.flatMap(({ slip }) => slip ?? []),
    keyOf,
  );
  return new Map([...byKey].map(([key, { length }]) => [key, length]));
}

/** It survives any renaming, and edits to the rest of the copy. */
function keyOf({ sites: [{ file, start }] }: Slip): string {
  const clause = clauseAt(file, start);
  return `${passageOf(clause, false).outline} ${start - clause.start}`;
}
