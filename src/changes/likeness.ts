/** How much the code around a candidate is like the old code around a hunk. */
import { Span } from '../code/span';
import { extend, LONGEST_REACH, pointsOf } from '../align/extension';
import type { Pair } from './results';

/** So many old tokens on each side of a hunk are weighed: about six lines. */
export const REACH = 64;

const LEAST = { tokens: 25, fit: 0.75, points: 48 };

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

/** Whether enough lies around the hunk to weigh at all. Where little does, the hunk rewrites or deletes a whole copy. */
export function hasSurroundings({ pairs, original, extent }: Likeness, old: Span): boolean {
  const around = pairs.length - old.tokens;
  const fit = (2 * pairs.length) / (original.tokens + extent.tokens);
  return around >= Math.max(LEAST.tokens, old.tokens) && fit >= LEAST.fit;
}

/** A first look, with no gaps allowed. It turns most candidates away for a fiftieth of the cost. */
export function isPromising(old: Span, own: Span): boolean {
  const bestRun = (from: number, ownFrom: number, direction: number, tokens: number) => {
    let [sum, best] = [0, 0];
    for (let step = 0; step < tokens; step++) {
      const [a, b] = [from + step * direction, ownFrom + step * direction];
      if (Math.min(a, b) < 0 || a >= old.file.codes.length || b >= own.file.codes.length) break;
      best = Math.max(best, (sum += pointsOf(old.file, a, own.file, b)));
    }
    return best;
  };
  const half = REACH / 2;
  return (
    bestRun(old.start - 1, own.start - 1, -1, half) + bestRun(old.start, own.start, 1, old.tokens + half) >=
    LEAST.points
  );
}
