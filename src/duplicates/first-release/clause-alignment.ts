/**
 * Lines up two stretches of code that p-match under one renaming, except for a few statements.
 *
 * The code is cut into clauses at both ends of every unit: a simple statement, the head of a block, a closing brace.
 * From an anchor, equal clauses are paired in both directions. At a difference, the skip that gains most is taken.
 */
import { Renaming } from '../../align/renaming';
import { firstWhere } from '../../base/arrays';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import { clauseCuts } from '../../code/structure';

/** Tokens that p-match: from `a` in the one file and from `b` in the other. */
export interface ClausePiece {
  a: number;
  b: number;
  length: number;
}

/** Clauses skipped at once, on either side: a few statements, or a small block. */
const LONGEST_SKIP = 8;
/** A skip is judged by so many of the tokens after it, and fewer than the least are chance. */
const LOOKAHEAD = { least: 6, most: 60 };

/** The first cut at or after `position`. */
function indexOfCut(cuts: Int32Array, position: number): number {
  return firstWhere(0, cuts.length, (index) => cuts[index] >= position);
}

/** A stretch within which to align. */
export interface AlignmentScope {
  file: SourceFile;
  cuts: Int32Array;
}

export function scopeOf(span: Span): AlignmentScope {
  return { file: span.file, cuts: clauseCuts(span) };
}

/** The paired clauses, in order, around an anchor: a position in each scope. */
export function align(a: AlignmentScope, b: AlignmentScope, aAnchor: number, bAnchor: number): ClausePiece[] {
  const aligner = new Aligner(a, b);
  const [aCut, bCut] = [indexOfCut(a.cuts, aAnchor), indexOfCut(b.cuts, bAnchor)];
  const after = aligner.extend(aCut, bCut, 1);
  const before = aligner.extend(aCut - 1, bCut - 1, -1);
  return before.reverse().concat(after);
}

export function areAdjacent(previous: ClausePiece, next: ClausePiece): boolean {
  return previous.a + previous.length === next.a && previous.b + previous.length === next.b;
}

class Aligner {
  private readonly renaming: Renaming;
  private readonly aCuts: Int32Array;
  private readonly bCuts: Int32Array;

  constructor(a: AlignmentScope, b: AlignmentScope) {
    this.renaming = new Renaming(a.file, b.file);
    [this.aCuts, this.bCuts] = [a.cuts, b.cuts];
  }

  extend(aClause: number, bClause: number, direction: 1 | -1): ClausePiece[] {
    const pieces: ClausePiece[] = [];
    for (;;) {
      for (let length; (length = this.pair(aClause, bClause)) > 0; aClause += direction, bClause += direction) {
        pieces.push({ a: this.aCuts[aClause], b: this.bCuts[bClause], length });
      }
      const resumed = this.bestSkip(aClause, bClause, direction);
      if (!resumed) return pieces;
      [aClause, bClause] = resumed;
    }
  }

  /** Binds two clauses and returns their length, or 0 if they do not match. */
  private pair(aClause: number, bClause: number): number {
    const { aCuts, bCuts } = this;
    if (!isClause(aCuts, aClause) || !isClause(bCuts, bClause)) return 0;
    const length = aCuts[aClause + 1] - aCuts[aClause];
    const isEqual = length === bCuts[bClause + 1] - bCuts[bClause];
    return isEqual && this.renaming.bindAll(aCuts[aClause], bCuts[bClause], length) ? length : 0;
  }

  private bestSkip(aFrom: number, bFrom: number, direction: number): [number, number] | undefined {
    const { aCuts, bCuts } = this;
    let best: [number, number] | undefined;
    let bestGain = -Infinity;
    for (let aSkip = 0, a = aFrom; aSkip <= LONGEST_SKIP && isClause(aCuts, a); aSkip++, a += direction) {
      for (let bSkip = 0, b = bFrom; bSkip <= LONGEST_SKIP && isClause(bCuts, b); bSkip++, b += direction) {
        const ahead = this.lookAhead(a, b, direction);
        const gain = 2 * ahead - Math.abs(aCuts[a] - aCuts[aFrom]) - Math.abs(bCuts[b] - bCuts[bFrom]);
        if (ahead > 0 && gain > bestGain) [best, bestGain] = [[a, b], gain];
      }
    }
    return best;
  }

  /** How many tokens match from two clauses on. Too few count as none, unless they finish both scopes. */
  private lookAhead(a: number, b: number, direction: number): number {
    const { mark } = this.renaming;
    let tokens = 0;
    for (let length; tokens < LOOKAHEAD.most && (length = this.pair(a, b)) > 0; a += direction, b += direction) {
      tokens += length;
    }
    if (tokens === 0) return 0;
    this.renaming.rollBack(mark);
    const isFinished = !isClause(this.aCuts, a) && !isClause(this.bCuts, b);
    return tokens >= LOOKAHEAD.least || isFinished ? Math.min(tokens, LOOKAHEAD.most) : 0;
  }
}

function isClause(cuts: Int32Array, index: number): boolean {
  return index >= 0 && index < cuts.length - 1;
}
