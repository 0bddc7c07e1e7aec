/** Reviews some work: the new text is the workspace's, open editors included, and the caller has the old. */
import type { Steps } from '../base/steps';
import { compare, type VersionDiff } from '../changes/comparison';
import { findIntroduced, Written } from '../changes/introduced';
import { findMissed, type MissedResult, type MissedSettings } from '../changes/missed';
import { indexLocator, scanningLocator } from '../changes/probes';
import type { Introduced, MissedChange } from '../changes/results';
import { fileOf } from '../code/cells';
import { compareText } from '../code/source-file';
import type { Reused } from '../reuse/offer';
import { ignoreScopesOf, unignored } from '../workspace/ignored-groups';
import type { Skipped, Workspace } from '../workspace/workspace';
import type { Work } from './git/work';
import type { OldText } from './old-text';
import { versionsOf } from './old-versions';
import { reuseInWritten } from './reusing/reusing';

export type { OldText };

export interface Review extends MissedResult {
  introduced: Introduced[];
  /** The existing functions that the work spells out. */
  reuse: Reused[];
  /** By path: the limits, and the changed files that could not be read. */
  unreviewed: Skipped[];
  /** For past commits and patches: how many were gone through, and how many of a range's look like small fixes. */
  past?: { commits: number; fixes: number; isRange: boolean };
}

export interface ReviewSettings extends Pick<MissedSettings, 'judge'> {
  /** Follow up only the changes in these files. The others still tell what moved, and which copies were changed. */
  only?: ReadonlySet<string>;
  /** Cancels the review, which then gives nothing. */
  isStale?: () => boolean;
}

/** Missed copies alone, among all that is indexed so far. This is quick enough for each pause in typing. */
export async function findMissedCopies(
  workspace: Workspace,
  olds: Iterable<OldText>,
  { only, judge, isStale = () => false }: ReviewSettings = {},
): Promise<MissedResult | undefined> {
  const versions = await versionsOf(workspace, olds);
  const isWanted = (path: string) => !only || only.has(path) || only.has(fileOf(path));
  function* steps(): Steps<MissedResult> {
    return yield* missedIn(workspace, yield* comparisonOf(versions), { isWanted, judge });
  }
  return isStale() ? undefined : workspace.pacer.runFirst(steps(), isStale);
}

/** Missed copies and introduced duplication, once the workspace has settled. */
export async function reviewWork(workspace: Workspace, work: Pick<Work, 'olds' | 'skipped'>): Promise<Review> {
  await workspace.idle();
  const { pacer } = workspace;
  const comparison = await pacer.run(comparisonOf(await versionsOf(workspace, work.olds)));
  const written = await pacer.run(Written.of(comparison));
  const introduced = await pacer.run(introducedIn(workspace, comparison, written));
  const reuse = await reuseInWritten(workspace, written);
  const { missed, limits: own } = await pacer.run(missedIn(workspace, comparison));
  const changed = new Set(work.olds.map(({ path }) => path));
  const limits = [...work.skipped, ...own];
  const unreviewed = [...limits, ...workspace.skipped.filter(({ path }) => changed.has(fileOf(path)))];
  return { missed, introduced, reuse, limits, unreviewed: unreviewed.sort((a, b) => compareText(a.path, b.path)) };
}

function* comparisonOf({ files, limits }: Awaited<ReturnType<typeof versionsOf>>): Steps<VersionDiff> {
  const comparison = yield* compare(files);
  return { ...comparison, limits: [...limits, ...comparison.limits] };
}

/** Without the changes that `ignoreChanges` says belong only where they are. */
export function withoutOnlyHere({ sources }: Workspace, missed: readonly MissedChange[]): MissedChange[] {
  const keys = new Set(sources.roots.flatMap((root) => root.options.ignoreChanges));
  return missed.filter(
    ({ key, changed }) => !keys.has(key) && !sources.optionsOf(changed.path).ignoreChanges.includes(key),
  );
}

/** A workspace that keeps no heap is read once instead. */
function* missedIn(workspace: Workspace, comparison: VersionDiff, how?: MissedSettings): Steps<MissedResult> {
  const { index, settings } = workspace;
  if (settings.searches && comparison.edited.length > 0) yield* index.heap.flush();
  const locate = settings.searches ? indexLocator(index.heap) : scanningLocator(index.files.values());
  const { missed, limits } = yield* findMissed(comparison, locate, how);
  return { missed: withoutOnlyHere(workspace, missed), limits };
}

/** Most work writes too little to hold a copy, and then no group is looked for. */
function* introducedIn(workspace: Workspace, comparison: VersionDiff, written: Written): Steps<Introduced[]> {
  const { index, sources, settings } = workspace;
  const files = written.filesWith(sources.options.minTokens);
  if (files.size === 0) return [];
  if (settings.duplicates) return findIntroduced(workspace.groups, written);
  const groups = yield* index.duplicates.groupsAt(comparison.added.filter(({ file }) => files.has(file)));
  return findIntroduced(unignored(groups, yield* ignoreScopesOf(sources, groups, index.options)), written);
}
