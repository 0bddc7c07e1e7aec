/**
 * Cuts an alignment to whole syntax: on each side a run of sibling statements, a function or an expression.
 *
 * Two nodes can open a copy together if their first aligned tokens stand for each other, and close one if their last do.
 * What they hold before or after those is a hole. For each two lists of siblings, the opening and closing with the most
 * points between them are found in one pass, as for a maximum subarray.
 */
import { holeCost } from '../../align/likeness';
import { type Piece, piecesWithin } from '../../align/token-alignment';
import { firstWhere, withRoom } from '../../base/arrays';
import { NONE } from '../../base/none';
import { type Nesting, nestingOf } from '../../code/nesting';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import { UnitFlag } from '../../syntax/unit-flags';
import { isData } from './anchors';

export interface Run {
  a: Span;
  b: Span;
  points: number;
  /** Whether both sides start and end where a plain match could. */
  isPlain: boolean;
}

/** Statements are preferred to an expression that has about the same points. */
const EXPRESSION_COST = 3;
/** A whole function is what one would share, so it is offered beside any part of it if this share of its tokens is aligned. */
const ALIGNED_IN_FUNCTION = 0.68;

/** No node that reaches further beyond the alignment is looked at. */
const LONGEST_EDGE_HOLE = 200;

interface Opening {
  aNode: number;
  bNode: number;
  /** The running total there, plus the cost of the hole before it. */
  base: number;
}

/** The running total of points before each aligned token of the first side. All alignments share the buffer. */
let totals: Int32Array = new Int32Array(0);

/** `points` are those of the first side's tokens. */
export function wholeRuns(aFile: SourceFile, bFile: SourceFile, pieces: Piece[], points: Int32Array, least: number) {
  if (addUp(pieces, points) < least) return [];
  const [a, b] = [nestingOf(aFile.syntax), nestingOf(bFile.syntax)];
  const openings = new Map<number, Opening>();
  const best = new Map<number, Run>();
  const functions: Run[] = [];
  const keyOf = (aNode: number, bNode: number) => a.listOf(aNode) * (b.starts.length + 2) + b.listOf(bNode);

  for (const aNode of nodesAlong(a, pieces)) {
    const [start, end] = [a.starts[aNode], a.ends[aNode]];
    const firstPiece = firstWhere(0, pieces.length, (index) => pieces[index].a + pieces[index].length > start);
    const lastPiece = firstWhere(firstPiece, pieces.length, (index) => pieces[index].a >= end) - 1;
    if (lastPiece < firstPiece) continue;

    const head = pieces[firstPiece];
    const first = Math.max(start, head.a);
    const bFirst = first + head.b - head.a;
    const earliest =
      first > head.a
        ? bFirst
        : firstPiece > 0
          ? pieces[firstPiece - 1].b + pieces[firstPiece - 1].length
          : bFirst - LONGEST_EDGE_HOLE;
    for (let bNode = b.innermostAt(bFirst); bNode !== NONE && b.starts[bNode] >= earliest; bNode = b.parents[bNode]) {
      const base = totals[first] + holeCost(first - start, bFirst - b.starts[bNode]);
      const key = keyOf(aNode, bNode);
      if (canBeEdge(b, bNode) && base < (openings.get(key)?.base ?? Infinity))
        openings.set(key, { aNode, bNode, base });
    }

    const tail = pieces[lastPiece];
    const last = Math.min(end, tail.a + tail.length) - 1;
    const bLast = last + tail.b - tail.a;
    const latest =
      last + 1 < tail.a + tail.length ? bLast + 1 : (pieces.at(lastPiece + 1)?.b ?? bLast + LONGEST_EDGE_HOLE);
    for (let bNode = b.innermostAt(bLast); bNode !== NONE && b.ends[bNode] <= latest; bNode = b.parents[bNode]) {
      const key = keyOf(aNode, bNode);
      const opening = openings.get(key);
      if (!opening || !canBeEdge(b, bNode)) continue;
      const [aStart, bStart] = [a.starts[opening.aNode], b.starts[opening.bNode]];
      let total = totals[last] + points[last] - holeCost(end - last - 1, b.ends[bNode] - bLast - 1) - opening.base;
      const isExpression = a.isExpression(aNode) || b.isExpression(bNode);
      if (isExpression) total -= EXPRESSION_COST;
      const isFunction = opening.aNode === aNode && (a.flags[aNode] & b.flags[bNode] & UnitFlag.function) !== 0;
      const isBest = total >= least && total > (best.get(key)?.points ?? 0);
      if (!(isBest || isFunction) || (aFile === bFile && end > bStart)) continue;
      const edges = a.flags[opening.aNode] | a.flags[aNode] | b.flags[opening.bNode] | b.flags[bNode];
      const isPlain = !isExpression && !(edges & UnitFlag.filler);
      const run = {
        a: new Span(aFile, aStart, end),
        b: new Span(bFile, bStart, b.ends[bNode]),
        points: total,
        isPlain,
      };
      if (isBest) best.set(key, run);
      if (isFunction) functions.push(run);
    }
  }
  return choose([...best.values()], functions, pieces);
}

/** Fills `totals`, and returns the most points that any stretch has. */
function addUp(pieces: Piece[], points: Int32Array): number {
  totals = withRoom(totals, points.length);
  let [total, lowest, most] = [0, 0, 0];
  pieces.forEach((piece, index) => {
    const before = index > 0 ? pieces[index - 1] : undefined;
    if (before) total -= holeCost(piece.a - before.a - before.length, piece.b - before.b - before.length);
    for (let position = piece.a; position < piece.a + piece.length; position++) {
      lowest = Math.min(lowest, total);
      totals[position] = total;
      total += points[position];
      most = Math.max(most, total - lowest);
    }
  });
  return most;
}

/** The nodes that touch the first side of the alignment and can be an edge, in order. */
function nodesAlong(nesting: Nesting, pieces: Piece[]): number[] {
  const last = pieces[pieces.length - 1];
  const nodes: number[] = [];
  const earliest = pieces[0].a - LONGEST_EDGE_HOLE;
  for (let node = nesting.innermostAt(pieces[0].a); nesting.starts[node] >= earliest; node = nesting.parents[node])
    nodes.push(node);
  nodes.reverse();
  for (let node = nesting.firstFrom(pieces[0].a + 1); nesting.starts[node] < last.a + last.length; node++)
    nodes.push(node);
  return nodes.filter(
    (node) => canBeEdge(nesting, node) && nesting.ends[node] <= last.a + last.length + LONGEST_EDGE_HOLE,
  );
}

function canBeEdge({ flags }: Nesting, node: number): boolean {
  return !isData(flags[node]) && !(flags[node] & UnitFlag.silenced);
}

function isMostlyAligned({ a, b }: Run, pieces: Piece[]): boolean {
  const aligned = piecesWithin(pieces, a, b).reduce((sum, piece) => sum + piece.length, 0);
  return 2 * aligned >= ALIGNED_IN_FUNCTION * (a.tokens + b.tokens);
}

/** The best runs that lie apart, each with the outermost function around it that is a copy too. `functions` are in order. */
function choose(runs: Run[], functions: Run[], pieces: Piece[]): Run[] {
  const chosen: Run[] = [];
  const isFree = (run: Run) => !chosen.some(({ a, b }) => a.overlaps(run.a) || b.overlaps(run.b));
  for (const run of runs.sort((x, y) => y.points - x.points || y.a.tokens - x.a.tokens)) {
    if (!isFree(run)) continue;
    const holds = (outer: Run) => outer.a.contains(run.a) && outer.b.contains(run.b);
    const whole = functions.find((outer) => holds(outer) && isFree(outer) && isMostlyAligned(outer, pieces));
    chosen.push(...new Set([run, whole ?? run]));
  }
  return chosen;
}
