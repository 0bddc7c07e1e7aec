/** Reviews some work: the new text is the workspace's, open editors included, and the caller has the old. */
import { compare, type Comparison } from '../changes/comparison';
import { findIntroduced, Written } from '../changes/introduced';
import { findMissed, type MissedResult } from '../changes/missed';
import { indexLocator, scanningLocator } from '../changes/probes';
import type { Introduced } from '../changes/results';
import { fileOf } from '../code/cells';
import { placesOfIds, withoutIgnored } from '../duplicates/ignoring';
import type { Steps } from '../pstring/steps';
import { type OldText, versionsOf } from './old-versions';
import type { Workspace } from './workspace';

export type { OldText };

export interface Review extends MissedResult {
  introduced: Introduced[];
}

export interface ReviewSettings {
  /** Follow up only the changes in these files. The others still tell what moved, and which copies were changed. */
  only?: ReadonlySet<string>;
  /** Cancels the review, which then gives nothing. */
  isStale?: () => boolean;
}

/** Missed copies alone, among all that is indexed so far. This is quick enough for each pause in typing. */
export async function findMissedCopies(
  workspace: Workspace,
  olds: Iterable<OldText>,
  { only, isStale = () => false }: ReviewSettings = {},
): Promise<MissedResult | undefined> {
  const comparison = await compareVersions(workspace, olds, isStale);
  return comparison && workspace.pacer.run(missedIn(workspace, comparison, only), isStale);
}

/** Missed copies and introduced duplication, once the workspace has settled. */
export async function reviewWork(
  workspace: Workspace,
  olds: Iterable<OldText>,
  { only, isStale = () => false }: ReviewSettings = {},
): Promise<Review | undefined> {
  await workspace.idle();
  const comparison = await compareVersions(workspace, olds, isStale);
  if (!comparison) return undefined;
  function* steps(compared: Comparison): Steps<Review> {
    const introduced = yield* introducedIn(workspace, compared);
    return { ...(yield* missedIn(workspace, compared, only)), introduced };
  }
  return workspace.pacer.run(steps(comparison), isStale);
}

async function compareVersions(workspace: Workspace, olds: Iterable<OldText>, isStale: () => boolean) {
  const { files, limits } = await versionsOf(workspace, olds);
  const comparison = isStale() ? undefined : await workspace.pacer.run(compare(files), isStale);
  return comparison && { ...comparison, limits: [...limits, ...comparison.limits] };
}

/** A workspace that keeps no heap is read once instead. */
function* missedIn({ index, settings }: Workspace, comparison: Comparison, only?: ReadonlySet<string>) {
  if (settings.searches && comparison.edited.length > 0) yield* index.heap.flush();
  const locate = settings.searches ? indexLocator(index.heap) : scanningLocator(index.files.values());
  return yield* findMissed(comparison, locate, (path) => !only || only.has(path) || only.has(fileOf(path)));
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
