/** The chance that a maintainer finds a piece of duplication worth reading, by logistic regression on its features. */
import { Side } from '../../align/likeness';
import { logisticModel } from '../../base/logistic';
import type { Span } from '../../code/span';
import type { Piece } from '../../align/token-alignment';
import { mix } from '../../base/hash';
import { WordClass } from '../../syntax/word-class';
import { type Features, featuresOf, MOST_TOKENS_READ } from '../worth/features';
import fitted from '../worth/weights.json';

/** `npm run fit` makes the weights from the labels. */
const chanceOf = logisticModel(fitted.weights satisfies Features);

const NAMING_TOKENS = 4;

/** The least score of each level. */
export const Cut = fitted.cuts;

/** `pieces` align the two spans. */
export function scoreOfPair(a: Span, b: Span, pieces: readonly Piece[]): number {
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
function closestTwo(copies: readonly Span[]): Span[] {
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
