/** Whether code is alike because it was copied, and not because the language or a convention leads there. */
import { mix } from '../../base/hash';
import type { Span } from '../../code/span';
import { shapeOf } from '../../pstring/codes';
import type { Rewording } from './vocabulary';

/** The evidence that a copy needs, in multiples of `minTokens`. */
export interface Bar {
  least: number;
  /** Added for each word of its vocabulary that was changed, up to `most`. */
  perWord: number;
  most: number;
  /** Added on top if all copies are in tests, which repeat their steps on purpose. */
  inTests: number;
}

/** One changed literal is the most ordinary of copies, and costs nothing. */
const PER_TWO_LITERALS = 0.3;
/** Filler is repetitive, so variety has counted most of it out already. */
const MOST_DILUTION = 1.5;
const TEST_FILE = /(?:(?:^|[\\/])test(?:s|_[^\\/]*)|[._-](?:test|spec)s?|[a-z\d]Tests?)\.\w+$/;

/** A token is new unless the same phrase of this many shapes has come before. */
const PHRASE = 6;
/** Code this many times longer than was asked for is taken to have enough, so that the work is bounded. */
const BENEFIT_OF_THE_DOUBT = 20;

export function areTests(copies: readonly Span[]): boolean {
  return copies.every(({ path }) => TEST_FILE.test(path));
}

/** How far a rewording raises a bar. */
export function surcharge({ least, perWord, most }: Bar, { words, literals }: Rewording): number {
  return Math.min(perWord * words + PER_TWO_LITERALS * Math.floor(literals / 2), most - least);
}

/** A span's evidence is its variety, cut by the share of its tokens that carry no weight. */
export function hasEvidence(span: Span, weight: number, wanted: number): boolean {
  return weight >= wanted && hasVariety(span, wanted * Math.min(span.tokens / weight, MOST_DILUTION));
}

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
