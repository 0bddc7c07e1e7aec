/** An ignored id silences its places, also once their group has grown by a difference or by a further variant. */
import { ensure, groupBy } from '../base/collections';
import type { Steps } from '../base/steps';
import type { Span } from '../code/span';
import { nearGroupsAmong } from './first-release/near-ids';
import { firstReleaseOptions } from './first-release/warnings';
import { idOfMatch, idOfVariants, originsOf } from './group';
import { sharedTokens } from './grouping/gathering';
import { distinctIdOf } from './grouping/unique-ids';
import type { GroupOptions } from './options';
import type { Group } from './results';

/** The copies that each id stands for. */
type Named = ReadonlyMap<string, readonly Span[]>;

/** A group holds a copy if it has this share of it. */
const HELD = 0.6;

const partsByGroup = new WeakMap<Group, Named>();
const distinctByGroup = new WeakMap<Group, Named>();
const olderByGroup = new WeakMap<Group, Named>();

/** For each id, the copies that it stands for. */
export type Ignored = (readonly Span[])[];

/** The places that some ids stand for, and the ids that nothing has. */
export function* placesOfIds(
  groups: readonly Group[],
  wanted: ReadonlySet<string>,
  options: GroupOptions,
): Steps<{ places: Ignored; unmet: Set<string> }> {
  const unmet = new Set(wanted);
  const places: Ignored = [];
  if (wanted.size === 0) return { places, unmet };
  const collect = (named: Named) => {
    for (const [id, copies] of named) if (wanted.has(id) && places.push(copies)) unmet.delete(id);
  };
  for (const group of groups) {
    if (!partsByGroup.has(group)) yield;
    for (const { id } of [group, ...(group.origins ?? [])]) unmet.delete(id);
    collect(ensure(partsByGroup, group, namedParts));
  }

  // A group keeps the id that told it from another, once that other is gone.
  for (const group of groups) {
    if (unmet.size === 0) break;
    if (!distinctByGroup.has(group)) yield;
    collect(ensure(distinctByGroup, group, () => new Map([[distinctIdOf(group), group.copies]])));
  }

  // Release 0.1.0 cut near copies elsewhere. Working out its ids is slow, so it waits for an id that nothing has.
  const older = firstReleaseOptions(options);
  for (const group of groups) {
    if (unmet.size === 0) break;
    const spans = () => group.parts.flatMap((part) => part.copies).filter((copy) => copy.tokens >= older.minTokens);
    const named = olderByGroup.get(group) ?? (yield* nearGroupsAmong(spans(), older));
    olderByGroup.set(group, named);
    collect(named);
  }
  return { places, unmet };
}

/** The group with an id; or else those that it was the id of, and that ignoring it would silence. */
export function* groupsWithId(groups: readonly Group[], id: string, options: GroupOptions): Steps<Group[]> {
  const own = groups.filter((group) => group.id === id);
  if (own.length > 0) return own;
  const ids = new Set([id]);
  const { places } = yield* placesOfIds(groups, ids, options);
  const kept = new Set(withoutIgnored([...groups], ids, places));
  return groups.filter((group) => !kept.has(group));
}

export function withoutIgnored(groups: Group[], ids: ReadonlySet<string>, places: Ignored): Group[] {
  if (ids.size === 0) return groups;
  const byFile = groupBy(places, (copies) => copies[0].file);
  const holdsIgnored = (group: Group) =>
    group.copies.some(({ file }) => byFile.get(file)?.some((copies) => standsFor(group, copies)));
  const isKept = (group: Group) => !ids.has(group.id) && (group.slip !== undefined || !holdsIgnored(group));
  return groups.flatMap((group) => {
    if (!group.origins) return isKept(group) ? [group] : [];
    const kept = ids.has(group.id) ? [] : originsOf(group).filter(isKept);
    return kept.length === group.origins.length ? [group] : kept;
  });
}

function namedParts({ parts }: Group): Named {
  return new Map(
    parts.map(({ copies, isMatch }) => [isMatch ? idOfMatch(copies[0]) : idOfVariants('near', copies), copies]),
  );
}

/** A shorter match with more places is a group in its own right. */
function standsFor({ copies, kind, tokens }: Group, ignored: readonly Span[]): boolean {
  if (kind !== 'near' && tokens < ignored[0].tokens && copies.length > ignored.length) return false;
  return ignored.every((span) =>
    copies.some((copy) => copy.file === span.file && sharedTokens(copy, span) >= HELD * span.tokens),
  );
}
