/** How much the code around a candidate is like the old code around a hunk, and whether that makes it a copy. */
import { Span } from '../code/span';
import { TokenKind } from '../syntax/token-kind';
import { extend, LONGEST_REACH } from './extension';
import type { Pair } from './results';
import { wordKey } from './words';

/** So many old tokens on each side of a hunk are weighed: about six lines. */
export const REACH = 64;

export interface Likeness {
  /** In order, the hunk's own tokens among them. */
  pairs: Pair[];
  original: Span;
  extent: Span;
}

/** `own` has the shape of `old`. No more than `reach` tokens on each side of either are read. */
export function likenessOf(old: Span, own: Span, reach = LONGEST_REACH): Likeness {
  const ray = ({ file, start, end }: Span, direction: number, most: number) => {
    const room = direction < 0 ? start : file.codes.length - end;
    return { file, from: direction < 0 ? start - 1 : end, tokens: Math.min(room, most, reach) };
  };
  const side = (direction: 1 | -1) => extend(ray(old, direction, REACH), ray(own, direction, LONGEST_REACH), direction);
  const core = Array.from({ length: old.tokens }, (_, offset): Pair => [old.start + offset, own.start + offset]);
  const pairs = [...side(-1).reverse(), ...core, ...side(1)];
  const spanOf = ({ file, start, end }: Span, member: 0 | 1) =>
    new Span(file, Math.min(start, pairs.at(0)?.[member] ?? start), Math.max(end, (pairs.at(-1)?.[member] ?? -1) + 1));
  return { pairs, original: spanOf(old, 0), extent: spanOf(own, 1) };
}

export function isCopy({ pairs, original, extent }: Likeness, old: Span): boolean {
  const shared = new Set<number>();
  let around = 0;
  for (const [a, b] of pairs) {
    const key = wordKey(original.file, a);
    if (original.file.syntax.kindOf(a) !== TokenKind.Static && key === wordKey(extent.file, b)) shared.add(key);
    if (a < old.start || a >= old.end) around++;
  }
  const fit = (2 * pairs.length) / (original.tokens + extent.tokens);
  return (
    around >= 25 &&
    around >= old.tokens / 2 &&
    fit > 0.7 &&
    pairs.length + 3 * shared.size >= 55 &&
    (shared.size >= 5 || fit > 0.95)
  );
}
