/** The places in today's code that still lack the changes of past commits. */
import type { Steps } from '../base/steps';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { hull } from '../code/structure';
import { changesOf } from './changes';
import type { VersionDiff } from './comparison';
import { missedBy, type MissedResult, TOO_MANY } from './missed';
import { type HitsByHunk, hitsOf, type Locator } from './probes';
import type { Change, Commit, Hunk } from './results';
import { reversed, standingOf, TouchedOnce } from './standing';
import type { Judge } from './verdict';
import { factsOf } from './work-facts';

export interface PastWork {
  commit: Commit;
  comparison: VersionDiff;
}

export interface PastResult extends MissedResult {
  /** The paths of the changes that no longer stand. */
  undone: string[];
}

/** Today's code. */
export interface Present {
  files: ReadonlyMap<string, SourceFile>;
  locate: Locator;
}

/** The files are searched once for all the commits. Floods are left unfolded, since several commits may share one. */
export function* findPastMissed(
  works: readonly PastWork[],
  { files, locate }: Present,
  judge: Judge,
): Steps<PastResult> {
  const changes = new Map<PastWork, Change[]>();
  for (const work of works) changes.set(work, yield* changesOf(work.comparison));
  const undos = new Map(
    [...changes.values()].flat().flatMap(({ hunks }) => hunks.map((hunk) => [hunk, reversed(hunk)])),
  );
  const hits = yield* hitsOf([...undos].flat(), locate);

  const result: PastResult = { missed: [], limits: [], undone: [] };
  for (const [{ commit, comparison }, own] of changes) {
    result.limits.push(...comparison.limits);
    const standing = new Map<Hunk, Span>();
    for (const change of own) {
      const { path } = change.within.after;
      const places = yield* placesOf(change, undos, hits, files.get(path));
      for (const [hunk, place] of places) standing.set(hunk, place);
      if (change.hunks.some((hunk) => !hits.has(hunk))) result.limits.push({ path, reason: TOO_MANY });
      else if (places.length === 0) result.undone.push(path);
    }
    const survey = { touched: new TouchedOnce(comparison, own, standing), work: factsOf(comparison), judge };
    for (const change of own) {
      const hunks = change.hunks.filter((hunk) => standing.has(hunk));
      for (const missed of yield* missedBy(change, hunks, hits, survey)) result.missed.push({ ...missed, commit });
    }
  }
  return result;
}

/** The hunks of a change that still stand, together, and where. */
function* placesOf(
  change: Change,
  undos: ReadonlyMap<Hunk, Hunk>,
  hits: HitsByHunk,
  today: SourceFile | undefined,
): Steps<[Hunk, Span][]> {
  const places: [Hunk, Span][] = [];
  for (const hunk of change.hunks) {
    const undo = undos.get(hunk) ?? hunk;
    const place = yield* standingOf(undo, change, hits.get(undo) ?? [], today);
    const first = places.at(0)?.[1];
    const isNear =
      place && (!first || (first.file === place.file && hull([first, place]).tokens <= 2 * change.within.after.tokens));
    if (isNear) places.push([hunk, place]);
  }
  return places;
}
