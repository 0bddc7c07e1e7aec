/**
 * All candidates, and the groups made of them.
 *
 * Candidates whose copies overlap, directly or through others, form a cluster, and its groups depend on that cluster
 * alone. So a change regroups only the clusters that it touches, and the result equals that of a fresh pool.
 */
import { firstWhere } from '../../base/arrays';
import { ensure } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import type { Candidate, CandidateSink, Group } from '../results';
import { consolidate } from './consolidation';

interface Cluster {
  candidates: Set<Candidate>;
  groups: Group[];
}

/** The tokens [start, end) of a file, all in copies of these candidates, with none just outside that overlaps. */
interface Stretch {
  start: number;
  end: number;
  candidates: Candidate[];
}

/** Makes sure that the pool has every candidate with a copy in a file. */
type Prepare = (file: SourceFile) => Steps;

export class CandidatePool implements CandidateSink {
  private readonly byFile = new Map<SourceFile, Map<Span, Candidate>>();
  private readonly stretches = new Map<SourceFile, Stretch[]>();
  private readonly clusters = new Set<Cluster>();
  private readonly clusterOf = new Map<Candidate, Cluster>();
  private readonly loose = new Set<Candidate>();

  constructor(private readonly allowsNear: boolean) {}

  replace(removed: readonly Candidate[], added: readonly Candidate[]): void {
    for (const candidate of removed) {
      this.dissolve(this.clusterOf.get(candidate));
      this.loose.delete(candidate);
      for (const copy of candidate.copies) {
        const copies = this.byFile.get(copy.file);
        if (copies?.delete(copy) && copies.size === 0) this.byFile.delete(copy.file);
        this.stretches.delete(copy.file);
      }
    }
    for (const candidate of added) {
      this.loose.add(candidate);
      for (const copy of candidate.copies) {
        ensure(this.byFile, copy.file, () => new Map<Span, Candidate>()).set(copy, candidate);
        this.stretches.delete(copy.file);
      }
    }
  }

  /** In no particular order. */
  *groups(): Steps<Group[]> {
    for (const candidate of this.loose) yield* this.clusterAround(candidate);
    const groups: Group[] = [];
    for (const cluster of this.clusters) for (const group of cluster.groups) groups.push(group);
    return groups;
  }

  /** The groups of the clusters that reach into some spans. Only the files that those reach are prepared. */
  *groupsAround(spans: readonly Span[], prepare: Prepare): Steps<Group[]> {
    const seen = new Set<Candidate>();
    const groups: Group[] = [];
    for (const span of spans) {
      yield* prepare(span.file);
      const touched = this.stretchesOf(span.file).filter(({ start, end }) => start < span.end && span.start < end);
      for (const { candidates } of touched) {
        if (seen.has(candidates[0])) continue;
        const cluster = yield* this.clusterAround(candidates[0], prepare);
        for (const candidate of cluster.candidates) seen.add(candidate);
        for (const group of cluster.groups) groups.push(group);
      }
    }
    return groups;
  }

  private *clusterAround(first: Candidate, prepare?: Prepare): Steps<Cluster> {
    const candidates = new Set([first]);
    const visited = new Set<Stretch>();
    for (const candidate of candidates) {
      for (const { file, start } of candidate.copies) {
        if (prepare) yield* prepare(file);
        const stretches = this.stretchesOf(file);
        const stretch = stretches[firstWhere(0, stretches.length, (index) => stretches[index].end > start)];
        if (visited.has(stretch)) continue;
        visited.add(stretch);
        for (const other of stretch.candidates) candidates.add(other);
      }
      yield;
    }
    const known = this.clusterOf.get(first);
    if (known?.candidates.size === candidates.size) return known;

    const cluster = { candidates, groups: yield* consolidate([...candidates], this.allowsNear) };
    for (const candidate of candidates) this.dissolve(this.clusterOf.get(candidate));
    for (const candidate of candidates) {
      this.clusterOf.set(candidate, cluster);
      this.loose.delete(candidate);
    }
    this.clusters.add(cluster);
    return cluster;
  }

  private dissolve(cluster: Cluster | undefined): void {
    if (!cluster) return;
    this.clusters.delete(cluster);
    for (const candidate of cluster.candidates) {
      this.clusterOf.delete(candidate);
      this.loose.add(candidate);
    }
  }

  private stretchesOf(file: SourceFile): Stretch[] {
    const copies = this.byFile.get(file);
    if (!copies) return [];
    return ensure(this.stretches, file, () => {
      const stretches: Stretch[] = [];
      for (const [{ start, end }, candidate] of [...copies].sort(([a], [b]) => a.start - b.start)) {
        const last = stretches.at(-1);
        if (last && start < last.end) {
          last.end = Math.max(last.end, end);
          last.candidates.push(candidate);
        } else stretches.push({ start, end, candidates: [candidate] });
      }
      return stretches;
    });
  }
}
