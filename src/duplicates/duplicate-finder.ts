import { groupBy } from '../base/collections';
import type { Steps } from '../base/steps';
import { compareFiles, type SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { MatchFinder } from './exact/match-finder';
import { amended } from './group';
import { CandidatePool } from './grouping/candidate-pool';
import { aboveFloors } from './grouping/floors';
import { Separator } from './grouping/separation';
import { UniqueIds } from './grouping/unique-ids';
import type { CandidateMemo } from './keeping/candidate-memo';
import { AnchorTable } from './near/anchor-table';
import type { LinkHelper } from './near/link-helper';
import { NearFinder } from './near/near-finder';
import { DEFAULT_FLOORS, type GroupOptions } from './options';
import type { Group } from './results';
import { Appraiser } from './worth/appraisal';
import { rankGroups } from './worth/ranking';

/**
 * Keeps the duplicate groups of a changing set of files. Two finders propose candidates, a pool makes groups of them,
 * and those are scored, told apart and ranked.
 *
 * Nothing is done until groups are asked for. Abandon the steps if a file is added or removed; their work is kept, and
 * the result equals that of a fresh finder.
 */
export class DuplicateFinder {
  private readonly waiting = new Set<SourceFile>();
  private readonly anchors = new AnchorTable();
  readonly appraiser = new Appraiser(this.anchors);
  private readonly separator: Separator;
  private readonly ids = new UniqueIds();
  private readonly pool: CandidatePool;
  private readonly matches: MatchFinder;
  private readonly near: NearFinder | undefined;
  private readonly finders: (MatchFinder | NearFinder)[];
  private readonly shown = new WeakMap<Group, Group | undefined>();

  constructor(private readonly options: GroupOptions) {
    const minTokens = Math.min(options.minTokens, DEFAULT_FLOORS.minTokens);
    this.separator = new Separator(options);
    this.pool = new CandidatePool(options.near);
    this.matches = new MatchFinder(minTokens, options.slips, this.pool);
    this.near = options.near ? new NearFinder(this.anchors, minTokens, this.pool) : undefined;
    this.finders = this.near ? [this.matches, this.near] : [this.matches];
  }

  add(file: SourceFile): void {
    this.waiting.add(file);
  }

  remove(file: SourceFile): void {
    if (!this.waiting.delete(file)) for (const holder of [this.anchors, ...this.finders]) holder.remove(file);
  }

  /** Warnings and hints, those most worth merging first. */
  *groups(memo?: CandidateMemo, helper?: LinkHelper): Steps<Group[]> {
    yield* this.admit();
    if (helper && this.near) yield* this.near.share(helper);
    for (const finder of this.finders) yield* finder.update(memo, helper);
    return yield* this.present(yield* this.pool.groups(), this.matches.slips);
  }

  /** Those of `groups` that overlap some spans. Only the files that they lead to are compared. */
  *groupsAt(spans: readonly Span[]): Steps<Group[]> {
    yield* this.admit();
    const { finders } = this;
    const prepared = new Set<SourceFile>();
    const groups = yield* this.pool.groupsAround(spans, function* (file) {
      if (!prepared.has(file)) for (const finder of finders) yield* finder.updateAround(file);
      prepared.add(file);
    });
    const byFile = groupBy(spans, (span) => span.file);
    const isThere = (copy: Span) => byFile.get(copy.file)?.some((span) => span.overlaps(copy));
    const slips = this.matches.slips.filter(({ copies }) => copies.some(({ file }) => prepared.has(file)));
    return (yield* this.present(groups, slips)).filter(({ copies }) => copies.some(isThere));
  }

  /** In order, which is the quickest for the anchors. */
  private *admit(): Steps {
    const files = [...this.waiting].sort(compareFiles);
    const tokens = files.reduce((sum, file) => sum + file.syntax.tokenCount, 0);
    const tables = [this.matches, this.anchors];
    for (const table of tables) table.reserve(tokens);
    for (const file of files) {
      if (this.waiting.delete(file)) for (const table of tables) table.add(file);
      yield;
    }
  }

  private *present(groups: Group[], slips: Group[]): Steps<Group[]> {
    const slipsByFile = groupBy(slips, (slip) => slip.copies[1].file);
    const shown: Group[] = [];
    for (const group of [...groups, ...slips]) {
      if (!this.shown.has(group)) {
        this.shown.set(group, aboveFloors(group, this.options));
        yield;
      }
      const tall = this.shown.get(group);
      const rest = tall && withoutSlips(tall, slipsByFile);
      if (rest && shown.push(this.appraiser.appraise(rest)) % 256 === 0) yield;
    }
    return yield* rankGroups(yield* this.ids.assign(yield* this.separator.separate(shown)));
  }
}

/** A copy with a slip is a near copy too, and the slip says more. A sound part of it stays in a group with further places. */
function withoutSlips(group: Group, slipsByFile: ReadonlyMap<SourceFile, Group[]>): Group | undefined {
  const isToldBy = ({ copies: [original, slipped], slip }: Group, copy: Span) =>
    slipped.contains(copy) &&
    group.copies.some((other) => original.overlaps(other)) &&
    (group.copies.length === 2 || slip?.sites.some((site) => copy.contains(site)));
  const hasSlipped = (copy: Span) => slipsByFile.get(copy.file)?.some((slip) => isToldBy(slip, copy));
  if (group.slip || !group.copies.some(hasSlipped)) return group;
  const copies = group.copies.filter((copy) => !hasSlipped(copy));
  return copies.length > 1 ? amended(group, { copies }) : undefined;
}
