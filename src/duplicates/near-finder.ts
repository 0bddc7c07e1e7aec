import type { Steps } from '../pstring/steps';
import { align, type Scope, scopeOf } from '../code/alignment';
import { append, ensure } from '../code/collections';
import { mergeLinks } from './near-groups';
import { type NearLink, nearRuns } from './near-runs';
import type { GroupOptions } from './options';
import type { Group } from './results';
import { compareStarts, SeedTable } from './seed-table';
import { windowSeeds } from './seeds';
import { compareFiles, type SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { outermostFunctionAt, type Start } from '../code/units';

/** About two statements. Copies that drifted must share one such stretch that is not common. */
const ANCHOR_TOKENS = 18;
/** An anchor in more places is an idiom, and pairing its places would be quadratic. */
const MOST_PLACES = 24;

/** Finds copies that drifted. Links are kept by pair of files, so an edit costs only the pairs that its file is in. */
export class NearFinder {
  private readonly anchors = new SeedTable((file) => windowSeeds(file, ANCHOR_TOKENS));
  private readonly common = new Set<number>();
  private readonly links = new Map<SourceFile, Map<SourceFile, NearLink[]>>();
  private readonly stale = new Set<SourceFile>();

  constructor(private readonly options: GroupOptions) {}

  add(file: SourceFile): void {
    this.anchors.add(file);
    this.stale.add(file);
  }

  remove(file: SourceFile): void {
    this.anchors.remove(file);
    this.stale.delete(file);
    this.unlink(file);
  }

  *update(): Steps<Group[]> {
    for (const hash of this.anchors.changed) {
      this.recount(hash);
      this.anchors.changed.delete(hash);
      yield;
    }
    for (const file of this.stale) {
      yield* this.relink(file);
      this.stale.delete(file);
    }
    const all = new Set([...this.links.values()].flatMap((byPartner) => [...byPartner.values()]));
    return mergeLinks([...all].flat());
  }

  /** An anchor that becomes common, or stops being so, changes the links of all its files. */
  private recount(hash: number): void {
    const places = this.anchors.bucket(hash);
    if (places.length > MOST_PLACES === this.common.has(hash)) return;
    if (!this.common.delete(hash)) this.common.add(hash);
    for (const { file } of places) this.stale.add(file);
  }

  private unlink(file: SourceFile): void {
    for (const partner of this.links.get(file)?.keys() ?? []) this.links.get(partner)?.delete(file);
    this.links.delete(file);
  }

  private *relink(file: SourceFile): Steps {
    this.unlink(file);
    const scopes = new Scopes();
    for (const [partner, pairs] of this.anchorPairs(file)) {
      const links = linkFiles(pairs, scopes, this.options);
      if (links.length > 0) {
        ensure(this.links, file, () => new Map<SourceFile, NearLink[]>()).set(partner, links);
        ensure(this.links, partner, () => new Map<SourceFile, NearLink[]>()).set(file, links);
      }
      yield;
    }
  }

  /** By the other file, leaving out those whose own turn is still to come. Each pair is in the order of the text. */
  private anchorPairs(file: SourceFile): Map<SourceFile, [Start, Start][]> {
    const pairs = new Map<SourceFile, [Start, Start][]>();
    for (const hash of new Set(this.anchors.seedsOf(file).hashes)) {
      const places = this.common.has(hash) ? [] : this.anchors.bucket(hash);
      for (const own of places.filter((place) => place.file === file)) {
        for (const other of places) {
          if (other.file === file ? other.position <= own.position : this.stale.has(other.file)) continue;
          append(pairs, other.file, compareFiles(file, other.file) <= 0 ? [own, other] : [other, own]);
        }
      }
    }
    return pairs;
  }
}

function linkFiles(pairs: [Start, Start][], scopes: Scopes, options: GroupOptions): NearLink[] {
  const links: NearLink[] = [];
  const aligned = new Map<number, Set<number>>();
  for (const [a, b] of pairs.sort((x, y) => compareStarts(x[0], y[0]) || compareStarts(x[1], y[1]))) {
    if (aligned.get(a.position)?.has(b.position)) continue;
    const pieces = align(scopes.around(a), scopes.around(b), a.position, b.position);
    for (const piece of pieces) ensure(aligned, piece.a, () => new Set<number>()).add(piece.b);
    for (const link of nearRuns(a.file, b.file, pieces, options)) {
      if (!links.some((known) => known.a.overlaps(link.a) && known.b.overlaps(link.b))) links.push(link);
    }
  }
  return links;
}

/** One renaming holds for one outermost function, so that is as far as an alignment goes. */
class Scopes {
  private readonly scopes = new Map<Span | SourceFile, Scope>();

  around({ file, position }: Start): Scope {
    const span = outermostFunctionAt(file, position);
    if (span) return ensure(this.scopes, span, () => scopeOf(span));
    return ensure(this.scopes, file, () => scopeOf(new Span(file, 0, file.codes.length)));
  }
}
