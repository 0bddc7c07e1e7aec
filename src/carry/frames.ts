/** The statements around a change, in the old code, in the new and in a copy. Replace's checks compare the three. */
import { substitutionAt } from '../changes/lockstep';
import { written } from '../changes/places';
import type { Site, Splice } from '../changes/results';
import { hasShapeOf } from '../changes/sites';
import { Span } from '../code/span';
import { clauseAt, hull, isBetweenClauses } from '../code/structure';
import { symbolAt } from '../code/words';
import { gapAt } from './splicing';

export interface Frames extends Splice {
  own: Span;
}

/** All three reach equally far beyond the hunks: to the ends of their statements, as far as the copy is alike. */
export function framesOf(sites: readonly Site[], ownText: string): Frames {
  const [before, after] = [hull(sites.map(({ hunk }) => hunk.before)), hull(sites.map(({ hunk }) => hunk.after))];
  const own = hull(sites.map((site) => site.own));
  const all = [before, after, own];
  const reach = (direction: 1 | -1, least: number) => {
    const edge = ({ start, end }: Span, tokens: number) => (direction < 0 ? start - tokens : end + tokens);
    const isAlike = (tokens: number) => {
      const [old, next, copy] = all.map((span) => edge(span, tokens) - (direction < 0 ? 1 : 0));
      const token = new Span(before.file, old, old + 1);
      return old >= 0 && hasShapeOf(token, after.file, next) && hasShapeOf(token, own.file, copy);
    };
    const isSubstituted = (tokens: number) =>
      sites.some((site) => substitutionAt(site, edge(before, tokens) - (direction < 0 ? 1 : 0)));
    const isAtCut = (tokens: number) =>
      [before, after].every((span) => isBetweenClauses(span.file, edge(span, tokens)));
    let tokens = 0;
    while ((tokens < least || !isAtCut(tokens)) && isAlike(tokens) && !isSubstituted(tokens)) tokens++;
    return tokens;
  };
  let [left, right] = [reach(-1, 0), reach(1, 0)];
  // An added statement goes with a neighbour, so that the checks see where it lands.
  if (before.tokens + left + right === 0) {
    const [previous, next] = [before.start - 1, before.start].map((at) => clauseAt(before.file, Math.max(0, at)));
    const [mostLeft, mostRight] = [reach(-1, 1), reach(1, 1)];
    const isWhole = (clause: Span, tokens: number) => tokens === clause.tokens && tokens > 1;
    // With the neighbour above, the edit would take in a docstring or a parenthesis, or would close that one's block.
    const hasMore =
      symbolAt(before.file, written(previous).end - 1) === ':' ||
      gapAt(own.file, own.start, ownText).tail.includes(')');
    const suitsNext = symbolAt(after.file, after.start) === '}' || (hasMore && isWhole(next, mostRight));
    if (suitsNext && mostRight > 0) right = mostRight;
    else if (isWhole(previous, mostLeft) || (!isWhole(next, mostRight) && mostLeft >= mostRight)) left = mostLeft;
    else right = mostRight;
  }
  const [old, next, copy] = all.map(({ file, start, end }) => new Span(file, start - left, end + right));
  return { before: old, after: next, own: copy };
}

/** The runs of tokens that stand for each other without a break. */
export function runsOf(sites: readonly Site[]): { from: Span; to: Span }[] {
  return sites.flatMap(({ hunk: { before }, own, pairs }) => {
    const breaks = (index: number) => pairs[index].some((position, side) => position !== pairs[index - 1][side] + 1);
    const firsts = [...pairs.keys()].filter((index) => index === 0 || breaks(index));
    return firsts.map((first, index) => {
      const [[old, position], length] = [pairs[first], (firsts.at(index + 1) ?? pairs.length) - first];
      return { from: new Span(before.file, old, old + length), to: new Span(own.file, position, position + length) };
    });
  });
}
