import type { Steps } from '../pstring/steps';
import { ensure, groupBy } from '../code/collections';
import type { Group } from './results';
import { compareText } from '../code/source-file';
import { compareSpans } from '../code/span';

const linesByGroup = new WeakMap<Group, number>();

/** The lines of all the group's copies. */
export function linesOf(group: Group): number {
  return ensure(linesByGroup, group, () => group.copies.reduce((sum, copy) => sum + copy.lines, 0));
}

/** Most duplicated lines first, in an order that depends on nothing but the groups. */
export function* rankGroups(groups: readonly Group[]): Steps<Group[]> {
  const ranked: { group: Group; lines: number }[] = [];
  for (const group of groups) if (ranked.push({ group, lines: linesOf(group) }) % 1024 === 0) yield;
  ranked.sort(
    ({ group: a, lines: aLines }, { group: b, lines: bLines }) =>
      bLines - aLines ||
      compareSpans(a.copies[0], b.copies[0]) ||
      compareSpans(a.copies[1], b.copies[1]) ||
      compareText(a.id, b.id),
  );
  return ranked.map(({ group }) => group);
}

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
