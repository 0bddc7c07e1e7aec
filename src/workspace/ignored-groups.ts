/** Applies `ignoreGroups`: a root's ids hold everywhere, and a package's for the copies in its folder. */
import { append } from '../base/collections';
import type { Steps } from '../base/steps';
import type { Span } from '../code/span';
import { amended } from '../duplicates/group';
import { type Ignored, placesOfIds, withoutIgnored } from '../duplicates/ignoring';
import type { GroupOptions } from '../duplicates/options';
import type { Group } from '../duplicates/results';
import { isInside } from '../files/paths';
import type { Sources } from './sources';

/** One configuration's ids, and where they were found. */
export interface IgnoreScope {
  /** Missing for the whole workspace. */
  folder?: string;
  ids: ReadonlySet<string>;
  places: Ignored;
  /** The ids that no group has. */
  unmet: ReadonlySet<string>;
}

export function* ignoreScopesOf(
  { options, listing }: Sources,
  groups: readonly Group[],
  groupOptions: GroupOptions,
): Steps<IgnoreScope[]> {
  const scopes: IgnoreScope[] = [];
  for (const [folder, { ignoreGroups = [] }] of [[undefined, options] as const, ...listing.packages]) {
    // An id that no group has starts a slow search for an older one, and those of functions are no group's.
    const ids = new Set(ignoreGroups.filter((id) => !id.startsWith('reuse:')));
    if (ids.size > 0)
      scopes.push({ folder, ids, ...(yield* placesOfIds(groupsIn(folder, groups), ids, groupOptions)) });
  }
  return scopes;
}

export function unignored(groups: Group[], scopes: readonly IgnoreScope[]): Group[] {
  if (scopes.length === 0) return groups;
  const ignoring = new Map<Group, (string | undefined)[]>();
  for (const { folder, ids, places } of scopes) {
    const own = groupsIn(folder, groups);
    const kept = new Set(withoutIgnored(own, ids, places));
    for (const group of own) if (!kept.has(group)) append(ignoring, group, folder);
  }
  return groups.flatMap((group) => {
    const folders = ignoring.get(group);
    return folders ? outside(folders, group) : group;
  });
}

/** A lone copy outside the folders keeps one from inside, since it must be a copy of something. */
function outside(folders: readonly (string | undefined)[], group: Group): Group[] {
  const kept = new Set(group.copies.filter((copy) => !folders.some((folder) => liesIn(copy, folder))));
  if (kept.size === 0) return [];
  for (const copy of group.copies) if (kept.size < 2) kept.add(copy);
  const copies = group.copies.filter((copy) => kept.has(copy));
  if (copies.length === group.copies.length) return [group];
  return [amended(group, { copies }, { id: group.id })];
}

function groupsIn(folder: string | undefined, groups: readonly Group[]): Group[] {
  return groups.filter(({ copies }) => copies.some((copy) => liesIn(copy, folder)));
}

function liesIn({ path }: Span, folder: string | undefined): boolean {
  return folder === undefined || isInside(path, folder);
}
