/** An ignored id silences its places, also once their group has grown by a difference or by a further variant. */
import { ensure } from '../code/collections';
import type { Steps } from '../pstring/steps';
import { nearGroupsAmong } from './first-release/near-ids';
import { firstReleaseOptions } from './first-release/warnings';
import { idOfMatch, idOfVariants } from './group';
import type { GroupOptions } from './options';
import type { Candidate, Group } from './results';

const idsByGroup = new WeakMap<Group, string[]>();
const olderIdsByGroup = new WeakMap<Group, string[]>();

export function* withoutIgnored(groups: Group[], ignored: readonly string[], options: GroupOptions): Steps<Group[]> {
  if (ignored.length === 0) return groups;
  const [wanted, unmet] = [new Set(ignored), new Set(ignored)];
  const isIgnored = (ids: string[]) => ids.filter((id) => wanted.has(id) && (unmet.delete(id) || true)).length > 0;
  const kept: Group[] = [];
  for (const group of groups) {
    if (!idsByGroup.has(group)) yield;
    if (!isIgnored(ensure(idsByGroup, group, idsOf))) kept.push(group);
  }
  if (unmet.size === 0) return kept;

  // Release 0.1.0 cut near copies elsewhere. Working out its ids is slow, so it waits for an id that nothing has.
  const older = firstReleaseOptions(options);
  for (const group of kept) {
    if (olderIdsByGroup.has(group)) continue;
    const spans = group.tokens < older.minTokens ? [] : group.parts.flatMap((part) => part.copies);
    olderIdsByGroup.set(group, [...(yield* nearGroupsAmong(spans, older)).keys()]);
  }
  return kept.filter((group) => !olderIdsByGroup.get(group)?.some((id) => unmet.has(id)));
}

/** Its own, and those of its parts. A match inside a longer one was never shown, so its id means some other place. */
function idsOf({ id, parts }: Group): string[] {
  const matches = parts.filter((part) => part.isMatch);
  const shown = parts.filter((part) => !matches.some((other) => other !== part && liesWithin(part, other)));
  return [id, ...shown.map(({ copies, isMatch }) => (isMatch ? idOfMatch(copies[0]) : idOfVariants('near', copies)))];
}

function liesWithin(inner: Candidate, outer: Candidate): boolean {
  return inner.copies.every((copy) => outer.copies.some((other) => other.contains(copy)));
}
