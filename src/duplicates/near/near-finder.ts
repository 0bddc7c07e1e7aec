import { mix } from '../../base/hash';
import type { Steps } from '../../base/steps';
import type { SourceFile } from '../../code/source-file';
import type { CandidateMemo } from '../keeping/candidate-memo';
import type { Candidate, CandidateSink } from '../results';
import type { AnchorTable } from './anchor-table';
import type { FilePair, LinkHelper } from './link-helper';
import { linkFiles } from './linking';

/** The near copies between two files, and a hash of the hits that they came from. */
interface Links {
  signature: number;
  candidates: Candidate[];
}

/**
 * Keeps the near copies of a changing set of files.
 *
 * Invariant: those between two files depend only on the two and on their hits, and are kept by the earlier file. So
 * an edit aligns only the pairs that its file is in, and those that it came between.
 */
export class NearFinder {
  private readonly links = new Map<SourceFile, Map<SourceFile, Links>>();

  /** The caller adds files to `anchors`, and removes them. */
  constructor(
    private readonly anchors: AnchorTable,
    private readonly minTokens: number,
    private readonly sink: CandidateSink,
  ) {}

  remove(file: SourceFile): void {
    for (const { candidates } of this.links.get(file)?.values() ?? []) this.sink.replace(candidates, []);
    this.links.delete(file);
  }

  /** Gives a helper the pairs of the next `update`. That pays only when few of them are known. */
  *share(helper: LinkHelper): Steps {
    const pairs: FilePair[] = [];
    for (const a of this.anchors.changed) {
      for (const [b, hits] of this.anchors.hitsOf(a)) pairs.push({ a, b, hits, signature: hits.reduce(mix) });
      yield;
    }
    helper.start(pairs, this.minTokens);
  }

  *update(memo?: CandidateMemo, helper?: LinkHelper): Steps {
    for (const file of this.anchors.changed) {
      yield* this.relink(file, () => true, memo, helper);
      this.anchors.changed.delete(file);
      yield;
    }
  }

  /** Brings up to date only the candidates that have a copy in one file. */
  *updateAround(file: SourceFile): Steps {
    const { changed } = this.anchors;
    if (changed.has(file)) yield* this.relink(file, () => true);
    changed.delete(file);
    for (const other of this.anchors.filesBefore(file)) {
      if (changed.has(other)) yield* this.relink(other, (partner) => partner === file);
    }
  }

  private *relink(
    file: SourceFile,
    isWanted: (partner: SourceFile) => boolean,
    memo?: CandidateMemo,
    helper?: LinkHelper,
  ): Steps {
    const known = this.links.get(file) ?? new Map<SourceFile, Links>();
    this.links.set(file, known);
    const hitsByPartner = this.anchors.hitsOf(file);
    for (const [partner, { candidates }] of known) {
      if (hitsByPartner.has(partner)) continue;
      this.sink.replace(candidates, []);
      known.delete(partner);
    }
    for (const [partner, hits] of hitsByPartner) {
      const signature = hits.reduce(mix);
      if (known.get(partner)?.signature === signature || !isWanted(partner)) continue;
      const pair = [file, partner];
      const key = memo?.keys.of(pair, [signature]) ?? 0;
      const candidates =
        memo?.recall(key, pair) ??
        helper?.recall(file, partner, signature) ??
        (yield* linkFiles(file, partner, hits, this.minTokens));
      memo?.keep(key, pair, candidates);
      this.sink.replace(known.get(partner)?.candidates ?? [], candidates);
      known.set(partner, { signature, candidates });
    }
  }
}
