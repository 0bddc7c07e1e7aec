/** For each change to code, the other places that still hold the old code with its surroundings. */
import type { Steps } from '../base/steps';
import { compareSpans } from '../code/span';
import { hull } from '../code/structure';
import { changesOf, keyOf } from './changes';
import type { VersionDiff } from './comparison';
import { copiesOf, type Survey, type UnpatchedSite, unpatchedSitesOf } from './copies';
import { withFloodsFolded } from './flood';
import { withRestOfLines } from './places';
import { type HitsByHunk, hitsOf, type Locator } from './probes';
import type { Change, Hunk, Limit, MissedChange } from './results';
import { Touched } from './touched';
import { isWorthNotice, type Judge } from './verdict';
import { factsOf } from './work-facts';

export const TOO_MANY = 'too many copies: some of its changes were not searched for missed copies';

export interface MissedResult {
  /** By path and position. */
  missed: MissedChange[];
  limits: Limit[];
}

export interface MissedSettings {
  /** Only changes in these files are followed up. */
  isWanted?: (path: string) => boolean;
  judge?: Judge;
  mostHits?: number;
}

export function* findMissed(
  comparison: VersionDiff,
  locate: Locator,
  { isWanted = () => true, judge = isWorthNotice, mostHits }: MissedSettings = {},
): Steps<MissedResult> {
  const all = yield* changesOf(comparison);
  const survey = { touched: new Touched(comparison, all), work: factsOf(comparison), judge };
  const changes = all.filter(({ within }) => isWanted(within.after.path));
  const hunks = changes.flatMap((change) => change.hunks);
  const hits = yield* hitsOf(hunks, locate, mostHits);
  const missed: MissedChange[] = [];
  for (const change of changes) missed.push(...(yield* missedBy(change, change.hunks, hits, survey)));
  const unsearched = new Set(hunks.flatMap((hunk) => (hits.has(hunk) ? [] : hunk.after.path)));
  return {
    missed: withFloodsFolded(missed.sort((a, b) => compareSpans(a.changed, b.changed))),
    limits: [
      ...comparison.limits.filter(({ path }) => isWanted(path)),
      ...Array.from(unsearched, (path) => ({ path, reason: TOO_MANY })),
    ],
  };
}

/** The change with the copies that lack some of `hunks`, which are its own; nothing if there is no such copy. */
export function* missedBy(
  change: Change,
  hunks: readonly Hunk[],
  hits: HitsByHunk,
  survey: Survey,
): Steps<MissedChange[]> {
  const { touched } = survey;
  const lacks: UnpatchedSite[] = [];
  for (const hunk of hunks)
    for (const lack of yield* unpatchedSitesOf(hunk, change, hits.get(hunk) ?? [], touched)) lacks.push(lack);
  const copies = yield* copiesOf(change, lacks, survey);
  if (copies.length === 0) return [];
  const changed = hull(hunks.map((hunk) => withRestOfLines(touched.placeOf(hunk))));
  return [{ key: keyOf(change), changed, change, copies }];
}
