/** Tells the copies that the same work changed: their author has seen them. */
import { append, ensure, groupBy } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { shapeOf } from '../pstring/codes';
import { mix } from '../base/hash';
import type { Comparison } from './comparison';
import type { Change, Hunk } from './results';
import { functionAt } from '../code/structure';

export class Touched {
  private readonly added: Map<SourceFile, Span[]>;
  private readonly hunks = new Map<SourceFile, Hunk[]>();
  private readonly shapesByFunction = new Map<Span, Set<number>>();

  constructor({ added }: Comparison, changes: readonly Change[]) {
    this.added = groupBy(added, (span) => span.file);
    for (const { hunks, within } of changes) {
      for (const hunk of hunks) {
        append(this.hunks, hunk.after.file, hunk);
        ensure(this.shapesByFunction, within.before, () => new Set<number>()).add(shapeKey(hunk));
      }
    }
  }

  /** Whether the work wrote, moved or deleted code at the very place. */
  covers({ file, start, end }: Span): boolean {
    const meets = (span: Span) =>
      span.tokens === 0 || start === end
        ? span.start <= end && start <= span.end
        : span.start < end && start < span.end;
    return this.added.get(file)?.some(meets) ?? false;
  }

  /**
   * Whether the copy around a place got this hunk, or one of its own. Another hunk that it shares with the original does
   * not count: after a first fix has been carried to it, it can still miss a second.
   */
  hasSeen(place: Span, extent: Span, hunk: Hunk, { within }: Change): boolean {
    const shared = this.shapesByFunction.get(within.before);
    const home = functionAt(place.file, place.start);
    if (home === within.after) return false;
    return this.hunksAround(place).some(
      (other) =>
        (home ?? extent).contains(other.after) &&
        (!shared?.has(shapeKey(other)) || (other !== hunk && shapeKey(other) === shapeKey(hunk))),
    );
  }

  /** Whether the function around a place got a hunk like this one. */
  hasLike(hunk: Hunk, place: Span): boolean {
    return this.hunksAround(place).some((other) => shapeKey(other) === shapeKey(hunk));
  }

  private hunksAround({ file, start }: Span): Hunk[] {
    const isBeside = ({ after }: Hunk) => functionAt(file, after.start) === functionAt(file, start);
    return this.hunks.get(file)?.filter(isBeside) ?? [];
  }
}

function shapeKey({ before, after }: Hunk): number {
  const fold = (hash: number, { file, start, end }: Span) =>
    file.codes.subarray(start, end).reduce((sum, code) => mix(sum, shapeOf(code)), mix(hash, end - start));
  return fold(fold(0, before), after);
}
