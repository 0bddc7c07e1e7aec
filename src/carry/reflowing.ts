/** What a change does between the tokens that it keeps: it wraps a statement that grew, or explains it in a comment. */
import { written } from '../changes/places';
import { hasShapeOf } from '../changes/sites';
import { Span } from '../code/span';
import { clauseAt, isBetweenClauses } from '../code/structure';
import { type Trivia, gapAt, hasComment, type OwnSplice, type Texts } from './splicing';

const SIDES = ['before', 'after', 'own'] as const;

/**
 * Splices of no tokens, for the gaps that changed in the statement on one side of a splice, up to its neighbour. Line
 * breaks are carried only to a copy that is laid out as the old code was.
 */
export function gapsBeside(
  splice: OwnSplice,
  direction: 1 | -1,
  neighbour: OwnSplice | undefined,
  texts: Texts,
): OwnSplice[] {
  const edgeOf = ({ start, end }: Span) => (direction < 0 ? start : end);
  const pointAt = (distance: number): OwnSplice => {
    const [before, after, own] = SIDES.map((side) => {
      const position = edgeOf(splice[side]) + direction * distance;
      return new Span(splice[side].file, position, position);
    });
    return { before, after, own };
  };
  const gapsOf = (point: OwnSplice) => SIDES.map((side) => gapAt(point[side].file, point[side].start, texts[side]));
  const { file } = splice.before;
  const edge = edgeOf(splice.before);
  if (isBetweenClauses(file, edge) && isBetweenClauses(splice.after.file, edgeOf(splice.after))) return [];
  const clause = clauseAt(file, direction < 0 ? Math.max(0, edge - 1) : edge);
  const toEnd = Math.abs(edgeOf(clause) - edge);
  const toNeighbour = neighbour
    ? Math.abs((direction < 0 ? neighbour.before.end : neighbour.before.start) - edge)
    : Infinity;
  const reach = Math.min(toEnd, toNeighbour - 1);
  if (reach < 1) return [];

  const first = pointAt(direction < 0 ? reach : 0);
  const kept = new Span(file, first.before.start, first.before.start + reach);
  if (![first.after, first.own].every((other) => hasShapeOf(kept, other.file, other.start))) return [];
  const points = Array.from({ length: reach }, (_, index) => pointAt(index + 1)).map((point) => {
    const [old, next, own] = gapsOf(point);
    const isOuter = isAtEndOf(clause, point.before.start);
    return { point, old, next, own, isOuter };
  });
  const isLaidOutAlike = points.every(({ old, own, isOuter }) => isOuter || layoutOf(old) === layoutOf(own));
  return points
    .filter(({ old, next, isOuter }) =>
      isOuter ? changesComment(old, next) : isLaidOutAlike && layoutOf(old) !== layoutOf(next),
    )
    .map(({ point }) => point);
}

/** Whether nothing of the clause is written on one side of a position. */
function isAtEndOf({ file, start, end }: Span, position: number): boolean {
  return [new Span(file, start, position), new Span(file, position, end)].some((side) => written(side).tokens === 0);
}

/** Without its spaces and margins. */
function layoutOf({ tail, head }: Trivia): string {
  return (tail + head).replace(/[ \t\r]/g, '');
}

/** And leaves the next line's margin as it was. */
function changesComment(old: Trivia, next: Trivia): boolean {
  const marginOf = ({ head }: Trivia) => head.replace(/^[^]*[\r\n]/, '');
  const isCommented = [old, next].some(({ tail, head }) => hasComment(tail + head));
  return isCommented && layoutOf(old) !== layoutOf(next) && marginOf(old) === marginOf(next);
}
