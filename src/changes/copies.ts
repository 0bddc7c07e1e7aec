/** From the hits of a hunk's probes to the copies that lack it, and from those of each hunk to a change's. */
import { ensure } from '../base/collections';
import type { Steps } from '../base/steps';
import type { SourceFile } from '../code/source-file';
import { compareSpans, Span } from '../code/span';
import { functionAt, hasFlagAt, hull } from '../code/structure';
import { UnitFlag } from '../syntax/unit-flags';
import { renamesOf } from './dictionary';
import { evidenceOf } from './evidence';
import { hasSurroundings, type Likeness, likenessOf, REACH } from './likeness';
import { doubtAboutPlace } from './peculiar';
import { withRestOfLines, shown } from './places';
import type { Hits } from './probes';
import { resemblanceOf } from './resemblance';
import type { Change, Hunk, MissedCopy, Site } from './results';
import { hasChangeAlready, hasNewCode, holdsRemovedWords, leavesRoom, SiteFinder } from './sites';
import type { Touched } from './touched';
import type { WorkFacts } from './work-facts';
import { chanceOf, type Judge } from './verdict';

/** A place that lacks one hunk. */
export type UnpatchedSite = Site & Likeness;

const HITS_PER_STEP = 256;

export function* unpatchedSitesOf(
  hunk: Hunk,
  change: Change,
  found: readonly Hits[],
  touched: Touched,
): Steps<UnpatchedSite[]> {
  const finder = new SiteFinder(hunk);
  const places: Span[] = [];
  for (const { window, hits } of found) {
    for (const [index, hit] of hits.entries()) {
      for (const place of finder.placesNear(window, hit)) places.push(place);
      if (index % HITS_PER_STEP === 0) yield;
    }
  }
  const changed = touched.placeOf(hunk);
  const lacks: UnpatchedSite[] = [];
  for (const own of places) {
    const likeness = touched.covers(own) ? undefined : likenessApart(hunk.before, own, changed);
    if (!likeness) continue;
    const site = { ...likeness, hunk, own };
    const isMissed =
      hasSurroundings(likeness, hunk.before, change.isTopLevel) &&
      leavesRoom(site) &&
      holdsRemovedWords(site, change) &&
      !hasChangeAlready(hunk, own, changed) &&
      !hasFlagAt(own.file, own.start, UnitFlag.silenced) &&
      !touched.hasSeen(own, likeness.extent, hunk, change);
    if (isMissed) lacks.push(site);
    yield;
  }
  return bestOfNeighbours(lacks);
}

/** In a run of like statements, each is like the next for as far as the run goes. A copy may not reach its original. */
function likenessApart(old: Span, own: Span, changed: Span): Likeness | undefined {
  const likeness = likenessOf(old, own);
  if (!likeness || own.file !== changed.file) return likeness;
  const distance = own.start < changed.start ? changed.start - own.start : own.end - changed.end;
  return likeness.extent.tokens <= distance ? likeness : likenessOf(old, own, Math.max(0, distance - own.tokens) >> 1);
}

/** Places a few tokens apart are readings of one copy: most of their tokens pair up in the same way. */
function bestOfNeighbours(lacks: UnpatchedSite[]): UnpatchedSite[] {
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
  work: WorkFacts;
  judge: Judge;
}

/** Those of the places that are worth a notice. */
export function* copiesOf(
  change: Change,
  lacks: UnpatchedSite[],
  { touched, work, judge }: Survey,
): Steps<MissedCopy[]> {
  const runs = joinedLacks(lacks);
  const copies: MissedCopy[] = [];
  for (const run of runs) {
    const [first] = run;
    const has = (hunk: Hunk) =>
      run.some((lack) => lack.hunk === hunk) ||
      touched.hasLike(hunk, first.own) ||
      hasNewCode(hunk, first.hunk.before, first.own, touched.placeOf(hunk));
    const isComplete = change.hunks.every(has);
    const best = run.reduce((a, b) => (b.pairs.length > a.pairs.length ? b : a));
    const evidence = evidenceOf(best, {
      change,
      changed: touched.placeOf(best.hunk),
      isComplete,
      rivals: runs.length,
      work,
    });
    yield;
    if (!judge(evidence, best, change)) continue;
    copies.push({
      span: hull(run.map(({ own }) => withRestOfLines(own))),
      extent: hull(run.map(({ extent, own }) => shown(extent, own))),
      original: hull(run.map(({ original, hunk }) => shown(original, hunk.before))),
      current: hull(run.map((lack) => currentOf(lack, touched.placeOf(lack.hunk)))),
      renames: renamesOf(run),
      sites: run.map(({ hunk, own, pairs, substitutions }) => ({ hunk, own, pairs, substitutions })),
      isComplete,
      resemblance: resemblanceOf(best, change),
      chance: chanceOf(evidence),
      doubt: doubtAboutPlace(run),
    });
  }
  return copies;
}

/** Joins the places that lack successive hunks of a change, within one function and about as far apart. */
function joinedLacks(lacks: UnpatchedSite[]): UnpatchedSite[][] {
  const runs: UnpatchedSite[][] = [];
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

function currentOf({ hunk: { before }, original }: UnpatchedSite, changed: Span): Span {
  const start = Math.max(0, changed.start - (before.start - original.start));
  const end = Math.min(changed.file.codes.length, changed.end + (original.end - before.end));
  return shown(new Span(changed.file, start, end), changed);
}
