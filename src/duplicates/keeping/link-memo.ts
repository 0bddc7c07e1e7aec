/**
 * The near copies that an earlier run found between two files, so that only pairs with a changed file are aligned again.
 *
 * Layout: doubles in a row. For each pair a hash of all that its links depend on, their number, and five numbers a link.
 */
import { ensure } from '../../base/collections';
import { hashText, mix } from '../../base/hash';
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import type { Candidate } from '../results';

const LINK_SIZE = 5;

export class LinkMemo {
  private readonly old: Float64Array;
  private readonly offsets = new Map<number, number>();
  private readonly kept: number[] = [];
  private readonly fileHashes = new Map<SourceFile, [number, number]>();

  /** `versionOf` must differ for files whose tokens or purpose do. */
  constructor(
    bytes: Uint8Array | undefined,
    private readonly versionOf: (file: SourceFile) => string,
  ) {
    this.old = new Float64Array(new Uint8Array(bytes ?? []).buffer);
    for (let at = 0; at < this.old.length; at += 2 + LINK_SIZE * this.old[at + 1]) this.offsets.set(this.old[at], at);
  }

  /** All that was kept in this run. */
  get bytes(): Uint8Array {
    return new Uint8Array(Float64Array.from(this.kept).buffer);
  }

  /** `signature` is a hash of the hits between the two files. */
  recall(a: SourceFile, b: SourceFile, signature: number): Candidate[] | undefined {
    const { old } = this;
    const offset = this.offsets.get(this.keyOf(a, b, signature));
    if (offset === undefined) return undefined;
    const links: Candidate[] = [];
    for (let at = offset + 2; links.length < old[offset + 1]; at += LINK_SIZE) {
      const copies = [new Span(a, old[at] | 0, old[at + 1] | 0), new Span(b, old[at + 2] | 0, old[at + 3] | 0)];
      links.push({ copies, score: old[at + 4], isMatch: false });
    }
    return links;
  }

  keep(a: SourceFile, b: SourceFile, signature: number, links: readonly Candidate[]): void {
    this.kept.push(this.keyOf(a, b, signature), links.length);
    for (const { copies, score } of links) this.kept.push(...copies.flatMap(({ start, end }) => [start, end]), score);
  }

  /** 53 bits. */
  private keyOf(a: SourceFile, b: SourceFile, signature: number): number {
    const [aHashes, bHashes] = [this.hashesOf(a), this.hashesOf(b)];
    const half = (index: number) => mix(mix(mix(Number(a === b), aHashes[index]), bHashes[index]), signature);
    return (half(0) >>> 11) * 2 ** 32 + (half(1) >>> 0);
  }

  private hashesOf(file: SourceFile): [number, number] {
    return ensure(this.fileHashes, file, () => [hashText(this.versionOf(file), 1), hashText(this.versionOf(file), 2)]);
  }
}
