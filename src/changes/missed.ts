/** For each change to code, the other places that still hold the old code with its surroundings. */
import { compareSpans } from '../code/span';
import type { Steps } from '../base/steps';
import { changesOf, keyOf } from './changes';
import type { Comparison } from './comparison';
import { copiesOf, type Hits, type Lack, lacksOf } from './copies';
import { linesOf } from './places';
import { isLong, type Locator, probesAround } from './probes';
import type { Limit, MissedChange } from './results';
import { hull } from '../code/structure';
import { Touched } from './touched';
import { isWorthNotice, type Judge } from './verdict';

/** Thousands of changes to thousands of copies would otherwise cost their product. */
const MOST_HITS = { inAll: 500_000, perHunk: 500 };
const TOO_MANY = 'too many copies: some of its changes were not searched for missed copies';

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
  comparison: Comparison,
  locate: Locator,
  { isWanted = () => true, judge = isWorthNotice, mostHits = MOST_HITS.inAll }: MissedSettings = {},
): Steps<MissedResult> {
  const all = yield* changesOf(comparison);
  const touched = new Touched(comparison, all);
  const splices = comparison.edited.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.splices));
  const workTokens = splices.reduce((sum, { before, after }) => sum + before.tokens + after.tokens, 0);
  const changes = all.filter(({ within }) => isWanted(within.after.path));
  const probes = new Map(changes.flatMap(({ hunks }) => hunks.map((hunk) => [hunk, probesAround(hunk.before)])));
  const asked = [...probes.values()].flat();
  const answers = new Map((yield* locate(asked)).map((hits, index) => [asked[index], hits]));

  const result: MissedResult = { missed: [], limits: comparison.limits.filter(({ path }) => isWanted(path)) };
  const unsearched = new Set<string>();
  let room = mostHits;
  for (const change of changes) {
    const { path } = change.within.after;
    const lacks: Lack[] = [];
    for (const hunk of change.hunks) {
      const own = probes.get(hunk) ?? [];
      const found = own.map((probe): Hits => ({ window: probe.window, hits: answers.get(probe) ?? [] }));
      const cost = found.reduce((sum, { hits }) => sum + hits.length, 0);
      const long = own.filter(isLong);
      room += MOST_HITS.perHunk;
      if (cost > room || (long.length > 0 && long.every((probe) => !answers.get(probe)))) {
        unsearched.add(path);
        continue;
      }
      room -= cost;
      for (const lack of yield* lacksOf(hunk, change, found, touched)) lacks.push(lack);
    }
    const copies = yield* copiesOf(change, lacks, { touched, workTokens, judge });
    if (copies.length === 0) continue;
    const changed = hull(change.hunks.map(({ after }) => linesOf(after)));
    result.missed.push({ key: keyOf(change), changed, change, copies });
  }
  for (const path of unsearched) result.limits.push({ path, reason: TOO_MANY });
  result.missed.sort((a, b) => compareSpans(a.changed, b.changed));
  return result;
}
