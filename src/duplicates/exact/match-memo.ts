import { matchLength } from '../../pstring/codes';
import type { SourceFile } from '../../code/source-file';
import type { Start } from '../../code/units';

/** Shorter matches are quicker to compare than to look up. */
const WORTH_REMEMBERING = 256;

type Place = Pick<Start, 'file' | 'position'>;

/** A stretch of one file that is known to p-match another at a fixed shift. */
interface Diagonal {
  start: number;
  end: number;
}

/**
 * Measures p-matches, remembering long ones. Any part of a p-match is one too, so when the statements of two long copies
 * are visited in order, all but the first are answered from memory.
 */
export class MatchMemo {
  private readonly fileNumbers = new Map<SourceFile, number>();
  private readonly diagonals = new Map<string, Diagonal>();

  /** How many tokens p-match from `a` and `b` on, given that `known` do, and looking no further than `limit`. */
  length(a: Place, b: Place, known: number, limit: number): number {
    const measure = (from: number, to: number) =>
      matchLength(a.file.codes, a.position, b.file.codes, b.position, from, to);
    const short = measure(known, Math.min(limit, WORTH_REMEMBERING));
    if (short < WORTH_REMEMBERING || short === limit) return short;

    const key = `${this.numberOf(a.file)} ${this.numberOf(b.file)} ${b.position - a.position}`;
    const diagonal = this.diagonals.get(key);
    const remembered = diagonal && diagonal.start <= a.position ? diagonal.end - a.position : 0;
    if (remembered >= limit) return limit;
    const length = measure(Math.max(short, remembered), limit);
    if (length > remembered) this.diagonals.set(key, { start: a.position, end: a.position + length });
    return length;
  }

  private numberOf(file: SourceFile): number {
    const number = this.fileNumbers.get(file) ?? this.fileNumbers.size;
    this.fileNumbers.set(file, number);
    return number;
  }
}
