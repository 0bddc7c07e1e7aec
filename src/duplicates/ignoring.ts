/** An ignored id silences its places, also once their group has grown by a difference or by a further variant. */
import { ensure, groupBy } from '../code/collections';
import type { Span } from '../code/span';
import type { Steps } from '../pstring/steps';
import { nearGroupsAmong } from './first-release/near-ids';
import { firstReleaseOptions } from './first-release/warnings';
import { idOfMatch, idOfVariants } from './group';
import { sharedTokens } from './grouping/gathering';
import type { GroupOptions } from './options';
import type { Candidate, Group } from './results';

/** The copies that each id stands for. */
type Named = ReadonlyMap<string, readonly Span[]>;

/** A group holds a copy if it has this share of it. */
const HELD = 0.6;

const partsByGroup = new WeakMap<Group, Named>();
const olderByGroup = new WeakMap<Group, Named>();

export function* withoutIgnored(groups: Group[], ids: readonly string[], options: GroupOptions): Steps<Group[]> {
  if (ids.length === 0) return groups;
  const [wanted, unmet] = [new Set(ids), new Set(ids)];
  const ignored: (readonly Span[])[] = [];
  const collect = (named: Named, among: ReadonlySet<string>) => {
    for (const [id, copies] of named) if (among.has(id) && ignored.push(copies)) unmet.delete(id);
  };
  for (const group of groups) {
    if (!partsByGroup.has(group)) yield;
    unmet.delete(group.id);
    collect(ensure(partsByGroup, group, namedParts), wanted);
  }

  // Release 0.1.0 cut near copies elsewhere. Working out its ids is slow, so it waits for an id that nothing has.
  const older = firstReleaseOptions(options);
  for (const group of groups) {
    if (unmet.size === 0) break;
    const spans = () => group.parts.flatMap((part) => part.copies).filter((copy) => copy.tokens >= older.minTokens);
    const named = olderByGroup.get(group) ?? (yield* nearGroupsAmong(spans(), older));
    olderByGroup.set(group, named);
    collect(named, wanted);
  }

  const byFile = groupBy(ignored, (copies) => copies[0].file);
  const holdsIgnored = (group: Group) =>
    group.copies.some(({ file }) => byFile.get(file)?.some((copies) => standsFor(group, copies)));
  return groups.filter((group) => !wanted.has(group.id) && (group.slip !== undefined || !holdsIgnored(group)));
}

/** A match inside a longer one was never shown, so its id means some other place. */
function namedParts({ parts }: Group): Named {
  const matches = parts.filter((part) => part.isMatch);
  const shown = parts.filter((part) => !matches.some((other) => other !== part && liesWithin(part, other)));
  return new Map(
    shown.map(({ copies, isMatch }) => [isMatch ? idOfMatch(copies[0]) : idOfVariants('near', copies), copies]),
  );
}

function liesWithin(inner: Candidate, outer: Candidate): boolean {
  return inner.copies.every((copy) => outer.copies.some((other) => other.contains(copy)));
}

/** A shorter match with more places is a group in its own right. */
function standsFor({ copies, kind, tokens }: Group, ignored: readonly Span[]): boolean {
  if (kind !== 'near' && tokens < ignored[0].tokens && copies.length > ignored.length) return false;
  return ignored.every((span) =>
    copies.some((copy) => copy.file === span.file && sharedTokens(copy, span) >= HELD * span.tokens),
  );
}
