/** From the hits of a hunk's probes to the copies that lack it, and from those of each hunk to a change's. */
import { ensure } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import { compareSpans, Span } from '../code/span';
import type { Steps } from '../base/steps';
import { UnitFlag } from '../syntax/unit-flags';
import { renamesOf } from './dictionary';
import { evidenceOf } from './evidence';
import { hasSurroundings, isPromising, type Likeness, likenessOf, REACH } from './likeness';
import { linesOf, shown } from './places';
import type { Change, Hunk, MissedCopy, Site } from './results';
import { hasChangeAlready, hasNewCode, holdsRemovedWords, SiteFinder } from './sites';
import { functionAt, hasFlagAt, hull } from '../code/structure';
import type { Touched } from './touched';
import type { Judge } from './verdict';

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
      if (!isPromising(hunk.before, own) || touched.covers(own)) continue;
      const likeness = likenessApart(hunk, own);
      const isMissed =
        hasSurroundings(likeness, hunk.before) &&
        holdsRemovedWords(hunk, change, own, likeness) &&
        !hasChangeAlready(hunk, own) &&
        !hasFlagAt(file, start, UnitFlag.silenced) &&
        !touched.hasSeen(own, likeness.extent, hunk, change);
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

/** What holds for all changes of one work. */
export interface Survey {
  touched: Touched;
  /** As in `Circumstances`. */
  workTokens: number;
  judge: Judge;
}

/** Those of the places that are worth a notice. */
export function* copiesOf(change: Change, lacks: Lack[], { touched, workTokens, judge }: Survey): Steps<MissedCopy[]> {
  const runs = joinedLacks(lacks);
  const copies: MissedCopy[] = [];
  for (const run of runs) {
    const [first] = run;
    const has = (hunk: Hunk) =>
      run.some((lack) => lack.hunk === hunk) ||
      touched.hasLike(hunk, first.own) ||
      hasNewCode(hunk, first.hunk.before, first.own);
    const isComplete = change.hunks.every(has);
    const best = run.reduce((a, b) => (b.pairs.length > a.pairs.length ? b : a));
    const evidence = evidenceOf(best, { change, isComplete, rivals: runs.length, workTokens });
    yield;
    if (!judge(evidence, best, change)) continue;
    copies.push({
      span: hull(run.map(({ own }) => linesOf(own))),
      extent: hull(run.map(({ extent, own }) => shown(extent, own))),
      original: hull(run.map(({ original, hunk }) => shown(original, hunk.before))),
      current: hull(run.map((lack) => shown(currentOf(lack), lack.hunk.after))),
      renames: renamesOf(run),
      sites: run.map(({ hunk, own, pairs }) => ({ hunk, own, pairs })),
      isComplete,
    });
  }
  return copies;
}

/** Joins the places that lack successive hunks of a change, within one function and about as far apart. */
function joinedLacks(lacks: Lack[]): Lack[][] {
  const runs: Lack[][] = [];
  for (const lack of lacks.sort((a, b) => compareSpans(a.own, b.own))) {
    const last = runs.at(-1)?.at(-1);
    const distance = last ? lack.hunk.before.start - last.hunk.before.start : 0;
    const goesOn =
      last?.own.file === lack.own.file &&
      distance > 0 &&
      last.own.end <= lack.own.start &&
      lack.own.start - last.own.start <= 2 * distance + REACH &&
      functionAt(last.own.file, last.own.start) === functionAt(lack.own.file, lack.own.start);
    if (goesOn) runs[runs.length - 1].push(lack);
    else runs.push([lack]);
  }
  return runs;
}

function currentOf({ hunk: { before, after }, original }: Lack): Span {
  const start = Math.max(0, after.start - (before.start - original.start));
  return new Span(after.file, start, Math.min(after.file.codes.length, after.end + (original.end - before.end)));
}
