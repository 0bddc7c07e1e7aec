import { groupBy } from '../base/collections';
import { compareSpans } from '../code/span';
import type { Group } from './results';

/** For each file with a copy, how many of its lines lie in one. */
export function duplicatedLinesByPath(groups: readonly Group[]): Map<string, number> {
  const counts = new Map<string, number>();
  const copies = groups.flatMap((group) => group.copies);
  for (const [path, spans] of groupBy(copies, (copy) => copy.path)) {
    let [count, next] = [0, 0];
    for (const { start, end } of spans.sort(compareSpans).map((span) => span.range)) {
      count += Math.max(0, end.line + 1 - Math.max(start.line, next));
      next = Math.max(next, end.line + 1);
    }
    counts.set(path, count);
  }
  return counts;
}
