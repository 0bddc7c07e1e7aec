import { ensure } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import type { Start } from '../../code/units';
import type { CandidateMemo } from '../keeping/candidate-memo';
import type { Candidate, CandidateSink, Group } from '../results';
import { MatchMemo } from './match-memo';
import { type MatchContext, maximalMatches } from './maximal-matches';
import { SeedTable } from './seed-table';
import { runSeeds } from './seeds';
import { findSlips, onePerSite } from './slips';
import { sortStarts } from './sparse-suffix-array';

/**
 * Keeps the maximal p-matches of a changing set of files, and the slips among them.
 *
 * Invariant: what a bucket holds depends on that bucket alone. So only changed buckets are sorted again, and the result
 * equals that of a fresh finder, whatever the order of the changes.
 */
export class MatchFinder {
  private readonly seeds: SeedTable;
  private readonly matchesBySeed = new Map<number, Candidate[]>();
  private readonly slipsBySeed = new Map<number, Group[]>();
  private knownSlips: Group[] | undefined;

  constructor(
    private readonly minTokens: number,
    private readonly findsSlips: boolean,
    private readonly sink: CandidateSink,
  ) {
    this.seeds = new SeedTable((file) => runSeeds(file, minTokens));
  }

  get slips(): Group[] {
    return (this.knownSlips ??= onePerSite([...this.slipsBySeed.values()].flat()));
  }

  reserve(tokens: number): void {
    this.seeds.reserve(tokens);
  }

  add(file: SourceFile): void {
    this.seeds.add(file);
  }

  remove(file: SourceFile): void {
    this.seeds.remove(file);
  }

  update(earlier?: CandidateMemo): Steps {
    return this.regroup(this.seeds.changed, earlier);
  }

  /** Brings up to date only the buckets in which one file has a start. */
  updateAround(file: SourceFile): Steps {
    const { changed } = this.seeds;
    return this.regroup(changed.size === 0 ? [] : this.seeds.seedsOf(file).hashes.filter((hash) => changed.has(hash)));
  }

  private *regroup(hashes: Iterable<number>, earlier?: CandidateMemo): Steps {
    const context = this.newContext();
    for (const [hash, bucket] of yield* this.bucketsInOrder(hashes)) {
      if (!this.seeds.changed.has(hash)) continue;
      const files = bucket.map(({ file }) => file);
      const key =
        earlier?.keys.of(
          files,
          bucket.map(({ unit }) => unit),
        ) ?? 0;
      const known = earlier?.recall(key, files);
      const sorted = known ? undefined : sortStarts(bucket, context.memo);
      const matches = sorted ? maximalMatches(sorted, context) : (known ?? []);
      const slips = sorted && this.findsSlips ? findSlips(sorted) : [];
      // Slips are rare, so their buckets are simply sorted again.
      if (slips.length === 0) earlier?.keep(key, files, matches);
      this.store(hash, matches, slips);
      yield;
    }
  }

  /** From the front of their files to the back, which is the order in which the memo helps. */
  private *bucketsInOrder(hashes: Iterable<number>): Steps<[number, Start[]][]> {
    const buckets: [number, Start[]][] = [];
    for (const hash of hashes) {
      const bucket = this.seeds.bucket(hash);
      if (bucket.length > 1) buckets.push([hash, bucket]);
      else this.store(hash, [], []);
      yield;
    }
    const order = Float64Array.from(buckets, ([, [first]], index) => first.position * buckets.length + index);
    yield;
    return Array.from(order.sort(), (key) => buckets[key % buckets.length]);
  }

  private store(hash: number, matches: Candidate[], slips: Group[]): void {
    this.sink.replace(this.matchesBySeed.get(hash) ?? [], matches);
    setOrDelete(this.matchesBySeed, hash, matches);
    if (slips.length > 0 || this.slipsBySeed.has(hash)) this.knownSlips = undefined;
    setOrDelete(this.slipsBySeed, hash, slips);
    this.seeds.changed.delete(hash);
  }

  private newContext(): MatchContext {
    const repeating = new Map<SourceFile, Set<number>>();
    const mayRepeat = ({ file, unit }: Start) => ensure(repeating, file, () => this.repeatingUnits(file)).has(unit);
    return { minTokens: this.minTokens, memo: new MatchMemo(), mayRepeat };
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

function setOrDelete<Item>(lists: Map<number, Item[]>, hash: number, list: Item[]): void {
  if (list.length > 0) lists.set(hash, list);
  else lists.delete(hash);
}
