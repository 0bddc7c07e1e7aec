/** Tells the copies that the same work changed: their author has seen them. */
import { append, ensure, groupBy } from '../base/collections';
import { mix } from '../base/hash';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { functionAt } from '../code/structure';
import { shapeOf } from '../pstring/codes';
import type { VersionDiff } from './comparison';
import type { Change, Hunk } from './results';

export class Touched {
  private readonly added: Map<SourceFile, Span[]>;
  private readonly hunks = new Map<SourceFile, Hunk[]>();
  private readonly shapesByFunction = new Map<Span, Set<number>>();

  constructor({ added }: Pick<VersionDiff, 'added'>, changes: readonly Change[]) {
    this.added = groupBy(added, (span) => span.file);
    for (const { hunks, within } of changes) {
      for (const hunk of hunks) {
        append(this.hunks, hunk.after.file, hunk);
        ensure(this.shapesByFunction, within.before, () => new Set<number>()).add(shapeKey(hunk));
      }
    }
  }

  /** Where a hunk's new code stands among the files that are searched. */
  placeOf(hunk: Hunk): Span {
    return hunk.after;
  }

  /** Whether the work wrote, moved or deleted code at the very place. */
  covers(place: Span): boolean {
    return this.added.get(place.file)?.some((span) => meets(span, place)) ?? false;
  }

  /**
   * Whether the copy around a place got this hunk, or one of its own. Another hunk that it shares with the original does
   * not count: after a first fix has been carried to it, it can still miss a second.
   */
  hasSeen(place: Span, extent: Span, hunk: Hunk, { within }: Change): boolean {
    const shared = this.shapesByFunction.get(within.before);
    const home = this.homeOf(place);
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

  /** The function around a place, as the work left it. */
  protected homeOf({ file, start }: Span): Span | undefined {
    return functionAt(file, start);
  }

  private hunksAround(place: Span): Hunk[] {
    const home = this.homeOf(place);
    const { file } = home ?? place;
    return this.hunks.get(file)?.filter(({ after }) => functionAt(file, after.start) === home) ?? [];
  }
}

/** Whether two spans overlap, or one is a gap in or beside the other. */
export function meets(a: Span, b: Span): boolean {
  const hasGap = a.tokens === 0 || b.tokens === 0;
  return hasGap ? a.file === b.file && a.start <= b.end && b.start <= a.end : a.overlaps(b);
}

/** Equal for hunks that do the same under other names. */
export function shapeKey({ before, after }: Hunk): number {
  const fold = (hash: number, { file, start, end }: Span) =>
    file.codes.subarray(start, end).reduce((sum, code) => mix(sum, shapeOf(code)), mix(hash, end - start));
  return fold(fold(0, before), after);
}
