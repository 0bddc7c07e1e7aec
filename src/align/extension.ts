/**
 * Lines up the tokens on one side of a hunk with those beside a candidate, for as far as that pays.
 *
 * This is Gotoh's alignment with affine gaps (1982), anchored at one end and free at the other, and it gives up on cells
 * that fall far below the best, as BLAST's does (Altschul et al., 1997). Equal words pay most, so it follows what the
 * code says and not only its shape. Cost: at most the square of the reach.
 */
import type { SourceFile } from '../code/source-file';
import { shapeOf } from '../pstring/codes';
import { TokenKind } from '../syntax/token-kind';
import type { Pair } from '../changes/results';
import { wordKey } from '../code/words';

const Points = { symbol: 2, sameWord: 6, otherWord: 1, mismatch: -5, gapStart: -8, gapToken: -1, giveUp: -50 };
const NEVER = -1e9;

export const LONGEST_REACH = 96;
const WIDTH = LONGEST_REACH + 1;

/** From a token on, in one direction. */
export interface Ray {
  file: SourceFile;
  from: number;
  tokens: number;
}

const enum Step {
  Paired,
  SkippedOld,
  SkippedOwn,
}

/** For each cell and each last step, the best points. Shared by all calls. */
const points = [0, 1, 2].map(() => new Int32Array(WIDTH * WIDTH));
const [paired, skippedOld, skippedOwn] = points;

export function pointsOf(a: SourceFile, old: number, b: SourceFile, own: number): number {
  if (shapeOf(a.codes[old]) !== shapeOf(b.codes[own])) return Points.mismatch;
  if (a.syntax.kindOf(old) === TokenKind.Static) return Points.symbol;
  return wordKey(a, old) === wordKey(b, own) ? Points.sameWord : Points.otherWord;
}

/** The tokens of a ray, nearest first. Each is compared with up to a hundred others. */
class Tokens {
  readonly shapes = new Int32Array(LONGEST_REACH);
  /** 0 for a keyword or a punctuation mark. */
  readonly keys = new Int32Array(LONGEST_REACH);

  read({ file, from, tokens }: Ray, direction: number): void {
    for (let step = 0, position = from; step < tokens; step++, position += direction) {
      this.shapes[step] = shapeOf(file.codes[position]);
      this.keys[step] = file.syntax.kindOf(position) === TokenKind.Static ? 0 : wordKey(file, position);
    }
  }
}

const [olds, owns] = [new Tokens(), new Tokens()];

/** As `pointsOf`. */
function gainOf(a: Tokens, old: number, b: Tokens, own: number): number {
  if (a.shapes[old] !== b.shapes[own]) return Points.mismatch;
  if (a.keys[old] === 0) return Points.symbol;
  return a.keys[old] === b.keys[own] ? Points.sameWord : Points.otherWord;
}

/** The pairs of like shape, nearest first. */
export function extend(old: Ray, own: Ray, direction: 1 | -1): Pair[] {
  const pairAt = (row: number, column: number): Pair => [
    old.from + (row - 1) * direction,
    own.from + (column - 1) * direction,
  ];
  olds.read(old, direction);
  owns.read(own, direction);
  let [top, topCell] = [0, 0];
  // The live cells of the row above are the columns [first, end).
  for (let row = 0, first = 0, end = 0; row <= old.tokens; row++) {
    let [nextFirst, nextEnd] = [-1, 0];
    for (let column = first; column <= own.tokens && (column <= end || column === nextEnd); column++) {
      const cell = row * WIDTH + column;
      paired[cell] = cell === 0 ? 0 : NEVER;
      if (column > first && column <= end) {
        paired[cell] = best(cell - WIDTH - 1) + gainOf(olds, row - 1, owns, column - 1);
      }
      skippedOld[cell] = column < end ? skip(skippedOld[cell - WIDTH], best(cell - WIDTH)) : NEVER;
      skippedOwn[cell] = column > first ? skip(skippedOwn[cell - 1], best(cell - 1)) : NEVER;
      if (paired[cell] > top) [top, topCell] = [paired[cell], cell];
      if (best(cell) < top + Points.giveUp) continue;
      if (nextFirst < 0) nextFirst = column;
      nextEnd = column + 1;
    }
    if (nextFirst < 0) break;
    [first, end] = [nextFirst, nextEnd];
  }

  const pairs: Pair[] = [];
  for (let cell = topCell, step = Step.Paired; cell > 0;) {
    const from: number = cell - (step === Step.Paired ? WIDTH + 1 : step === Step.SkippedOld ? WIDTH : 1);
    const [a, b] = pairAt(Math.floor(cell / WIDTH), cell % WIDTH);
    if (step === Step.Paired && pointsOf(old.file, a, own.file, b) > 0) pairs.push([a, b]);
    const goesOn: boolean = step !== Step.Paired && points[step][cell] === points[step][from] + Points.gapToken;
    if (!goesOn) {
      step =
        paired[from] === best(from) ? Step.Paired : skippedOld[from] === best(from) ? Step.SkippedOld : Step.SkippedOwn;
    }
    cell = from;
  }
  return pairs.reverse();
}

function best(cell: number): number {
  return Math.max(paired[cell], skippedOld[cell], skippedOwn[cell]);
}

function skip(inGap: number, any: number): number {
  return Math.max(inGap, any + Points.gapStart) + Points.gapToken;
}
