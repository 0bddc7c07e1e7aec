/** From the anchors that two files share to the near copies between them. The result depends on nothing else. */
import { arePMatch } from '../../align/correspondence';
import { Side } from '../../align/likeness';
import { pointsAhead } from '../../align/resumption';
import { piecesWithin, TokenAligner } from '../../align/token-alignment';
import { NONE } from '../../base/none';
import type { Steps } from '../../base/steps';
import { type Nesting, nestingOf } from '../../code/nesting';
import type { SourceFile } from '../../code/source-file';
import { UnitFlag } from '../../syntax/unit-flags';
import type { Candidate } from '../results';
import { Cut, scoreOfPair } from '../screening/screening';
import { Coverage } from './coverage';
import { type Run, wholeRuns } from './whole-runs';

/** Fewer points for each token of `minTokens` are mostly punctuation. */
const LEAST_POINTS_PER_TOKEN = 1.3;
/** A hit with no other nearby is mostly an idiom. It is followed only if it has these points before any difference. */
const LEAST_POINTS_ALONE = 42;

const aligner = new TokenAligner();

/** `hits` are positions in the two files, by turns. If the files are one, each first position is the earlier. */
export function* linkFiles(a: SourceFile, b: SourceFile, hits: number[], minTokens: number): Steps<Candidate[]> {
  const links: Candidate[] = [];
  const coverage = new Coverage(hits);
  for (let hit = 0; hit < hits.length; hit += 2) {
    if (!coverage.isOpen(hit)) continue;
    const [aSeed, bSeed] = [hits[hit], hits[hit + 1]];
    const [aWhole, bSide] = a === b ? sidesInOneFile(a, aSeed, bSeed) : [new Side(a), new Side(b)];
    const { start, end } = coverage.reachOf(hit);
    const aSide = new Side(a, Math.max(start, aWhole.start), Math.min(end, aWhole.end));
    const pointsFrom = (offset: number, direction: number) =>
      pointsAhead(aSide, bSide, aSeed + offset, bSeed + offset, direction);
    if (coverage.isAlone(hit) && pointsFrom(0, 1) + pointsFrom(-1, -1) < LEAST_POINTS_ALONE) continue;
    const pieces = aligner.around(aSide, bSide, aSeed, bSeed);
    if (pieces.length === 0) continue;
    coverage.add(pieces);
    for (const run of wholeRuns(a, b, pieces, aligner.points, minTokens * LEAST_POINTS_PER_TOKEN)) {
      if (Math.min(run.a.tokens, run.b.tokens) < minTokens || isPlainMatch(run)) continue;
      const score = scoreOfPair(run.a, run.b, piecesWithin(pieces, run.a, run.b));
      if (score >= Cut.hint) links.push({ copies: [run.a, run.b], score, isMatch: false });
    }
    yield;
  }
  return links;
}

/** Those are found with all their copies at once, by sorting. */
function isPlainMatch({ a, b, isPlain }: Run): boolean {
  return isPlain && arePMatch(a, b);
}

/**
 * Neither side may run into the other's seed. Seeds in two functions keep to those, or a row of like functions would be
 * cut at any phase, and paired two by two.
 */
function sidesInOneFile(file: SourceFile, aSeed: number, bSeed: number): [Side, Side] {
  const nesting = nestingOf(file.syntax);
  const [aNode, bNode] = [homeOf(nesting, aSeed, bSeed), homeOf(nesting, bSeed, aSeed)];
  if (aNode === NONE || bNode === NONE) return [new Side(file, 0, bSeed), new Side(file, aSeed + 1)];
  const sideOf = (node: number) => new Side(file, nesting.starts[node], nesting.ends[node]);
  return [sideOf(aNode), sideOf(bNode)];
}

/** The largest node that holds a position and not the other, if a function lies on the way up to it. */
function homeOf(nesting: Nesting, position: number, other: number): number {
  const { starts, ends, parents, flags } = nesting;
  let home = NONE;
  for (let node = nesting.innermostAt(position); node !== NONE; node = parents[node]) {
    if (starts[node] <= other && other < ends[node]) break;
    if (home !== NONE || flags[node] & UnitFlag.function) home = node;
  }
  return home;
}
