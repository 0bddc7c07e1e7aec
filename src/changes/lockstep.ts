/** Follows the old code and a copy side by side, with no gaps, but taking an expression for a variable. */
import type { Pair } from '../align/extension';
import { groupBy } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { textKey, wordKey } from '../code/words';
import { shapeOf } from '../pstring/codes';
import { declares } from './names';
import { substitutionFrom, substitutionUpTo } from './operands';
import type { Site, OperandSubstitution } from './results';

export interface LockstepRun {
  /** How many tokens of the old code, and of the copy, it covers. */
  tokens: number;
  ownTokens: number;
  /** Nearest first, as the pairs are. */
  substitutions: OperandSubstitution[];
  pairs: Pair[];
}

/** From two positions on, for as long as the shapes agree, and for at most `most` tokens of the old code. */
export function lockstep(a: SourceFile, b: SourceFile, [old, own]: Pair, direction: 1 | -1, most: number): LockstepRun {
  const stretch: LockstepRun = { tokens: 0, ownTokens: 0, substitutions: [], pairs: [] };
  while (stretch.tokens < most) {
    const [position, other] = [old + direction * stretch.tokens, own + direction * stretch.ownTokens];
    if (Math.min(position, other) < 0 || position >= a.codes.length || other >= b.codes.length) break;
    const substitution = (direction > 0 ? substitutionFrom : substitutionUpTo)(a, position, b, other);
    if (substitution && stretch.tokens + substitution.old.tokens <= most) {
      stretch.substitutions.push(substitution);
      stretch.tokens += substitution.old.tokens;
      stretch.ownTokens += substitution.own.tokens;
    } else if (shapeOf(a.codes[position]) === shapeOf(b.codes[other])) {
      stretch.pairs.push([position, other]);
      stretch.tokens++;
      stretch.ownTokens++;
    } else break;
  }
  return stretch;
}

/**
 * Those of the substitutions whose variable stands for something else too. Its declaration does not count: a
 * parameter `limit` may well correspond to a parameter `config`, and its uses to `config.limit`.
 */
export function inconsistent(
  substitutions: readonly OperandSubstitution[],
  pairs: readonly Pair[],
): OperandSubstitution[] {
  const sides = (each: OperandSubstitution) => (each.old.tokens === 1 ? [each.old, each.own] : [each.own, each.old]);
  const byVariable = groupBy(substitutions, (each) => `${each.old.tokens === 1} ${textKey(sides(each)[0])}`);
  return [...byVariable.values()].flatMap((uses) => {
    const [{ file, start }, expression] = sides(uses[0]);
    const side = uses[0].old.tokens === 1 ? 0 : 1;
    const isPlainUse = (at: number) => wordKey(file, at) === wordKey(file, start) && !declares(file, at);
    const isSame = uses.every((each) => textKey(sides(each)[1]) === textKey(expression));
    return isSame && !pairs.some((pair) => isPlainUse(pair[side])) ? [] : uses;
  });
}

/** The copy's tokens for some of the old code in or right beside a hunk. */
export function counterpartOf({ hunk: { before }, own, substitutions }: Site, { start, end }: Span): Span {
  const shifted = (position: number) => {
    const [from, to] = [Math.min(position, before.start), Math.max(position, before.start)];
    const passed = substitutions.filter(({ old }) => from <= old.start && old.end <= to);
    const surplus = passed.reduce((sum, each) => sum + each.own.tokens - each.old.tokens, 0);
    return own.start + position - before.start + (position < before.start ? -surplus : surplus);
  };
  return new Span(own.file, shifted(start), shifted(end));
}

export function substitutionAt(
  { substitutions }: Pick<Site, 'substitutions'>,
  position: number,
): OperandSubstitution | undefined {
  return substitutions.find(({ old }) => old.start <= position && position < old.end);
}
