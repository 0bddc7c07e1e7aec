/**
 * The score of two copies of markup. Markup repeats by nature, since every form has its rows and every dialog its frame,
 * so its size says less than code's does. What counts is whether the two show the same data, with the same words.
 */
import type { Piece } from '../../align/token-alignment';
import { logisticModel } from '../../base/logistic';
import { nestingOf } from '../../code/nesting';
import type { Span } from '../../code/span';
import { isLiteral, TokenKind } from '../../syntax/token-kind';
import { MOST_TOKENS_READ } from './features';
import fitted from './markup-weights.json';
import { purposeOfAll } from '../worth/purpose';

/** Counts are of distinct words, on a logarithmic scale; the others go from 0 to 1. */
export interface MarkupFeatures {
  /** Aligned tokens. */
  size: number;
  /** Tags, attributes and operators. */
  structure: number;
  /** Names and members that both have at the same place. */
  sharedNames: number;
  /** The share of names and members that differ, of which a variable that is renamed throughout is half of one. */
  changedNames: number;
  /** The same two for texts and attributes' values. */
  sharedLiterals: number;
  changedLiterals: number;
  /** Points for conditions and loops. */
  logic: number;
  /** The share of tokens that the other copy lacks. */
  holes: number;
  /** The share of tokens in drawings, a page's head and rows of like elements. */
  filler: number;
  /** Whether both are in tests, examples or documentation. */
  outsideProduct: number;
}

const MOST_LOGIC = 30;

/** `npm run fit:markup` makes the weights from the labels. */
const chanceOf = logisticModel(fitted.weights satisfies MarkupFeatures);

export function scoreOfMarkup(a: Span, b: Span, pieces: readonly Piece[]): number {
  // Few labels stand behind these weights, so markup needs a margin to reach the cuts that code has.
  return chanceOf(markupFeaturesOf(a, b, pieces), fitted.bias - fitted.margin);
}

/** `pieces` align the two spans. */
export function markupFeaturesOf(a: Span, b: Span, pieces: readonly Piece[]): MarkupFeatures {
  const [left, right] = [a.file.syntax, b.file.syntax];
  const structure = new Set<number>();
  /** For each word of the first copy: whether the second has the same wherever the two are aligned. */
  const isShared = new Map<number, boolean>();
  let aligned = 0;
  for (const piece of pieces) {
    for (let offset = 0; offset < Math.min(piece.length, MOST_TOKENS_READ - aligned); offset++) {
      const [word, other] = [left.words[piece.a + offset], right.words[piece.b + offset]];
      if (left.wordKind(word) === TokenKind.Static) structure.add(word);
      else isShared.set(word, isShared.get(word) !== false && left.wordHashes[word] === right.wordHashes[other]);
    }
    aligned += piece.length;
  }
  const [names, literals] = [0, 1].map(() => ({ shared: 0, changed: 0 }));
  for (const [word, shared] of isShared) {
    const counts = isLiteral(left.wordKind(word)) ? literals : names;
    if (shared) counts.shared++;
    else counts.changed += left.wordKind(word) === TokenKind.Name ? 0.5 : 1;
  }
  const content = [a, b].map(
    (span) => nestingOf(span.file.syntax).contentOf(span) ?? { substance: span.tokens, logic: 0 },
  );
  return {
    size: Math.log(Math.min(aligned, MOST_TOKENS_READ)),
    structure: Math.log1p(structure.size),
    sharedNames: Math.log1p(names.shared),
    changedNames: names.changed / (1 + names.changed + names.shared),
    sharedLiterals: Math.log1p(literals.shared),
    changedLiterals: literals.changed / (1 + literals.changed + literals.shared),
    logic: Math.log1p(Math.min(MOST_LOGIC, ...content.map(({ logic }) => logic))),
    holes: 1 - (2 * aligned) / (a.tokens + b.tokens),
    filler: 1 - Math.min(1, Math.min(...content.map(({ substance }) => substance)) / Math.min(a.tokens, b.tokens)),
    outsideProduct: Number(purposeOfAll([a, b]) !== 'product'),
  };
}
