/** The groups to which the work adds a copy. */
import { ensure } from '../base/collections';
import type { Steps } from '../base/steps';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { clausesAround } from '../code/structure';
import { deservesWarning } from '../duplicates/group';
import type { Group } from '../duplicates/results';
import { hashSubstring } from '../pstring/codes';
import type { VersionDiff } from './comparison';
import type { Introduced } from './results';

/** Added code has moved if so many of its tokens in a row were removed elsewhere, under any names. */
const WINDOW = 16;
/** A statement in which no more tokens than this were replaced is still the old one. */
const RETOUCHED = 3;

/** The tokens that the work wrote: those that it added, less those that it moved. */
export class Written {
  private readonly marks = new Map<SourceFile, Uint8Array>();

  static *of({ added, removed, edited }: VersionDiff): Steps<Written> {
    // Each removal accounts for one addition, so code that is moved and also pasted again is new once.
    const spare = new Map<number, number>();
    for (const span of removed) {
      for (const [, hash] of windowsOf(span)) spare.set(hash, (spare.get(hash) ?? 0) + 1);
      yield;
    }
    const written = new Written();
    for (const span of added.filter(({ tokens }) => tokens > 0)) {
      const marks = ensure(written.marks, span.file, ({ codes }) => new Uint8Array(codes.length));
      marks.fill(1, span.start, span.end);
      for (const [start, hash] of spare.size > 0 ? windowsOf(span) : []) {
        const count = spare.get(hash) ?? 0;
        if (count === 0) continue;
        spare.set(hash, count - 1);
        marks.fill(0, start, start + WINDOW);
      }
      yield;
    }
    for (const { before, after } of edited.flatMap(({ hunks }) => hunks)) {
      if (Math.max(before.tokens, after.tokens) > RETOUCHED) continue;
      const { start, end } = clausesAround(after);
      written.marks.get(after.file)?.fill(0, start, end);
    }
    return written;
  }

  /** The files that may have a new copy of `minTokens` or more. */
  filesWith(minTokens: number): Set<SourceFile> {
    return new Set([...this.marks].filter(([, marks]) => 2 * sum(marks) > minTokens).map(([file]) => file));
  }

  /** Whether most of a copy is new. Editing a copy that was there, even into a closer one, introduces nothing. */
  isNew({ file, start, end, tokens }: Span): boolean {
    const marks = this.marks.get(file);
    return marks !== undefined && 2 * sum(marks.subarray(start, end)) > tokens;
  }
}

function sum(marks: Uint8Array): number {
  return marks.reduce((count, mark) => count + mark, 0);
}

function* windowsOf({ file, start, end }: Span): Generator<[start: number, hash: number]> {
  for (let from = start; from + WINDOW <= end; from++) yield [from, hashSubstring(file.codes, from, from + WINDOW)];
}

/** In the order of the groups. A hint counts only if it would be a warning, but for another that overlaps it. */
export function findIntroduced(groups: readonly Group[], written: Written): Introduced[] {
  return groups
    .filter(deservesWarning)
    .map((group) => ({ group, added: new Set(group.copies.filter((copy) => written.isNew(copy))) }))
    .filter(({ added }) => added.size > 0);
}
