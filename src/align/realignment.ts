/**
 * Where two alignments are possible, prefers the one in which equal names meet.
 *
 * A walk takes any name for any other, so between `post(to, title, text)` and `post(to, text, device)` it sees two changed
 * names. Each stretch with a difference in which names could meet better is therefore aligned again, exhaustively.
 */
import { Span } from '../code/span';
import { isIdentifier, positionsOf } from '../code/words';
import { alignRows, LONGEST_REACH, TokenRow } from './extension';
import { Points, Side } from './likeness';
import { appendPiece, type Piece, piecesWithin } from './token-alignment';
import type { TrueRenaming } from './true-renaming';

/** In tokens that agree: what is aligned again on each side of a difference. */
const MARGIN = 6;
const SHORTEST_REWRITE = 3;

/** From a token of each copy that are aligned, up to two others. */
interface Stretch {
  aStart: number;
  aEnd: number;
  bStart: number;
  bEnd: number;
  /** The names that meet another than they should. */
  misfits: { left: number; right: number }[];
  /** Whether it has a hole with several tokens on both sides, some of which may agree. */
  isRewritten?: boolean;
}

const [aRow, bRow] = [new TokenRow(), new TokenRow()];

/** Nothing if the pieces are as good as any. */
export function realigned(from: Span, to: Span, pieces: readonly Piece[], renaming: TrueRenaming): Piece[] | undefined {
  const [a, b] = [new Side(from.file), new Side(to.file)];
  const expectedAt = (left: number) => {
    const target = renaming.targetOf(left);
    return target === undefined ? a.hashAt(left) : b.hashAt(target);
  };
  const fits = (left: number, right: number) => expectedAt(left) === b.hashAt(right) || !isIdentifier(from.file, left);
  const result: Piece[] = [];
  let wordsOfB: Set<number> | undefined;
  let done = { a: from.start, b: to.start };
  const keepUpTo = (aEnd: number, bEnd: number) => {
    const [aRest, bRest] = [new Span(from.file, done.a, aEnd), new Span(to.file, done.b, bEnd)];
    for (const piece of piecesWithin(pieces, aRest, bRest)) appendPiece(result, piece);
  };

  for (const { aStart, aEnd, bStart, bEnd, misfits, isRewritten } of stretchesOf(from, to, pieces, fits)) {
    if ((misfits.length === 0 && !isRewritten) || Math.max(aEnd - aStart, bEnd - bStart) > LONGEST_REACH) continue;
    aRow.read({ file: from.file, from: aStart, tokens: aEnd - aStart }, 1);
    bRow.read({ file: to.file, from: bStart, tokens: bEnd - bStart }, 1);
    for (const left of positionsOf(new Span(from.file, aStart, aEnd))) {
      if (!isIdentifier(from.file, left)) continue;
      aRow.keys[left - aStart] = expectedAt(left);
      const hasPartner = a.isVocabulary(left) || (wordsOfB ??= hashesIn(b, to)).has(expectedAt(left));
      if (hasPartner) aRow.pointsIfChanged[left - aStart] = Points.splitVariable;
    }
    const has = (row: TokenRow, key: number) => row.keys.subarray(0, row.length).includes(key);
    const mayMeet = misfits.some(({ left, right }) => has(bRow, expectedAt(left)) || has(aRow, b.hashAt(right)));
    if (!mayMeet && !isRewritten) continue;
    keepUpTo(aStart, bStart);
    for (const [left, right] of alignRows(aRow, bRow))
      appendPiece(result, { a: aStart + left, b: bStart + right, length: 1 });
    done = { a: aEnd, b: bEnd };
  }
  if (done.a === from.start) return undefined;
  keepUpTo(from.end, to.end);
  return result;
}

function hashesIn(side: Side, span: Span): Set<number> {
  return new Set(positionsOf(span).map((position) => side.hashAt(position)));
}

/** Around each hole and each name that does not fit. Those whose margins would overlap are one, while it is short enough. */
function stretchesOf(from: Span, to: Span, pieces: readonly Piece[], fits: (left: number, right: number) => boolean) {
  const stretches: Stretch[] = [];
  /** Where the tokens that agree in a row began. */
  let agreed = { a: from.start, b: to.start };
  const interrupt = (aStart: number, bStart: number, aEnd: number, bEnd: number) => {
    const run = aStart - agreed.a;
    let last = stretches.at(-1);
    const isTooLong = last && Math.max(aEnd - last.aStart, bEnd - last.bStart) + MARGIN > LONGEST_REACH;
    if (!last || run >= 2 * MARGIN || isTooLong) {
      const margin = Math.min(MARGIN, last ? run >> 1 : run);
      if (last) [last.aEnd, last.bEnd] = [agreed.a + margin, agreed.b + margin];
      stretches.push((last = { aStart: aStart - margin, bStart: bStart - margin, aEnd, bEnd, misfits: [] }));
    }
    agreed = { a: aEnd, b: bEnd };
    return last;
  };

  let [left, right] = [from.start, to.start];
  for (const { a, b, length } of [...pieces, { a: from.end, b: to.end, length: 0 }]) {
    const stretch = left < a || right < b ? interrupt(left, right, a, b) : undefined;
    if (stretch && Math.min(a - left, b - right) >= SHORTEST_REWRITE) stretch.isRewritten = true;
    for ([left, right] = [a, b]; left < a + length; left++, right++)
      if (!fits(left, right)) interrupt(left, right, left + 1, right + 1).misfits.push({ left, right });
  }
  const [last, margin] = [stretches.at(-1), Math.min(MARGIN, from.end - agreed.a)];
  if (last) [last.aEnd, last.bEnd] = [agreed.a + margin, agreed.b + margin];
  return stretches;
}
