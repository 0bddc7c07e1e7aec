/** Places each result of a scan at its new copy, which is the one that a pull request shows. */
import fs from 'node:fs';
import { ensure } from '../base/collections';
import { ignoreInputError } from '../base/input-error';
import { fileOf } from '../code/cells';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { attempt, realPathOf, repositoryOf } from '../files/file-system';
import { AddedLines } from '../operations/git/added-lines';
import { Repository } from '../operations/git/repository';
import { scanSarif } from '../reports/sarif';
import { describeCut, type SarifSource } from '../reports/sarif-log';
import type { Scan } from '../reports/scan';
import type { Workspace } from '../workspace/workspace';
import { sarifSourceOf } from './sarif-source';

/** How many commits back a group that the baseline does not know is traced. */
const DEPTHS = [0, 1, 2, 3, 4, 8, 16, 32, 64];
/** A copy that was only edited is not the new one. */
const LEAST_NEW_SHARE = 0.5;

export async function sarifReport(workspace: Workspace, scan: Scan): Promise<string> {
  const source = sarifSourceOf(workspace);
  const newCopies = new Map<Group, Span>();
  if (!repositoryOf(source.top)) for (const group of scan.newGroups ?? []) newCopies.set(group, lastWritten(group));
  else await traceInGit(scan, source, newCopies).catch(ignoreInputError);
  const cut = describeCut(scan.groups.length);
  if (cut) console.error(`paramatch: ${cut}`);
  return scanSarif(scan, source, newCopies);
}

/**
 * GitHub opens another alert when a result changes its file. So other groups are traced only through the work at hand:
 * what is not committed, and the merge commit that a pull request checks out.
 */
async function traceInGit(
  { groups, newGroups }: Scan,
  source: SarifSource,
  newCopies: Map<Group, Span>,
): Promise<void> {
  const repository = await Repository.at(source.top, source.top);
  const realPaths = new Map<string, string>();
  const depthOfWork = process.env.GITHUB_BASE_REF ? 1 : 0;
  for (const depth of DEPTHS) {
    const open = groups.filter((group) => !newCopies.has(group) && (depth <= depthOfWork || newGroups?.has(group)));
    const commit = open.length > 0 && (await repository.commitOf(`HEAD~${depth}`));
    if (!commit) return;
    const added = await AddedLines.since(repository, commit);
    const isNew = (copy: Span) => {
      const file = ensure(realPaths, fileOf(copy.path), (path) => realPathOf(path) ?? path);
      return added.shareOf(file, source.rangeInFile?.(copy) ?? copy.range) >= LEAST_NEW_SHARE;
    };
    for (const group of open) {
      const copy = group.copies.find(isNew);
      if (copy) newCopies.set(group, copy);
    }
  }
}

function lastWritten({ copies }: Group): Span {
  const times = copies.map(({ path }) => attempt(() => fs.statSync(fileOf(path)).mtimeMs) ?? 0);
  return copies[times.lastIndexOf(times.reduce((latest, time) => Math.max(latest, time)))];
}

/** Without git, a result stays at the first copy. */
