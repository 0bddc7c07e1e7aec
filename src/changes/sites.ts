/** Whether a place holds the very code that a hunk changed, and lacks the change. */
import { pointsOf } from '../align/extension';
import { Side } from '../align/likeness';
import { ensure } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { clauseAt, isBetweenClauses, isInsertion, widened } from '../code/structure';
import { isIdentifier, positionsOf, textKey, wordKey, wordKeys } from '../code/words';
import { shapeOf } from '../pstring/codes';
import { isLiteral, TokenKind } from '../syntax/token-kind';
import { REACH } from './likeness';
import { counterpartOf, lockstep, substitutionAt } from './lockstep';
import { vocabularyOf } from './names';
import { isAccessPath } from './operands';
import type { Change, Hunk, Site } from './results';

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
  /** The windows around one copy all point at it. */
  private readonly settled = new Map<SourceFile, Set<number>>();

  constructor({ before, after }: Hunk) {
    this.old = before;
    this.needsLeft = [before, after].some(({ file, start }) => !isBetweenClauses(file, start));
    this.needsRight = [before, after].some(({ file, end }) => !isBetweenClauses(file, end));
  }

  /** The copy's tokens for the hunk's old ones, at each place that fits and has not been given yet. */
  *placesNear(window: Span, hit: Span): Generator<Span> {
    const { old } = this;
    const { file } = hit;
    const expected = hit.start + old.start - window.start;
    const slack = window.start < old.start && old.start < window.end ? 0 : SLACK;
    const [first, last] = [Math.max(0, expected - slack), Math.min(expected + slack, file.codes.length)];
    // Most hits have only the window's shape, and are not worth the slower look.
    const isTelling = hasSameVocabulary(window, hit);
    const settled = ensure(this.settled, file, () => new Set<number>());
    for (let start = first; start <= last; start++) {
      const plain = this.plainFit(file, start);
      if ((plain === undefined && !isTelling) || settled.has(start)) continue;
      settled.add(start);
      const tokens = plain ?? this.looseFit(file, start);
      if (tokens !== undefined) yield new Span(file, start, start + tokens);
    }
  }

  private plainFit(file: SourceFile, start: number): number | undefined {
    const { old } = this;
    if (run(old.file, old.start, file, start, 1, old.tokens) < old.tokens) return undefined;
    const left = run(old.file, old.start - 1, file, start - 1, -1, SHORTEST_RUN);
    const right = run(old.file, old.end, file, start + old.tokens, 1, SHORTEST_RUN);
    return this.isEnough(left, right) ? old.tokens : undefined;
  }

  /** With an expression for a variable. */
  private looseFit(file: SourceFile, start: number): number | undefined {
    const { old } = this;
    const core = lockstep(old.file, file, [old.start, start], 1, old.tokens);
    if (core.tokens < old.tokens) return undefined;
    const right = lockstep(old.file, file, [old.end, start + core.ownTokens], 1, SHORTEST_RUN);
    if (right.tokens === 0 && this.needsRight) return undefined;
    const left = lockstep(old.file, file, [old.start - 1, start - 1], -1, SHORTEST_RUN);
    return this.isEnough(left.tokens, right.tokens) ? core.ownTokens : undefined;
  }

  private isEnough(left: number, right: number): boolean {
    const { old } = this;
    const hasNeighbours = (left > 0 || !this.needsLeft || old.start === 0) && (right > 0 || !this.needsRight);
    return hasNeighbours && left + old.tokens + right >= SHORTEST_RUN;
  }
}

/** Whether two spans of one shape have calls, members or types, and the same ones. */
function hasSameVocabulary(a: Span, b: Span): boolean {
  const side = new Side(a.file);
  let shared = 0;
  for (let offset = 0; offset < a.tokens; offset++) {
    if (!isIdentifier(a.file, a.start + offset) || !side.isVocabulary(a.start + offset)) continue;
    if (wordKey(a.file, a.start + offset) !== wordKey(b.file, b.start + offset)) return false;
    shared++;
  }
  return shared > 0;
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
export function holdsRemovedWords(site: Site, { within }: Change): boolean {
  const { hunk, own, pairs, substitutions } = site;
  const { file, start, end } = hunk.before;
  const variables = vocabularyOf(within.before).declared;
  // A swap keeps every word, and means nothing for other calls.
  const kept = new Set(hunk.isSwap ? [] : wordKeys(hunk.after));
  const around = pairs.filter(([old]) => old < start || old >= end);
  const renaming = new Map(around.map(([old, position]) => [wordKey(file, old), wordKey(own.file, position)]));
  const holds = (position: number, removed: Span) => {
    const [key, kind] = [wordKey(file, position), file.syntax.kindOf(position)];
    if (kind === TokenKind.Static || kept.has(key)) return true;
    const substitution = substitutionAt(site, position);
    if (substitution) {
      const isRepeated = substitutions.some(
        (other) => other !== substitution && textKey(other.old) === textKey(substitution.old),
      );
      return isRepeated || (substitution.old.tokens === 1 && variables.has(key));
    }
    const ownKey = wordKey(own.file, counterpartOf(site, new Span(file, position, position)).start);
    // A message that goes with its statement may have been worded otherwise.
    if (isLiteral(kind)) return key === ownKey || removed.tokens >= SHORTEST_ALONE;
    const expected = renaming.get(key);
    if (expected === undefined) return key === ownKey || variables.has(key);
    // In a swap of `free(a)` and `free(b)`, only the code around tells which is which.
    return expected === ownKey || (key === ownKey && !hunk.isSwap);
  };
  const removed = hunk.isSwap ? [hunk.before] : hunk.splices.map(({ before }) => before);
  return removed.every((span) => positionsOf(span).every((position) => holds(position, span)));
}

/**
 * Whether the substitutions leave the change a clear place. No splice may cut an expression, and where the change
 * turns `n` into `n - 1`, a copy's `n - 2` or `clamp(n)` is an answer of its own.
 */
export function leavesRoom({ hunk, substitutions }: Site): boolean {
  return substitutions.every(({ old, own }) =>
    hunk.splices.every(({ before }) => {
      const cuts = [before.start, before.end].some((edge) => old.start < edge && edge < old.end);
      const touches = before.tokens === 0 ? old.start <= before.start && before.start <= old.end : before.overlaps(old);
      return !cuts && (!touches || isAccessPath(own));
    }),
  );
}

/**
 * Whether the copy has the hunk's new code near the place, or a statement of its own where the hunk adds one.
 * `changed` is where the hunk itself stands, which may be right beside the copy.
 */
export function hasChangeAlready(hunk: Hunk, own: Span, changed: Span): boolean {
  const { before, after } = hunk;
  if ((own.tokens > 0 && textKey(own) === textKey(after)) || hasNewCode(hunk, before, own, changed)) return true;
  return isInsertion(before) && hasStatementBetween(before, own);
}

/** Whether a hunk's new code occurs more often around a place of the copy than around the old code's. */
export function hasNewCode({ after }: Hunk, old: Span, own: Span, changed = after): boolean {
  if (after.tokens === 0) return false;
  const around = widened(own, REACH);
  const itself = around.contains(widened(changed, SHORTEST_ALONE / 2)) ? 1 : 0;
  return occurrences(after, around) - itself > occurrences(after, widened(old, REACH));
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
