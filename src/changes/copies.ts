/** From the hits of a hunk's probes to the copies that lack it, and from those of each hunk to a change's. */
import { ensure } from '../code/collections';
import type { SourceFile } from '../code/source-file';
import { compareSpans, Span } from '../code/span';
import type { Steps } from '../pstring/steps';
import { UnitFlag } from '../syntax/unit-flags';
import { renamesOf } from './dictionary';
import { isCopy, type Likeness, likenessOf } from './likeness';
import { linesOf, statementsOf } from './places';
import type { Change, Hunk, MissedCopy, Site } from './results';
import { hasChangeAlready, holdsRemovedWords, SiteFinder } from './sites';
import { functionAt, hasFlagAt, hull } from './structure';
import type { Touched } from './touched';

/** The p-matches of a window of the old code. */
export interface Hits {
  window: Span;
  hits: readonly Span[];
}

/** A place that lacks one hunk. */
export type Lack = Site & Likeness;

const HITS_PER_STEP = 256;

export function* lacksOf(hunk: Hunk, change: Change, found: readonly Hits[], touched: Touched): Steps<Lack[]> {
  const finder = new SiteFinder(hunk);
  const starts = new Map<SourceFile, Set<number>>();
  for (const { window, hits } of found) {
    for (const [index, hit] of hits.entries()) {
      for (const start of finder.startsNear(window, hit)) ensure(starts, hit.file, () => new Set<number>()).add(start);
      if (index % HITS_PER_STEP === 0) yield;
    }
  }
  const lacks: Lack[] = [];
  for (const [file, positions] of starts) {
    for (const start of positions) {
      const own = new Span(file, start, start + hunk.before.tokens);
      if (touched.covers(own)) continue;
      const likeness = likenessApart(hunk, own);
      const isMissed =
        isCopy(likeness, hunk.before) &&
        holdsRemovedWords(hunk, change, own, likeness) &&
        !hasChangeAlready(hunk, own) &&
        !hasFlagAt(file, start, UnitFlag.silenced) &&
        !touched.hasOwnChange(own, likeness.extent, change);
      if (isMissed) lacks.push({ ...likeness, hunk, own });
      yield;
    }
  }
  return bestOfNeighbours(lacks);
}

/** In a run of like statements, each is like the next for as far as the run goes. A copy may not reach its original. */
function likenessApart({ before, after }: Hunk, own: Span): Likeness {
  const likeness = likenessOf(before, own);
  if (own.file !== after.file) return likeness;
  const distance = own.start < after.start ? after.start - own.start : own.end - after.end;
  return likeness.extent.tokens <= distance
    ? likeness
    : likenessOf(before, own, Math.max(0, distance - own.tokens) >> 1);
}

/** Places a few tokens apart are readings of one copy: most of their tokens pair up in the same way. */
function bestOfNeighbours(lacks: Lack[]): Lack[] {
  const taken = new Map<SourceFile, Set<string>>();
  lacks.sort((a, b) => b.pairs.length - a.pairs.length || compareSpans(a.own, b.own));
  return lacks.filter(({ own, pairs }) => {
    const known = ensure(taken, own.file, () => new Set<string>());
    const marks = pairs.filter(([old]) => old % 8 === 0).map((pair) => pair.join());
    if (4 * marks.filter((mark) => known.has(mark)).length > marks.length) return false;
    for (const mark of marks) known.add(mark);
    return true;
  });
}

/** Joins the places that lack successive hunks of a change within one function. */
export function copiesOf(change: Change, lacks: Lack[], touched: Touched): MissedCopy[] {
  const runs: Lack[][] = [];
  for (const lack of lacks.sort((a, b) => compareSpans(a.own, b.own))) {
    const last = runs.at(-1)?.at(-1);
    const goesOn =
      last?.own.file === lack.own.file &&
      last.hunk.before.start < lack.hunk.before.start &&
      functionAt(last.own.file, last.own.start) === functionAt(lack.own.file, lack.own.start);
    if (goesOn) runs[runs.length - 1].push(lack);
    else runs.push([lack]);
  }
  return runs.map((run) => ({
    span: hull(run.map(({ own }) => linesOf(own))),
    extent: statementsOf(hull(run.map(({ extent }) => extent))),
    original: statementsOf(hull(run.map(({ original }) => original))),
    current: statementsOf(hull(run.map(currentOf))),
    renames: renamesOf(run),
    sites: run.map(({ hunk, own, pairs }) => ({ hunk, own, pairs })),
    isComplete: change.hunks.every(
      (hunk) => run.some((lack) => lack.hunk === hunk) || touched.hasLike(hunk, run[0].own),
    ),
  }));
}

function currentOf({ hunk: { before, after }, original }: Lack): Span {
  const start = Math.max(0, after.start - (before.start - original.start));
  return new Span(after.file, start, Math.min(after.file.codes.length, after.end + (original.end - before.end)));
}
