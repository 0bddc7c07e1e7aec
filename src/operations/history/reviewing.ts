/** Reviews past commits against today's code: one by name, or the small fixes of a range. */
import fs from 'node:fs';
import { InputError } from '../../base/input-error';
import type { Steps } from '../../base/steps';
import { compare } from '../../changes/comparison';
import { withFloodsFolded } from '../../changes/flood';
import { findPastMissed, type PastResult, type PastWork } from '../../changes/past-fixes';
import { scanningLocator } from '../../changes/probes';
import type { Limit } from '../../changes/results';
import { isWorthLook, isWorthNotice } from '../../changes/verdict';
import { compareText } from '../../code/source-file';
import { compareSpans } from '../../code/span';
import { attempt } from '../../files/file-system';
import { parentOf } from '../../files/paths';
import type { Root } from '../../workspace/root';
import type { Workspace } from '../../workspace/workspace';
import { Repository } from '../git/repository';
import { type Review, withoutOnlyHere } from '../reviewing';
import { changedBlobs, isRange, isShallow, listCommits, type ListedCommit } from './commits';
import { changedLines, mayBeFix, promiseOf, SMALL } from './fixes';
import { type ChangedSource, PastVersions, sourcesAmong } from './versions';

/** The versions of so many commits are in memory at once, and share one pass over today's files. */
const BATCH = 100;
const UNDONE = "a change to it no longer stands in today's code, so its copies were not sought";
const SHALLOW = 'the clone is shallow, so its oldest commit and all before it were not reviewed';

export interface HistoryQuery {
  /** A commit, or `FROM..TO`. */
  revisions: string;
  /** Only so many of a range's latest commits. */
  most?: number;
  /** Only these of its commits, such as those in which an earlier review found something. */
  among?: readonly string[];
}

/** The commits that a query names, in one repository. */
export interface History {
  repository: Repository;
  root: Root;
  commits: ListedCommit[];
  isRange: boolean;
}

export interface HistorySettings {
  onProgress?: (done: number, total: number) => void;
  /** Ends the review early, with what it has found. */
  isCancelled?: () => boolean;
}

/** For each repository that the roots lie in. It is an error only if none of them has the commits. */
export async function readHistory(
  roots: readonly Root[],
  { revisions, most, among }: HistoryQuery,
  show: (path: string) => string,
): Promise<History[]> {
  const histories: History[] = [];
  let failure: InputError | undefined;
  for (const root of roots) {
    const folder = attempt(() => fs.statSync(root.path).isDirectory()) ? root.path : parentOf(root.path);
    try {
      const repository = await Repository.at(folder, show(root.path));
      if (histories.some((each) => each.repository.top === repository.top)) continue;
      const commits = (await listCommits(repository, revisions, most)).filter(({ id }) => among?.includes(id) ?? true);
      histories.push({ repository, root, commits, isRange: isRange(revisions) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
    }
  }
  if (histories.length === 0) throw failure ?? new InputError('To review past fixes, open a git repository.');
  return histories;
}

/** A range's best finds come first. */
export async function reviewHistory(
  workspace: Workspace,
  histories: readonly History[],
  { onProgress, isCancelled }: HistorySettings = {},
): Promise<Review> {
  await workspace.idle();
  const found: PastResult = { missed: [], limits: [], undone: [] };
  const past = { commits: 0, fixes: 0, isRange: histories.some((history) => history.isRange) };
  const total = histories.reduce((sum, { commits }) => sum + commits.length, 0);
  for (const history of histories) {
    const { repository, root, commits } = history;
    for (let first = 0; first < commits.length && !isCancelled?.(); first += BATCH) {
      onProgress?.(past.commits, total);
      const batch = commits.slice(first, first + BATCH);
      past.fixes += await reviewBatch(workspace, history, batch, found);
      past.commits += batch.length;
    }
    if (commits.some(({ parent }) => !parent) && (await isShallow(repository)))
      found.limits.push({ path: root.path, reason: SHALLOW });
  }
  found.missed.sort((a, b) => (past.isRange ? promiseOf(b) - promiseOf(a) : 0) || compareSpans(a.changed, b.changed));
  const missed = withoutOnlyHere(workspace, withFloodsFolded(found.missed));
  if (past.isRange) missed.sort((a, b) => promiseOf(b) - promiseOf(a));
  const undone = past.isRange ? [] : found.undone.map((path) => ({ path, reason: UNDONE }));
  const limits = distinct([...found.limits, ...undone]);
  return { missed, introduced: [], reuse: [], limits, unreviewed: limits, past };
}

/** Adds to `found`, and gives the number of commits that it compared. */
async function reviewBatch(workspace: Workspace, history: History, batch: ListedCommit[], found: PastResult) {
  const { repository, isRange: wantsFixes } = history;
  const commits = wantsFixes ? batch.filter(({ subject }) => mayBeFix(subject)) : batch;
  const [blobs, sourceOf] = [await changedBlobs(repository, commits), sourcesAmong(workspace, repository)];
  const isWanted = ({ purpose }: ChangedSource) => !wantsFixes || purpose === 'product';
  const listed = commits
    .map(({ id, subject }) => ({
      commit: { id, subject },
      sources: (blobs.get(id) ?? []).flatMap(sourceOf).filter(isWanted),
    }))
    .filter(({ sources }) => sources.length > 0 && (!wantsFixes || sources.length <= SMALL.files));
  const versions = await PastVersions.of(
    workspace,
    repository,
    listed.flatMap(({ sources }) => sources),
  );
  const linesOf = (source: ChangedSource) =>
    changedLines(versions.textOf(source, source.before), versions.textOf(source, source.after));
  const isSmall = (sources: ChangedSource[]) =>
    sources.reduce((sum, source) => sum + linesOf(source), 0) <= SMALL.lines;
  const parsed = await Promise.all(
    listed
      .filter(({ sources }) => !wantsFixes || isSmall(sources))
      .map(async ({ commit, sources }) => ({ commit, files: await versions.versionsOf(sources) })),
  );
  function* steps(): Steps<PastResult> {
    const works: PastWork[] = [];
    for (const { commit, files } of parsed) works.push({ commit, comparison: yield* compare(files) });
    const files = new Map(workspace.index.files);
    return yield* findPastMissed(
      works,
      { files, locate: scanningLocator(files.values()) },
      wantsFixes ? isWorthLook : isWorthNotice,
    );
  }
  const { missed, limits, undone } = await workspace.pacer.run(steps());
  found.missed.push(...missed);
  found.limits.push(...versions.limits, ...limits);
  found.undone.push(...undone);
  return parsed.length;
}

function distinct(limits: readonly Limit[]): Limit[] {
  const byText = new Map(limits.map((limit) => [`${limit.path}\0${limit.reason}`, limit]));
  return [...byText.values()].sort((a, b) => compareText(a.path, b.path));
}
