/** The stretches that one copy has where the other has something else, or nothing. */
import { Span } from '../code/span';
import { WordClass } from '../syntax/word-class';
import { Side } from './likeness';
import type { Piece } from './token-alignment';

export interface Hole {
  from: Span;
  to: Span;
}

/** The holes between the pieces that align two copies, each moved to where it is most whole, and the pieces after that. */
export function withHoles(from: Span, to: Span, aligned: readonly Piece[]): { pieces: Piece[]; holes: Hole[] } {
  const ending = { a: from.end, b: to.end, length: 0 };
  const pieces = [{ a: from.start, b: to.start, length: 0 }, ...aligned.map((piece) => ({ ...piece })), ending];
  const holes: Hole[] = [];
  for (let index = 1; index < pieces.length; index++) {
    const [before, after] = [pieces[index - 1], pieces[index]];
    if (before.a + before.length === after.a && before.b + before.length === after.b) continue;
    const shift = slide(new Side(from.file), new Side(to.file), before, after);
    before.length -= shift;
    [after.a, after.b, after.length] = [after.a - shift, after.b - shift, after.length + shift];
    holes.push({
      from: new Span(from.file, before.a + before.length, after.a),
      to: new Span(to.file, before.b + before.length, after.b),
    });
  }
  return { pieces: pieces.filter(({ length }) => length > 0), holes };
}

/**
 * How far to move an insertion back so that it is whole; forwards is below 0. An alignment takes all that agrees before
 * it makes a hole, so for `log.open(); log.close();` against `log.close();` it gives `open(); log.`.
 */
function slide(a: Side, b: Side, before: Piece, after: Piece): number {
  const [aStart, bStart] = [before.a + before.length, before.b + before.length];
  if (aStart < after.a && bStart < after.b) return 0;
  const [side, start, end, other, place] =
    aStart < after.a ? [a, aStart, after.a, b, bStart] : [b, bStart, after.b, a, aStart];
  // Equal names that have met stay together.
  const mayStandFor = (fresh: number, old: number, partner: number) =>
    side.hashAt(fresh) === side.hashAt(old) ||
    (side.keyAt(fresh) === side.keyAt(old) && side.hashAt(old) !== other.hashAt(partner));
  let best = { shift: 0, merit: wholeness(side, start, end) };
  const consider = (shift: number) => {
    const merit = wholeness(side, start - shift, end - shift);
    if (merit > best.merit) best = { shift, merit };
  };
  const [back, ahead] = [before, after].map(({ length }) => Math.min(length, end - start));
  for (let shift = 1; shift <= back && mayStandFor(end - shift, start - shift, place - shift); shift++) consider(shift);
  for (let step = 0; step < ahead && mayStandFor(start + step, end + step, place + step); step++) consider(-step - 1);
  return best.shift;
}

/** Brackets that pair up count most, and then where a statement's end is. */
function wholeness(side: Side, start: number, end: number): number {
  const isTerminator = (position: number) => Number(side.classAt(position) === WordClass.Terminator);
  return (isBalanced(side, start, end) ? 3 : 0) + isTerminator(end - 1) - isTerminator(start);
}

export function isBalanced(side: Side, start: number, end: number): boolean {
  let depth = 0;
  for (let position = start; position < end && depth >= 0; position++) {
    const wordClass = side.classAt(position);
    if (wordClass === WordClass.Closing) depth--;
    else if (wordClass === WordClass.Opening || wordClass === WordClass.OpeningParenthesis) depth++;
  }
  return depth === 0;
}
