/** The stretches that one copy has where the other has something else, or nothing. */
import { WordClass } from '../syntax/word-class';
import { Side } from './likeness';
import { Span } from '../code/span';
import { alignCopies, type Piece } from './token-alignment';

export interface Hole {
  from: Span;
  to: Span;
}

export interface Correspondence {
  pieces: Piece[];
  holes: Hole[];
}

export function correspondence(from: Span, to: Span): Correspondence {
  const ending = { a: from.end, b: to.end, length: 0 };
  const pieces = [{ a: from.start, b: to.start, length: 0 }, ...alignCopies(from, to), ending];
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
 * How far to move an insertion back so that it is whole. An alignment takes all that agrees before it makes a hole, so
 * for `log.open(); log.close();` against `log.close();` it gives `open(); log.`.
 */
function slide(a: Side, b: Side, before: Piece, after: Piece): number {
  const [aStart, bStart] = [before.a + before.length, before.b + before.length];
  if (aStart < after.a && bStart < after.b) return 0;
  const [side, start, end] = aStart < after.a ? [a, aStart, after.a] : [b, bStart, after.b];
  let best = { shift: 0, merit: wholeness(side, start, end) };
  for (let shift = 1; shift <= Math.min(before.length, end - start); shift++) {
    const [left, right] = [start - shift, end - shift];
    if (side.hashAt(left) !== side.hashAt(right) && side.keyAt(left) !== side.keyAt(right)) break;
    const merit = wholeness(side, left, right);
    if (merit > best.merit) best = { shift, merit };
  }
  return best.shift;
}

/** Brackets that pair up count most, and then an end where a statement ends. */
function wholeness(side: Side, start: number, end: number): number {
  let depth = 0;
  for (let position = start; position < end && depth >= 0; position++) {
    const wordClass = side.classAt(position);
    if (wordClass === WordClass.Closing) depth--;
    else if (wordClass === WordClass.Opening || wordClass === WordClass.OpeningParenthesis) depth++;
  }
  return (depth === 0 ? 2 : 0) + (side.classAt(end - 1) === WordClass.Terminator ? 1 : 0);
}
