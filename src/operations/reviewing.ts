/** Reviews some work: the new text is the workspace's, open editors included, and the caller has the old. */
import { compare, type Comparison } from '../changes/comparison';
import { findIntroduced, Written } from '../changes/introduced';
import { findMissed, type MissedResult, type MissedSettings } from '../changes/missed';
import { indexLocator, scanningLocator } from '../changes/probes';
import type { Introduced } from '../changes/results';
import { fileOf } from '../code/cells';
import { compareText } from '../code/source-file';
import { placesOfIds, withoutIgnored } from '../duplicates/ignoring';
import type { Steps } from '../base/steps';
import type { Work } from './git/work';
import { type OldText, versionsOf } from './old-versions';
import type { Skipped, Workspace } from '../workspace/workspace';

export type { OldText };

export interface Review extends MissedResult {
  introduced: Introduced[];
  /** By path: the limits, and the changed files that could not be read. */
  unreviewed: Skipped[];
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
  const introduced = await pacer.run(introducedIn(workspace, comparison));
  const { missed, limits: own } = await pacer.run(missedIn(workspace, comparison));
  const changed = new Set(work.olds.map(({ path }) => path));
  const limits = [...work.skipped, ...own];
  const unreviewed = [...limits, ...workspace.skipped.filter(({ path }) => changed.has(fileOf(path)))];
  return { missed, introduced, limits, unreviewed: unreviewed.sort((a, b) => compareText(a.path, b.path)) };
}

function* comparisonOf({ files, limits }: Awaited<ReturnType<typeof versionsOf>>): Steps<Comparison> {
  const comparison = yield* compare(files);
  return { ...comparison, limits: [...limits, ...comparison.limits] };
}

/** A workspace that keeps no heap is read once instead. */
function* missedIn({ index, settings }: Workspace, comparison: Comparison, how?: MissedSettings) {
  if (settings.searches && comparison.edited.length > 0) yield* index.heap.flush();
  const locate = settings.searches ? indexLocator(index.heap) : scanningLocator(index.files.values());
  return yield* findMissed(comparison, locate, how);
}

/** Most work writes too little to hold a copy, and then no group is looked for. */
function* introducedIn(workspace: Workspace, comparison: Comparison): Steps<Introduced[]> {
  const { index, sources, settings } = workspace;
  const written = yield* Written.of(comparison);
  const files = written.filesWith(sources.options.minTokens);
  if (files.size === 0) return [];
  if (settings.duplicates) return findIntroduced(workspace.groups, written);
  const groups = yield* index.duplicates.groupsAt(comparison.added.filter(({ file }) => files.has(file)));
  const ids = new Set(sources.options.ignoreGroups);
  const { places } = yield* placesOfIds(groups, ids, index.options);
  return findIntroduced(withoutIgnored(groups, ids, places), written);
}
