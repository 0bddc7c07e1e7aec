/** Signs that short stretches of code are alike because one was copied, and not because the language leads there. */
import { shapeOf } from '../pstring/codes';
import { mix } from '../pstring/hash';
import { TokenKind } from '../syntax/token-kind';
import type { SourceFile } from './source-file';
import type { Span } from './span';

/** A token is new unless the same phrase of this many shapes has come before. */
const PHRASE = 6;
/** Code this many times longer than was asked for is taken to have enough, so that the work is bounded. */
const BENEFIT_OF_THE_DOUBT = 20;

/** Whether `wanted` tokens are left when what the span repeats of itself counts once. */
export function hasVariety({ file: { codes }, start, end }: Span, wanted: number): boolean {
  if (end - start >= BENEFIT_OF_THE_DOUBT * wanted) return true;
  const phrases = new Set<number>();
  for (let position = start; position + PHRASE <= end && phrases.size + PHRASE - 1 < wanted; position++) {
    let phrase = 0;
    for (let offset = 0; offset < PHRASE; offset++) phrase = mix(phrase, shapeOf(codes[position + offset]));
    phrases.add(phrase >> 1);
  }
  return Math.min(phrases.size + PHRASE - 1, end - start) >= wanted;
}

/**
 * Whether a token is a member after an accessor, or the name of a function that is called. These say what code does,
 * where variables say only to what.
 */
export function isVocabulary({ syntax, language }: SourceFile, position: number): boolean {
  const kind = syntax.kindOf(position);
  if (position === 0 || (kind !== TokenKind.Name && kind !== TokenKind.Member)) return false;
  if (kind === TokenKind.Member) return (language.memberAfter ?? ['.']).includes(syntax.textOf(position - 1));
  return syntax.isCallee(position);
}

/** Whether two of the copies, which must p-match, have the same vocabulary. */
export function shareVocabulary(copies: readonly Span[]): boolean {
  const [{ file: first, start: from, tokens }] = copies;
  const offsets = Array.from({ length: tokens }, (_, offset) => offset).filter((offset) =>
    isVocabulary(first, from + offset),
  );
  const spellings = copies.map(({ file, start }) => offsets.map((offset) => file.syntax.textOf(start + offset)).join());
  return new Set(spellings).size < copies.length;
}
