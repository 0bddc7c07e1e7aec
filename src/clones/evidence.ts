/** Signs that short stretches of code are alike because one was copied, and not because the language leads there. */
import { shapeOf } from '../pstring/codes';
import { mix } from '../pstring/hash';
import { TokenKind } from '../syntax/token-kind';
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
 * The positions of the members that a span accesses and of the functions that it calls. These say what code does, where
 * variables say only to what. A called name that also occurs uncalled, as a parameter does, is a variable.
 */
export function vocabularyOf({ file: { syntax, language }, start, end }: Span): number[] {
  const accessors = language.memberAfter ?? ['.'];
  const positions: number[] = [];
  const variables = new Set<number>();
  for (let position = start; position < end; position++) {
    const kind = syntax.kindOf(position);
    if (kind === TokenKind.Member && position > start && accessors.includes(syntax.textOf(position - 1)))
      positions.push(position);
    if (kind !== TokenKind.Name) continue;
    if (syntax.isCallee(position)) positions.push(position);
    else variables.add(syntax.words[position]);
  }
  return positions.filter((position) => !variables.has(syntax.words[position]));
}

/** Whether two of the copies, which must p-match, have the same vocabulary. */
export function shareVocabulary(copies: readonly Span[]): boolean {
  const offsets = vocabularyOf(copies[0]).map((position) => position - copies[0].start);
  const spellings = copies.map(({ file, start }) => offsets.map((offset) => file.syntax.textOf(start + offset)).join());
  return new Set(spellings).size < copies.length;
}
