import type { Steps } from '../pstring/steps';
import { ensure, groupBy } from '../code/collections';
import { liesWithin, OutermostGroups } from './containment';
import { LazyGroup } from './group';
import { MatchMemo } from './match-memo';
import { type MatchContext, maximalMatches } from './maximal-matches';
import { NearFinder } from './near-finder';
import type { GroupOptions } from './options';
import { rankGroups } from './ranking';
import type { Group } from './results';
import { SeedTable } from './seed-table';
import { runSeeds } from './seeds';
import { findSlips } from './slips';
import type { SourceFile } from '../code/source-file';
import { compareSpans } from '../code/span';
import { sortStarts } from './sparse-suffix-array';
import type { Start } from '../code/units';

/**
 * Keeps the duplicate groups of a changing set of files.
 *
 * Invariant: each bucket's groups depend on that bucket alone. So only changed buckets are sorted again, and the result
 * equals that of a fresh finder, whatever the order of the changes.
 */
export class DuplicateFinder {
  private readonly seeds: SeedTable;
  private readonly near: NearFinder | undefined;
  private nearGroups: Group[] = [];
  private readonly matchesBySeed = new Map<number, Group[]>();
  private readonly slipsBySeed = new Map<number, Group[]>();
  private readonly outermost = new OutermostGroups();

  constructor(private readonly options: GroupOptions) {
    this.seeds = new SeedTable((file) => runSeeds(file, options.minTokens));
    this.near = options.near ? new NearFinder(options) : undefined;
  }

  add(file: SourceFile): void {
    this.seeds.add(file);
    this.near?.add(file);
  }

  remove(file: SourceFile): void {
    this.seeds.remove(file);
    this.near?.remove(file);
  }

  /** All groups, most duplicated lines first. Abandon the steps if a file is added or removed; their work is kept. */
  *groups(): Steps<Group[]> {
    const context = this.newContext();
    for (const [hash, bucket] of yield* this.changedBuckets()) {
      this.regroup(hash, bucket, context);
      yield;
    }
    const slips = onePerSite([...this.slipsBySeed.values()].flat());
    if (this.near) this.replaceNearGroups(yield* this.near.update(), slips);
    yield* this.outermost.update();
    return yield* rankGroups([...this.outermost.groups, ...slips]);
  }

  /** From the front of their files to the back, which is the order in which the memo helps. */
  private *changedBuckets(): Steps<[number, Start[]][]> {
    const buckets: [number, Start[]][] = [];
    for (const hash of this.seeds.changed) {
      const bucket = this.seeds.bucket(hash);
      if (bucket.length > 1) buckets.push([hash, bucket]);
      else this.store(hash, [], []);
      yield;
    }
    const order = BigUint64Array.from(buckets, ([, [first]], index) => (BigInt(first.position) << 32n) | BigInt(index));
    yield;
    return Array.from(order.sort(), (key) => buckets[Number(key & 0xffffffffn)]);
  }

  private regroup(hash: number, bucket: Start[], context: MatchContext): void {
    const sorted = sortStarts(bucket, context.memo);
    const matches = maximalMatches(sorted, context).map((copies) => new LazyGroup(copies));
    this.store(hash, matches, this.options.slips ? findSlips(sorted, this.options) : []);
  }

  private store(hash: number, matches: Group[], slips: Group[]): void {
    for (const group of this.matchesBySeed.get(hash) ?? []) this.outermost.delete(group);
    for (const group of matches) this.outermost.add(group);
    setOrDelete(this.matchesBySeed, hash, matches);
    setOrDelete(this.slipsBySeed, hash, slips);
    this.seeds.changed.delete(hash);
  }

  /** A slip is a copy that drifted too, and says more. */
  private replaceNearGroups(groups: Group[], slips: Group[]): void {
    const slipsByFile = groupBy(slips, (slip) => slip.copies[1].file);
    const isSlip = ({ copies }: Group) =>
      copies.some(({ file }) =>
        slipsByFile.get(file)?.some((slip) => liesWithin(copies, slip.copies.toSorted(compareSpans))),
      );
    for (const group of this.nearGroups) this.outermost.delete(group);
    this.nearGroups = groups.filter((group) => !isSlip(group));
    for (const group of this.nearGroups) this.outermost.add(group);
  }

  private newContext(): MatchContext {
    const repeating = new Map<SourceFile, Set<number>>();
    const mayRepeat = ({ file, unit }: Start) => ensure(repeating, file, () => this.repeatingUnits(file)).has(unit);
    return { options: this.options, memo: new MatchMemo(), mayRepeat };
  }

  /** The units whose seed comes again among their later siblings. */
  private repeatingUnits(file: SourceFile): Set<number> {
    const { units, hashes } = this.seeds.seedsOf(file);
    const { limits } = file.syntax.units;
    const latest = new Map<number, number>();
    const repeating = new Set<number>();
    units.forEach((unit, seed) => {
      const earlier = latest.get(hashes[seed]);
      if (earlier !== undefined && limits[earlier] === limits[unit]) repeating.add(earlier);
      latest.set(hashes[seed], unit);
    });
    return repeating;
  }
}

function setOrDelete(lists: Map<number, Group[]>, hash: number, list: Group[]): void {
  if (list.length > 0) lists.set(hash, list);
  else lists.delete(hash);
}

/** A forgotten name is seen from every statement before it, and against every original. The longest view is kept. */
function onePerSite(slips: Group[]): Group[] {
  const taken = new Set<string>();
  slips.sort(
    (a, b) => b.tokens - a.tokens || compareSpans(a.copies[0], b.copies[0]) || compareSpans(a.copies[1], b.copies[1]),
  );
  return slips.filter(({ slip }) => {
    const sites = slip?.sites.map((site) => `${site.start} ${site.path}`) ?? [];
    if (sites.some((site) => taken.has(site))) return false;
    for (const site of sites) taken.add(site);
    return true;
  });
}
