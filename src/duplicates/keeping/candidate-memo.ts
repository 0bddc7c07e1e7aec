/**
 * The candidates that an earlier run found in each bucket and between each two files, so that only those with a changed
 * file are sought again.
 *
 * Layout: doubles in a row. An entry is its key and its length, and then for each candidate its score, whether it is a
 * match, its number of copies, and three numbers a copy: its file's index among the entry's, its start and its end.
 */
import type { SourceFile } from '../../code/source-file';
import { Span } from '../../code/span';
import type { Candidate } from '../results';
import type { ContentKeys } from './content-keys';

const ENTRY_HEAD = 2;

export class CandidateMemo {
  private readonly old: Float64Array;
  private readonly offsets = new Map<number, number>();
  private readonly kept: number[] = [];

  constructor(
    bytes: Uint8Array | undefined,
    readonly keys: ContentKeys,
  ) {
    this.old = new Float64Array(new Uint8Array(bytes ?? []).buffer);
    for (let at = 0; at < this.old.length; at += ENTRY_HEAD + this.old[at + 1]) this.offsets.set(this.old[at], at);
  }

  /** All that was kept in this run. */
  get bytes(): Uint8Array {
    return new Uint8Array(new Float64Array(this.kept).buffer);
  }

  /** `files` are those that the key was made of. */
  recall(key: number, files: readonly SourceFile[]): Candidate[] | undefined {
    const { old } = this;
    const offset = this.offsets.get(key);
    if (offset === undefined) return undefined;
    const candidates: Candidate[] = [];
    for (let at = offset + ENTRY_HEAD; at < offset + ENTRY_HEAD + old[offset + 1];) {
      const [score, isMatch, count] = [old[at++], old[at++] === 1, old[at++]];
      const copies: Span[] = [];
      while (copies.length < count) copies.push(new Span(files[old[at++]], old[at++] | 0, old[at++] | 0));
      candidates.push({ copies, score, isMatch });
    }
    return candidates;
  }

  keep(key: number, files: readonly SourceFile[], candidates: readonly Candidate[]): void {
    const { kept } = this;
    const start = kept.push(key, 0);
    const indexes = candidates.length > 0 ? new Map(files.map((file, index) => [file, index])) : undefined;
    for (const { copies, score, isMatch } of candidates) {
      kept.push(score, Number(isMatch), copies.length);
      for (const copy of copies) kept.push(indexes?.get(copy.file) ?? 0, copy.start, copy.end);
    }
    kept[start - 1] = kept.length - start;
  }
}
