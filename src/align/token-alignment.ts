/**
 * Lines up code that is alike but for holes: an added statement, an expression for a name, another operator.
 *
 * This is seed and extend with a drop-off, as in gapped BLAST (Altschul and others, 1997). From a pair of tokens that
 * are known to correspond, it walks along both sides while they agree under one renaming, takes the best skip where
 * they do not, and gives up when it has lost too many of the points that it had. Cost: linear in what it covers.
 */
import { withRoom } from '../base/arrays';
import type { Span } from '../code/span';
import { shapeOf } from '../pstring/codes';
import { WordClass } from '../syntax/word-class';
import { holeCost, Points, Side } from './likeness';
import { bestSkip } from './resumption';

/** Tokens of the same shapes: from `a` on the one side and from `b` on the other. */
export interface Piece {
  a: number;
  b: number;
  length: number;
}

/** How many points may be lost since the best so far. The more there are, the larger the hole that is worth crossing. */
const DROP_OFF = { least: 20, ofPoints: 0.8, most: 200 };

/** What each word of one side stands for on the other. An entry counts only if it was made in this round. */
class Bindings {
  private entries: Int32Array = new Int32Array(0);
  private round = 0;

  clear(wordCount: number): void {
    this.entries = withRoom(this.entries, 2 * wordCount);
    this.round++;
  }

  get(word: number): number {
    return this.entries[2 * word] === this.round ? this.entries[2 * word + 1] : -1;
  }

  set(word: number, other: number): void {
    this.entries[2 * word] = this.round;
    this.entries[2 * word + 1] = other;
  }
}

/** Its buffers are reused, so `points` holds for the latest alignment only. */
export class TokenAligner {
  /** What each aligned token of the first side earned, by its position. */
  points: Int32Array = new Int32Array(0);
  private readonly forward = new Bindings();
  private readonly backward = new Bindings();
  private total = 0;
  private best = 0;

  /** The pieces, in order, around two positions that correspond. */
  around(a: Side, b: Side, aSeed: number, bSeed: number): Piece[] {
    this.reset(a, b);
    const after = this.extend(a, b, aSeed, bSeed, 1, false);
    this.total = this.best;
    const pieces = this.extend(a, b, aSeed - 1, bSeed - 1, -1, false).reverse();
    for (const piece of after) appendPiece(pieces, piece);
    return pieces;
  }

  /** The pieces, in order, of two sides that are known to be copies. */
  across(a: Side, b: Side): Piece[] {
    this.reset(a, b);
    const pieces = this.extend(a, b, a.start, b.start, 1, true);
    const last = pieces.at(-1) ?? { a: a.start, b: b.start, length: 0 };
    // An ending can be too short to resume at.
    const room = Math.min(a.end - last.a, b.end - last.b) - last.length;
    let length = 0;
    while (length < room && a.keyAt(a.end - length - 1) === b.keyAt(b.end - length - 1)) length++;
    if (length > 0) appendPiece(pieces, { a: a.end - length, b: b.end - length, length });
    return pieces;
  }

  private reset(a: Side, b: Side): void {
    this.points = withRoom(this.points, a.end);
    this.forward.clear(a.hashes.length);
    this.backward.clear(b.hashes.length);
    this.total = this.best = 0;
  }

  private extend(a: Side, b: Side, left: number, right: number, direction: number, isCertain: boolean): Piece[] {
    const pieces: Piece[] = [];
    for (let length = 0, isForced = false; ;) {
      const room = Math.min(a.room(left, direction), b.room(right, direction));
      const walked = this.walk(a, b, left, right, direction, room, isForced);
      length += walked;
      left += walked * direction;
      right += walked * direction;

      const dropOff = Math.min(DROP_OFF.least + DROP_OFF.ofPoints * this.best, DROP_OFF.most);
      const budget = isCertain ? Infinity : dropOff - (this.best - this.total);
      const skip = walked < room && budget > 0 ? bestSkip(a, b, left, right, direction, budget) : undefined;
      isForced = true;
      if (skip && skip.a + skip.b === 0) continue;

      const back = direction > 0 ? -length : 1;
      if (length > 0) pieces.push({ a: left + back, b: right + back, length });
      if (!skip) return pieces;
      this.total -= holeCost(skip.a, skip.b);
      length = 0;
      left += skip.a * direction;
      right += skip.b * direction;
    }
  }

  /** How many tokens agree. It stops at a name that costs points, which may be the start of a hole, unless forced past. */
  private walk(a: Side, b: Side, left: number, right: number, direction: number, room: number, isForced: boolean) {
    let walked = 0;
    for (; walked < room && shapeOf(a.codes[left]) === shapeOf(b.codes[right]); left += direction, right += direction) {
      const points = this.pointsFor(a, b, left, right);
      if (points < 0 && !(isForced && walked === 0)) break;
      this.forward.set(a.words[left], b.words[right]);
      this.backward.set(b.words[right], a.words[left]);
      this.points[left] = points;
      this.total += points;
      this.best = Math.max(this.best, this.total);
      walked++;
    }
    return walked;
  }

  private pointsFor(a: Side, b: Side, left: number, right: number): number {
    const isSame = a.hashAt(left) === b.hashAt(right);
    if (a.classAt(left) < WordClass.Variable) return isSame ? a.pointsAt(left) : Points.changedLiteral;
    const known = this.forward.get(a.words[left]);
    const isBound = known === b.words[right];
    if (a.isVocabulary(left)) return isSame ? Points.vocabulary : isBound ? 0 : Points.changedVocabulary;
    if (isSame) return Points.word;
    return isBound || (known < 0 && this.backward.get(b.words[right]) < 0)
      ? Points.renamedVariable
      : Points.splitVariable;
  }
}

/** Joins it to the last piece if it goes on from there. */
export function appendPiece(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  if (last && last.a + last.length === piece.a && last.b + last.length === piece.b) last.length += piece.length;
  else pieces.push(piece);
}

const aligner = new TokenAligner();

/** Which tokens of two copies stand for each other. */
export function alignCopies(a: Span, b: Span): Piece[] {
  let isParallel = a.tokens === b.tokens;
  for (let offset = 0; isParallel && offset < a.tokens; offset++) {
    isParallel = shapeOf(a.file.codes[a.start + offset]) === shapeOf(b.file.codes[b.start + offset]);
  }
  if (isParallel) return [{ a: a.start, b: b.start, length: a.tokens }];
  return aligner.across(new Side(a.file, a.start, a.end), new Side(b.file, b.start, b.end));
}

/** Cut to what lies in both spans. */
export function piecesWithin(pieces: readonly Piece[], a: Span, b: Span): Piece[] {
  return pieces.flatMap((piece) => {
    const from = Math.max(0, a.start - piece.a, b.start - piece.b);
    const to = Math.min(piece.length, a.end - piece.a, b.end - piece.b);
    return from < to ? [{ a: piece.a + from, b: piece.b + from, length: to - from }] : [];
  });
}
