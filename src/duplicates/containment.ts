import { firstWhere } from '../pstring/arrays';
import type { Steps } from '../pstring/steps';
import { ensure } from '../code/collections';
import type { Group } from './results';
import type { SourceFile } from '../code/source-file';
import { compareSpans, type Span } from '../code/span';

/** Whether each of `inner` lies in one of `outer`, which must be in order and not overlap. */
export function liesWithin(inner: readonly Span[], outer: readonly Span[]): boolean {
  return inner.every((span) => {
    const after = firstWhere(0, outer.length, (index) => compareSpans(outer[index], span) > 0);
    return outer[after - 1]?.contains(span) || outer.at(after)?.contains(span);
  });
}

/**
 * Keeps the groups that add a place: those whose copies do not all lie within the copies of one longer group.
 *
 * Such a longer group has a copy around the shorter one's first. So each group is judged in the file of its first copy,
 * and only files whose groups changed are judged again.
 */
export class OutermostGroups {
  readonly groups = new Set<Group>();
  private readonly byFile = new Map<SourceFile, Map<Span, Group>>();
  private readonly stale = new Set<SourceFile>();

  add(group: Group): void {
    for (const copy of group.copies) {
      ensure(this.byFile, copy.file, () => new Map<Span, Group>()).set(copy, group);
      this.stale.add(copy.file);
    }
  }

  delete(group: Group): void {
    this.groups.delete(group);
    for (const copy of group.copies) {
      this.byFile.get(copy.file)?.delete(copy);
      this.stale.add(copy.file);
    }
  }

  *update(): Steps {
    for (const file of this.stale) {
      const copies = this.byFile.get(file);
      if (copies?.size) this.judge([...copies]);
      else this.byFile.delete(file);
      this.stale.delete(file);
      yield;
    }
  }

  private judge(copies: [Span, Group][]): void {
    copies.sort(([a, aGroup], [b, bGroup]) => {
      return a.start - b.start || b.end - a.end || bGroup.copies.length - aGroup.copies.length;
    });
    const open: [Span, Group][] = [];
    for (const entry of copies) {
      const [copy, group] = entry;
      while (open.length > 0 && open[open.length - 1][0].end <= copy.start) open.pop();
      if (copy === group.copies[0]) {
        const outer = open.findLast(([span, other]) => span.end >= copy.end && liesWithin(group.copies, other.copies));
        if (outer) this.groups.delete(group);
        else this.groups.add(group);
      }
      open.push(entry);
    }
  }
}
