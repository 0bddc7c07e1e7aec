/**
 * Finds the best alignment of two short stretches by trying all: beside a hunk, or where two copies differ.
 *
 * This is Gotoh's alignment with affine gaps (1982), anchored at one end. If the other end is free, it gives up on cells
 * that fall far below the best, as BLAST's does (Altschul et al., 1997). Cost: at most the square of the reach.
 */
import type { SourceFile } from '../code/source-file';
import { isBetweenClauses } from '../code/structure';
import { shapeOf } from '../pstring/codes';
import { HoleCost, Points, Side } from './likeness';

/** Tokens count double against holes, as they do when a walk chooses where to resume. */
const WEIGHT = 2;
const DROP_OFF = 50;
const NEVER = -1e9;

export const LONGEST_REACH = 96;
const WIDTH = LONGEST_REACH + 1;

/** From a token on, in one direction. */
export interface Ray {
  file: SourceFile;
  from: number;
  tokens: number;
}

/** A position in the old code and the one that stands for it in a copy. */
export type Pair = readonly [old: number, own: number];

/** The tokens of a ray, nearest first. Each is compared with up to a hundred others. */
export class TokenRow {
  readonly shapes = new Int32Array(LONGEST_REACH);
  /** Two tokens of one shape are the same word if these are equal. */
  readonly keys = new Int32Array(LONGEST_REACH);
  readonly pointsIfSame = new Int32Array(LONGEST_REACH);
  readonly pointsIfChanged = new Int32Array(LONGEST_REACH);
  /** What it costs to start a hole at each. Of holes that cost the same otherwise, that of whole statements wins. */
  readonly holeStarts = new Int32Array(LONGEST_REACH);
  length = 0;

  read({ file, from, tokens }: Ray, direction: number): this {
    const side = new Side(file);
    for (let step = 0, position = from; step < tokens; step++, position += direction) {
      this.shapes[step] = shapeOf(side.codes[position]);
      this.keys[step] = side.hashAt(position);
      this.pointsIfSame[step] = side.pointsAt(position);
      this.pointsIfChanged[step] = side.pointsIfChangedAt(position);
      this.holeStarts[step] = HoleCost.start + Number(!isBetweenClauses(file, direction > 0 ? position : position + 1));
    }
    this.length = tokens;
    return this;
  }

  gainOf(step: number, other: TokenRow, otherStep: number): number {
    if (this.shapes[step] !== other.shapes[otherStep]) return WEIGHT * Points.otherShape;
    return WEIGHT * (this.keys[step] === other.keys[otherStep] ? this.pointsIfSame : this.pointsIfChanged)[step];
  }
}

/** What two tokens gain as a pair. */
export function pointsOf(a: SourceFile, old: number, b: SourceFile, own: number): number {
  if (shapeOf(a.codes[old]) !== shapeOf(b.codes[own])) return WEIGHT * Points.otherShape;
  const side = new Side(a);
  const isSame = side.hashAt(old) === b.syntax.wordHashes[b.syntax.words[own]];
  return WEIGHT * (isSame ? side.pointsAt(old) : side.pointsIfChangedAt(old));
}

const [oldRow, ownRow] = [new TokenRow(), new TokenRow()];

/** The pairs of like shape, nearest first, for as far as that pays. */
export function extend(old: Ray, own: Ray, direction: 1 | -1): Pair[] {
  const [olds, owns] = [oldRow.read(old, direction), ownRow.read(own, direction)];
  const steps = traceBack(olds, owns, fill(olds, owns, DROP_OFF), Step.Paired);
  return steps.map(([row, column]) => [old.from + row * direction, own.from + column * direction]);
}

/** The steps along each row that are pairs of like shape, if both must be followed to their ends. */
export function alignRows(olds: TokenRow, owns: TokenRow): Pair[] {
  fill(olds, owns, Infinity);
  const corner = olds.length * WIDTH + owns.length;
  return traceBack(olds, owns, corner, bestStep(corner));
}

const enum Step {
  Paired,
  SkippedOld,
  SkippedOwn,
}

/** For each cell and each last step, the best points. Shared by all calls. */
const points = [0, 1, 2].map(() => new Int32Array(WIDTH * WIDTH));
const [paired, skippedOld, skippedOwn] = points;

/** Returns the cell with the most points. */
function fill(olds: TokenRow, owns: TokenRow, dropOff: number): number {
  let [top, topCell] = [0, 0];
  // The live cells of the row above are the columns [first, end).
  for (let row = 0, first = 0, end = 0; row <= olds.length; row++) {
    let [nextFirst, nextEnd] = [-1, 0];
    for (let column = first; column <= owns.length && (column <= end || column === nextEnd); column++) {
      const cell = row * WIDTH + column;
      paired[cell] = cell === 0 ? 0 : NEVER;
      if (column > first && column <= end) {
        paired[cell] = best(cell - WIDTH - 1) + olds.gainOf(row - 1, owns, column - 1);
      }
      skippedOld[cell] =
        column < end ? skip(skippedOld[cell - WIDTH], best(cell - WIDTH) - olds.holeStarts[row - 1]) : NEVER;
      skippedOwn[cell] =
        column > first ? skip(skippedOwn[cell - 1], best(cell - 1) - owns.holeStarts[column - 1]) : NEVER;
      if (paired[cell] > top) [top, topCell] = [paired[cell], cell];
      if (best(cell) < top - dropOff) continue;
      if (nextFirst < 0) nextFirst = column;
      nextEnd = column + 1;
    }
    if (nextFirst < 0) break;
    [first, end] = [nextFirst, nextEnd];
  }
  return topCell;
}

function traceBack(olds: TokenRow, owns: TokenRow, cell: number, step: Step): Pair[] {
  const pairs: Pair[] = [];
  while (cell > 0) {
    const from = cell - (step === Step.Paired ? WIDTH + 1 : step === Step.SkippedOld ? WIDTH : 1);
    const [row, column] = [Math.floor(from / WIDTH), from % WIDTH];
    if (step === Step.Paired && olds.shapes[row] === owns.shapes[column]) pairs.push([row, column]);
    const goesOn = step !== Step.Paired && points[step][cell] === points[step][from] - HoleCost.token;
    if (!goesOn) step = bestStep(from);
    cell = from;
  }
  return pairs.reverse();
}

function best(cell: number): number {
  return Math.max(paired[cell], skippedOld[cell], skippedOwn[cell]);
}

function bestStep(cell: number): Step {
  return paired[cell] === best(cell)
    ? Step.Paired
    : skippedOld[cell] === best(cell)
      ? Step.SkippedOld
      : Step.SkippedOwn;
}

function skip(inHole: number, opening: number): number {
  return Math.max(inHole, opening) - HoleCost.token;
}
