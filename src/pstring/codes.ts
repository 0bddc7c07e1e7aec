/**
 * The prev encoding (Baker, 1993) as one 32-bit code a symbol.
 *
 * A static symbol is negative. A parameter is `distance << 2 | alphabet`, where the distance leads back to its previous
 * occurrence, or is 0 at the first. Parameters of different alphabets never match each other. Two strings p-match
 * exactly when their codes are equal, and one array serves every suffix of a text through `codeAt`.
 */
import { mix } from '../base/hash';

export type Codes = Int32Array;

const ALPHABET_BITS = 2;
const ALPHABET_MASK = (1 << ALPHABET_BITS) - 1;

export const ALPHABETS = 1 << ALPHABET_BITS;

/** Ends an indexed text, and occurs nowhere else. */
export const END_MARKER = -1;

/** Stands between the texts that share an index. No pattern contains it, so no match crosses it. */
export const SEPARATOR = -2;

/** The code of the static symbol numbered `id`, from 0. */
export function staticCode(id: number): number {
  return SEPARATOR - 1 - id;
}

/** The code of a parameter last seen `distance` symbols ago, in one of four alphabets. */
export function parameterCode(distance: number, alphabet = 0): number {
  return (distance << ALPHABET_BITS) | alphabet;
}

export function isParameter(code: number): boolean {
  return code >= 0;
}

/** How far back a parameter last occurred: 0 if it did not, and negative for a static symbol. */
export function distanceOf(code: number): number {
  return code >> ALPHABET_BITS;
}

/** What `code` reads as at `offset` in a substring: a distance that leaves the substring is a first occurrence. */
export function codeAt(code: number, offset: number): number {
  return code >> ALPHABET_BITS > offset ? code & ALPHABET_MASK : code;
}

/** A code with the parameter's identity blanked, leaving only its alphabet. */
export function shapeOf(code: number): number {
  return code < 0 ? code : code & ALPHABET_MASK;
}

/** The substring [start, end), encoded on its own. */
export function substring(codes: Codes, start: number, end: number): Codes {
  return codes.slice(start, end).map(codeAt);
}

/** How many symbols p-match from two positions on, given that `known` do, and looking no further than `limit`. */
export function matchLength(a: Codes, aStart: number, b: Codes, bStart: number, known: number, limit: number): number {
  let length = known;
  while (length < limit && codeAt(a[aStart + length], length) === codeAt(b[bStart + length], length)) length++;
  return length;
}

export function withEndMarker(codes: Codes): Codes {
  const text = new Int32Array(codes.length + 1);
  text.set(codes);
  text[codes.length] = END_MARKER;
  return text;
}

/** Texts in a row, each followed by a separator. */
export function concatenate(texts: readonly Codes[]): Codes {
  const joined = new Int32Array(texts.reduce((sum, text) => sum + text.length + 1, 0));
  let position = 0;
  for (const text of texts) {
    joined.set(text, position);
    position += text.length;
    joined[position++] = SEPARATOR;
  }
  return joined;
}

/** Of the substring [start, end), encoded on its own. Baselines store these, so it must not change. */
export function hashSubstring(codes: Codes, start: number, end: number): number {
  let hash = 0;
  for (let position = start; position < end; position++) hash = mix(hash, codeAt(codes[position], position - start));
  return hash;
}
