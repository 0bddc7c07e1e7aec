import fs from 'node:fs';
import { InputError } from '../../base/input-error';
import { isNotebook } from '../../code/cells';
import { decode } from '../../files/decoding';
import { attempt } from '../../files/file-system';
import { isInside, nameOf } from '../../files/paths';
import { readWork, type Work } from '../../operations/git/work';
import { oldCellsOf } from '../../operations/old-cells';
import type { OldText } from '../../operations/old-text';
import type { Workspace } from '../../workspace/workspace';
import type { ReviewScope } from '../protocol';
import type { Session } from '../session';

/** The old text of all that a review covers, unsaved edits included. A folder with no repository has its open files. */
export async function workIn(
  session: Session,
  { base, mayRunGit }: ReviewScope,
): Promise<Pick<Work, 'olds' | 'skipped'>> {
  await session.configured();
  const { roots, buffers } = session.workspace.sources;
  const works = await Promise.allSettled(
    (mayRunGit ? roots : []).map((root) => readWork([root], { base, show: nameOf })),
  );
  const failures = works.flatMap((work): unknown[] => (work.status === 'rejected' ? [work.reason] : []));
  for (const failure of failures) if (!(failure instanceof InputError)) throw failure;
  if (base !== undefined && failures.length === works.length)
    throw (
      (failures.at(0) as InputError | undefined) ?? new InputError('To review a branch, open its folder and trust it.')
    );

  const read = works.flatMap((work, index) =>
    work.status === 'fulfilled' ? { ...work.value, root: roots[index] } : [],
  );
  const rootOf = (path: string) => read.find(({ root }) => isInside(path, root.path))?.root;
  // Where git sees no change, the file on disk is the old text of its editor.
  const unsaved = [...buffers].flatMap(([path, buffer]) => {
    const root = rootOf(path);
    const text = root && attempt(() => decode(fs.readFileSync(path), root.options.encoding));
    return text === undefined || text === buffer.text ? [] : { path, text };
  });
  const withoutGit = session.review.oldTexts.all.filter(({ path }) => !rootOf(path));
  const olds = [...withoutGit, ...unsaved, ...read.flatMap((work) => work.olds)];
  await session.workspace.editsApplied();
  const causeAt = (index: number) => {
    const work = works.at(index);
    return work?.status === 'rejected' ? (work.reason as InputError).message : 'Git is not run in Restricted Mode.';
  };
  const unread = roots.flatMap(({ path }, index) =>
    works.at(index)?.status === 'fulfilled'
      ? []
      : { path, reason: `only its open files were reviewed. ${causeAt(index)}` },
  );
  return {
    olds: [...new Map(olds.map((old) => [old.path, old])).values()].filter((old) => differs(session.workspace, old)),
    skipped: [...unread, ...read.flatMap((work) => work.skipped)],
  };
}

/** An open notebook has no text to compare, only cells. */
function differs(workspace: Workspace, old: OldText): boolean {
  const isOpenNotebook = isNotebook(old.path) && workspace.sources.buffers.has(old.path);
  return !isOpenNotebook || attempt(() => oldCellsOf(workspace, old))?.length !== 0;
}
