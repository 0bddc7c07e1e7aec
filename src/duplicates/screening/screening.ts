/**
 * A first score of two copies, from nothing but the two: a logistic regression on their features.
 *
 * It decides what is a candidate and how candidates form groups. So ids and baselines depend on it, and it is never fitted
 * again. What makes a warning is decided after it, in worth/appraisal.ts.
 */
import { Side } from '../../align/likeness';
import type { Piece } from '../../align/token-alignment';
import { mix } from '../../base/hash';
import { logisticModel } from '../../base/logistic';
import type { Span } from '../../code/span';
import { WordClass } from '../../syntax/word-class';
import { type Features, featuresOf, MOST_TOKENS_READ } from './features';
import { scoreOfMarkup } from './markup';
import fitted from './weights.json';

const chanceOf = logisticModel(fitted.weights satisfies Features);

const NAMING_TOKENS = 4;

/** The least score of any candidate, and of a strong one, which release 0.2.0 made a warning. */
export const Cut = fitted.cuts;

/** `pieces` align the two spans. */
export function scoreOfPair(a: Span, b: Span, pieces: readonly Piece[]): number {
  if (a.file.syntax.isMarkup(a.start)) return scoreOfMarkup(a, b, pieces);
  const features = featuresOf(a, b, pieces);
  // Users take the warning on a pasted function for granted, so that gets the benefit of the doubt.
  return chanceOf(features, fitted.bias + fitted.copiedFunctionBonus * features.copiedFunction);
}

/** Copies that p-match are judged by their closest two. */
export function scoreOfMatch(copies: readonly Span[]): number {
  const [a, b] = copies.length > 2 ? closestTwo(copies) : copies;
  return scoreOfPair(a, b, [{ a: a.start, b: b.start, length: a.tokens }]);
}

/** Two with the same words; or else with the same members, calls and types; or else the first two. */
export function closestTwo(copies: readonly Span[]): Span[] {
  let closest: Span[] | undefined;
  const [byWords, byVocabulary] = [new Map<number, Span>(), new Map<number, Span>()];
  for (const copy of copies) {
    const side = new Side(copy.file);
    let [words, vocabulary] = [0, 0];
    for (let position = copy.start; position < Math.min(copy.end, copy.start + MOST_TOKENS_READ); position++) {
      if (side.classAt(position) < WordClass.Literal) continue;
      words = mix(words, side.hashAt(position));
      // A function's own name may well differ.
      if (side.classAt(position) !== WordClass.Variable || position > copy.start + NAMING_TOKENS)
        vocabulary = mix(vocabulary, side.keyAt(position));
    }
    const [twin, sibling] = [byWords.get(words), byVocabulary.get(vocabulary)];
    if (twin) return [twin, copy];
    if (sibling) closest ??= [sibling, copy];
    byWords.set(words, copy);
    byVocabulary.set(vocabulary, copy);
  }
  return closest ?? copies.slice(0, 2);
}
