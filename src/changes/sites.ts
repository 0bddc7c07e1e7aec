/** Whether a place holds the very code that a hunk changed, and lacks the change. */
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { shapeOf } from '../pstring/codes';
import { isLiteral, TokenKind } from '../syntax/token-kind';
import { pointsOf } from '../align/extension';
import { type Likeness, REACH } from './likeness';
import { vocabularyOf } from './names';
import type { Change, Hunk } from './results';
import { clauseAt, isBetweenClauses, isInsertion, widened } from '../code/structure';
import { positionsOf, textKey, wordKey, wordKeys } from '../code/words';

/** How far a hunk's place in a copy may be from where a probe's hit puts it: a statement or two. */
const SLACK = 24;
/** The tokens that must have one shape without a break, across or beside the hunk. Fewer are chance. */
const SHORTEST_RUN = 8;
/** New code shorter than this is recognized in a copy only together with its neighbours. */
const SHORTEST_ALONE = 6;

/** Finds the places near a hit at which a hunk's old tokens stand. It runs for every hit, so it reads shapes only. */
export class SiteFinder {
  private readonly old: Span;
  /** Whether the token on that side belongs to a statement that the hunk changes. */
  private readonly needsLeft: boolean;
  private readonly needsRight: boolean;

  constructor({ before, after }: Hunk) {
    this.old = before;
    this.needsLeft = [before, after].some(({ file, start }) => !isBetweenClauses(file, start));
    this.needsRight = [before, after].some(({ file, end }) => !isBetweenClauses(file, end));
  }

  *startsNear(window: Span, hit: Span): Generator<number> {
    const { old } = this;
    const expected = hit.start + old.start - window.start;
    const slack = window.start < old.start && old.start < window.end ? 0 : SLACK;
    const last = Math.min(expected + slack, hit.file.codes.length - old.tokens);
    for (let start = Math.max(0, expected - slack); start <= last; start++) if (this.fits(hit.file, start)) yield start;
  }

  private fits(file: SourceFile, start: number): boolean {
    const { old } = this;
    if (run(old.file, old.start, file, start, 1, old.tokens) < old.tokens) return false;
    const left = run(old.file, old.start - 1, file, start - 1, -1, SHORTEST_RUN);
    const right = run(old.file, old.end, file, start + old.tokens, 1, SHORTEST_RUN);
    const hasNeighbours = (left > 0 || !this.needsLeft || old.start === 0) && (right > 0 || !this.needsRight);
    return hasNeighbours && left + old.tokens + right >= SHORTEST_RUN;
  }
}

/** How many tokens have one shape from two positions on, up to `most`. */
function run(a: SourceFile, from: number, b: SourceFile, own: number, direction: number, most: number): number {
  const room = direction < 0 ? Math.min(from, own) + 1 : Math.min(a.codes.length - from, b.codes.length - own);
  const limit = Math.min(most, room);
  let length = 0;
  while (length < limit && shapeOf(a.codes[from + length * direction]) === shapeOf(b.codes[own + length * direction]))
    length++;
  return length;
}

export function hasShapeOf(old: Span, file: SourceFile, start: number): boolean {
  return start >= 0 && run(old.file, old.start, file, start, 1, old.tokens) === old.tokens;
}

/**
 * Whether the words that the hunk takes away are the copy's too. A variable may go by another name, and so may a word
 * that the code around renames in the same way. A change from `Math.floor` to `Math.round` is nothing to `Math.ceil`.
 */
export function holdsRemovedWords(hunk: Hunk, { within }: Change, own: Span, { pairs }: Likeness): boolean {
  const { file, start, end } = hunk.before;
  const variables = vocabularyOf(within.before).declared;
  const kept = new Set(wordKeys(hunk.after));
  const around = pairs.filter(([old]) => old < start || old >= end);
  const renaming = new Map(around.map(([old, position]) => [wordKey(file, old), wordKey(own.file, position)]));
  return hunk.splices.every(({ before }) =>
    positionsOf(before).every((position) => {
      const [key, ownKey] = [wordKey(file, position), wordKey(own.file, own.start + position - start)];
      const kind = file.syntax.kindOf(position);
      if (kind === TokenKind.Static || kept.has(key)) return true;
      // A message that goes with its statement may have been worded otherwise.
      if (isLiteral(kind)) return key === ownKey || before.tokens >= SHORTEST_ALONE;
      const expected = renaming.get(key);
      return expected === undefined ? key === ownKey || variables.has(key) : expected === ownKey || key === ownKey;
    }),
  );
}

/** Whether the copy has the hunk's new code near the place, or a statement of its own where the hunk adds one. */
export function hasChangeAlready(hunk: Hunk, own: Span): boolean {
  const { before, after } = hunk;
  if ((own.tokens > 0 && textKey(own) === textKey(after)) || hasNewCode(hunk, before, own)) return true;
  return isInsertion(before) && hasStatementBetween(before, own);
}

/** Whether a hunk's new code occurs more often around a place of the copy than around the old code's. */
export function hasNewCode({ after }: Hunk, old: Span, own: Span): boolean {
  return after.tokens > 0 && occurrences(after, widened(own, REACH)) > occurrences(after, widened(old, REACH));
}

/** Counts the places that have the pattern's shape and say much the same. */
function occurrences(code: Span, { file, start, end }: Span): number {
  const isShort = code.tokens < SHORTEST_ALONE;
  const pattern = isShort ? widened(code, SHORTEST_ALONE / 2) : code;
  const verbatim = isShort ? positionsOf(code).filter((at) => code.file.syntax.kindOf(at) !== TokenKind.Name) : [];
  const perfect = positionsOf(pattern).reduce((sum, at) => sum + pointsOf(pattern.file, at, pattern.file, at), 0);
  let count = 0;
  for (let from = start; from + pattern.tokens <= end; from++) {
    if (!hasShapeOf(pattern, file, from)) continue;
    if (verbatim.some((at) => wordKey(code.file, at) !== wordKey(file, from + at - pattern.start))) continue;
    const gains = positionsOf(pattern).map((at) => pointsOf(pattern.file, at, file, from + at - pattern.start));
    if (2 * gains.reduce((sum, gain) => sum + gain, 0) >= perfect) count++;
  }
  return count;
}

/** Whether the two clauses that meet at `gap` stand apart in the copy. */
function hasStatementBetween(gap: Span, { file, start }: Span): boolean {
  if (gap.start === 0 || gap.start === gap.file.codes.length) return false;
  const [left, right] = [clauseAt(gap.file, gap.start - 1), clauseAt(gap.file, gap.start)];
  const hasLeft = (distance: number) => hasShapeOf(left, file, start - left.tokens - distance);
  const hasRight = (distance: number) => hasShapeOf(right, file, start + distance);
  const further = Array.from({ length: 2 * SLACK }, (_, index) => index + 1);
  return (!hasLeft(0) && further.some(hasLeft)) || (!hasRight(0) && further.some(hasRight));
}
